"""Reading networks from files, and writing networks and tables to them."""

from ilpitp.files.building import BUILD_OPTIONS, Reading
from ilpitp.files.questions import AmbiguousFile, NoNetwork
from ilpitp.files.reading import read_file, rebuild, rejoin
from ilpitp.files.registry import FORMATS
from ilpitp.files.writers.columns import export_columns
from ilpitp.files.writers.frames import table_bytes
from ilpitp.files.writers.networks import network_bytes
from ilpitp.files.writers.saving import write_whole

__all__ = [
    "BUILD_OPTIONS",
    "FORMATS",
    "AmbiguousFile",
    "NoNetwork",
    "Reading",
    "export_columns",
    "network_bytes",
    "read_file",
    "rebuild",
    "rejoin",
    "table_bytes",
    "write_whole",
]
