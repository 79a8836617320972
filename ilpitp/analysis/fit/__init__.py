"""Which alpha fits a record of who adopted, and does the model fit it at all?"""
