"""Which team gives the most for the money?"""
