"""Numbers as spreadsheets write them: 1234.5, 1,234.5, 1.234,5 and 1 234,5."""

import math
import re
import unicodedata
from typing import Any

import numpy as np

from zonify.errors import InputError
from zonify.numeric.arrays import Floats
from zonify.readers.table import Table

SPELLINGS = {
    ".": re.compile(r"[-+]?([1-9]\d{0,2}(,\d{3})+|\d*)(\.\d*)?([eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?([1-9]\d{0,2}(\.\d{3})+|\d*)(,\d*)?([eE][-+]?\d+)?"),
}
BOOKED_NEGATIVE = re.compile(r"^\((\d[\d.,\s]*)\)$|^(\d[\d.,\s]*\d)-$")  # (800) and 800-.
SPACED_THOUSANDS = re.compile(r"(?<=\d)[\s'\u2019](?=\d{3}(?!\d))")


def read_coordinates(table: Table, column: str) -> Floats:
    """A coordinate's only mark is always its decimal mark, so none is ambiguous."""

    def read(cell: Any) -> float:
        text = _plain(cell)
        mark = "," if text.count(",") == 1 and text.rfind(",") > text.rfind(".") else "."
        return _parse(cell, "," if text.count(".") > 1 else mark)

    return np.array([read(cell) for cell in table.columns[column]])


def read_amounts(table: Table, column: str, decimal: str | None, beside: list[str]) -> Floats:
    """Read a column with one decimal mark throughout; NaN where a cell is unreadable.

    The mark is the user's, or the one that the column shows, or that of the columns `beside` it.
    """
    cells = table.columns[column]
    mark = decimal or _shown_mark(cells)
    if mark is None:
        mark = _shown_mark([cell for other in beside for cell in table.columns[other]])
        for row, cell in zip(table.rows, cells, strict=True):
            if not abs(_parse(cell, ".") - _parse(cell, ",")) > 0:
                continue
            # The columns beside it settle 1.234, unless semicolons hint at a decimal comma.
            if mark is None or (mark == "." and table.delimiter == ";"):
                raise InputError(
                    "Row {row} of “{name}” has “{value}”, which could be a decimal or thousands; "
                    "say which decimal mark the file uses.",
                    option="decimal",
                    row=str(row),
                    name=table.name,
                    value=cell,
                )
    return np.array([_parse(cell, mark or ".") for cell in cells])


def _shown_mark(cells: list[Any]) -> str | None:
    """The decimal mark under which more cells can be read, if there is one."""
    texts = {_plain(cell) for cell in cells if isinstance(cell, str)}
    point, comma = (sum(bool(SPELLINGS[mark].fullmatch(text)) for text in texts) for mark in ".,")
    return None if point == comma else "." if point > comma else ","


def _plain(cell: Any) -> str:
    text = (
        unicodedata.normalize("NFKC", str(cell))
        .strip()
        .replace("\u2212", "-")
        .removeprefix("'")
        .removesuffix("°")
    )
    return SPACED_THOUSANDS.sub("", BOOKED_NEGATIVE.sub(r"-\1\2", text))


def _parse(cell: Any, mark: str) -> float:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell) if abs(cell) < 1e15 else math.nan
    text = _plain(cell)
    if not SPELLINGS[mark].fullmatch(text):
        return math.nan
    try:
        return _parse(float(text.replace("," if mark == "." else ".", "").replace(",", ".")), mark)
    except ValueError:
        return math.nan
