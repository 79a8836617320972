"""Rows of cells, from text, workbooks and Parquet, and the layouts of links in them."""
