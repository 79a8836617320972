"""The parts that the pages are built from, with one or more modules for each page."""
