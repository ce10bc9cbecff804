"""The cells of a CSV, TSV or xlsx file, as text."""

import csv
import re
import unicodedata
import warnings
from collections.abc import Iterator
from io import BytesIO, StringIO
from itertools import islice
from typing import Any, NamedTuple

from tutor.errors import Fault, ProblemError
from tutor.reading import decode

MOST_ROWS = 20_000
_MOST_COLUMNS = 200
_SAVE = "Save the roster as CSV or as an Excel workbook (.xlsx)."
_END = "\ue000"
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
)


class Record(NamedTuple):
    line: int
    cells: list[str]
    """With none empty at the end."""
    is_unclosed: bool = False
    """A quote that was never closed has swallowed the rest of the file."""


def _record(line: int, cells: list[str]) -> Record:
    plain = [" ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split()) for cell in cells]
    while plain and not plain[-1]:
        plain.pop()
    return Record(line, plain, any(_END in cell for cell in cells))


def tables(raw: bytes, file: str) -> list[list[Record]]:
    """Each sheet of a workbook, or a text file as read with each delimiter. Blank rows are left out."""
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        cause = "This is in Excel's old .xls format, or has a password, and neither is read."
        raise ProblemError(Fault(cause, _SAVE, file=file))
    if raw.startswith(b"PK\x03\x04"):
        found = _sheets(raw, file)
    else:
        text = _text(raw, file)
        declared = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
        rest = text[declared.end() - 1 :] if declared else text
        found = [list(_delimited(rest, mark)) for mark in (declared[1] if declared else "\t;,|")]
    return [[record for record in table if record.cells] for table in found]


def is_legacy(raw: bytes) -> bool:
    """Whether the text had to be taken as Windows-1252, which nothing in a file can confirm."""
    try:
        raw.decode()
    except UnicodeDecodeError:
        return b"\0" not in raw and not raw.startswith((b"PK", b"\xff\xfe", b"\xfe\xff"))
    return False


def _text(raw: bytes, file: str) -> str:
    try:
        return decode(raw, file)
    except ProblemError as error:
        cause = error.faults[0].cause.replace("a problem file", "a roster that can be read")
        raise ProblemError(Fault(cause, _SAVE, file=file)) from None


def _delimited(text: str, delimiter: str) -> Iterator[Record]:
    reader = csv.reader(StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells != [_END]:
                yield _record(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        yield Record(line, [_END], is_unclosed=True)


def _cell(cell: Any, formula: Any) -> str:
    value = formula.value if cell.value is None else cell.value
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        # A spreadsheet shows the zeros that lead an ID through the cell's format.
        zeros = re.fullmatch("0+", cell.number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return "" if value is None else str(value)


def _sheets(raw: bytes, file: str) -> list[list[Record]]:
    from openpyxl import load_workbook

    def rows(sheet: Any) -> Iterator[Any]:
        sheet.reset_dimensions()  # Some programs state them wrongly.
        return islice(sheet.iter_rows(max_col=_MOST_COLUMNS), MOST_ROWS + 100)

    try:
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (load_workbook(BytesIO(raw), True, data_only=only) for only in (True, False))
            pairs = zip(values.worksheets, formulas.worksheets, strict=True)
            return [
                [
                    _record(line, list(map(_cell, *cells)))
                    for line, cells in enumerate(zip(rows(sheet), rows(typed), strict=True), 1)
                ]
                for sheet, typed in sorted(pairs, key=lambda pair: pair[0] is not values.active)
                if sheet.sheet_state == "visible"
            ]
    except Exception:  # A damaged workbook fails in any of zipfile's, the XML parser's or openpyxl's ways.
        raise ProblemError(Fault("This is not a workbook that can be read.", _SAVE, file=file)) from None
