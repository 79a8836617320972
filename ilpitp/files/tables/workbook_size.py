"""Check a workbook's size before it is opened.

The reader, calamine, allocates every cell up to the farthest one that is filled, and aborts the
whole process if it cannot. So even a tiny file must be measured first.
"""

import io
import re
import struct
import subprocess
import sys
import zipfile
from collections.abc import Iterator

from ilpitp.files.limits import check_limit
from ilpitp.support.errors import InputError

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")
_ROW = re.compile(rb"""<(?:\w+:)?row\s[^<>]*?\br=["'](\d+)["'][^<>]*(?<!/)>""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^<>]*)?/?>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,15})""")
_XLS_DIMENSIONS = re.compile(rb"\x00\x02\x0e\x00(.{12})\x00\x00", re.DOTALL)
_TRIAL_SCRIPT = """
import io, sys
from python_calamine import CalamineWorkbook
book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
for name in book.sheet_names:
    book.get_sheet_by_name(name)
"""
_TRIAL_SECONDS = 120
_UNIT = "cells in one workbook"


def check_size(data: bytes) -> None:
    """Refuse an xlsx, ods or xls file that is past the limits, or that is no workbook."""
    if not data.startswith(b"PK"):
        for found in _XLS_DIMENSIONS.finditer(data):
            _, height, _, width = struct.unpack("<IIHH", found[1])
            check_limit(height * width, _UNIT)
        _open_in_subprocess(data)
        return
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_limit(sum(entry.file_size for entry in archive.infolist()), "bytes")
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        areas: Iterator[int] = (_xlsx_area(archive, entry) for entry in archive.infolist())
    elif {"mimetype", "content.xml"} <= {*names} and b"spreadsheet" in archive.read("mimetype"):
        areas = _ods_areas(archive.read("content.xml"))
    else:
        raise InputError("This document is not a workbook. Save it as .xlsx, .ods or CSV.")
    check_limit(sum(areas), _UNIT)


def _open_in_subprocess(data: bytes) -> None:
    """Open an xls file in another process first, since damage can make the reader abort or hang."""
    command = [sys.executable, "-P", "-c", _TRIAL_SCRIPT]
    try:
        trial = subprocess.run(command, input=data, capture_output=True, timeout=_TRIAL_SECONDS)
    except subprocess.TimeoutExpired:
        raise ValueError("it takes too long to open") from None
    if trial.returncode not in (0, 1):  # With 1 it raised an error, which will be reported.
        raise ValueError("opening it crashes the reader")


def _xlsx_area(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> int:
    """Return rows times columns, up to the farthest filled cell, for one entry of an xlsx file."""
    height, letters, rest = 1, {b"A"}, b""
    with archive.open(entry) as stream:
        while piece := stream.read(2**22):
            text, rest = rest + piece, piece[-1000:]
            cells = _FILLED_CELL.findall(text)
            letters.update(column.upper()[:8] for column, _ in cells)
            numbers = {*_ROW.findall(text), *(row for _, row in cells)}
            height = max([height, *(int(number[:12]) for number in numbers)])
    return height * max(map(_column_number, letters))


def _column_number(letters: bytes) -> int:
    """Return a column's number from its letters: A is 1, and AA is 27."""
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _ods_areas(content: bytes) -> Iterator[int]:
    """Yield rows times columns, up to the farthest filled cell, for each sheet of an ods file.

    One tag may stand for any number of copies of a row or a cell, and all of those are counted.
    """
    row = column = height = width = 0
    for tag in _ODS_TAG.finditer(content):
        repeats = _ODS_REPEATS.search(tag[2] or b"")
        count = int(repeats[1]) if repeats else 1
        if tag[1] == b"table":
            yield height * width
            row = height = width = 0
        elif tag[1] == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if re.search(rb"value|formula", tag[2] or b""):
                height, width = row, max(width, column)
    yield height * width
