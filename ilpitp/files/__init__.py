"""Reading networks from files, and writing networks and tables to them."""

from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.reading import FORMATS, Reading, read_file, read_network

__all__ = ["FORMATS", "AmbiguousFile", "Reading", "read_file", "read_network"]
