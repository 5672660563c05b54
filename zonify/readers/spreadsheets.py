"""CSV, xlsx, xls and ods files as people save them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from zonify.errors import InputError
from zonify.findings.city import ONE_SHEET_READ
from zonify.findings.model import Finding
from zonify.readers.cell_shapes import with_shapes_from_cells
from zonify.readers.files import File, zip_members
from zonify.readers.headers import HEADERS, matching_headers
from zonify.readers.table import Table, check_rows
from zonify.readers.text import decode
from zonify.support.limits import limit
from zonify.text.names import folded, one_line

ROWS_TO_INSPECT = 50
KNOWN_WORDS = {word for words in HEADERS.values() for word in words}
Rows = list[tuple[int, list[Any]]]


def read_csv(file: File, encoding: str | None) -> Table:
    text, findings = decode(file, encoding)
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))  # One WKT cell can be huge.
    text = re.sub(r"\Asep=.(?=[\r\n])", "", text.rstrip("\x1a").replace("\0", ""))
    delimiter = max(",;\t|", key=lambda mark: _fitness(_split(text, mark, ROWS_TO_INSPECT)))
    rows = _split(text, delimiter, limit("ROWS") + ROWS_TO_INSPECT)
    return _table(file.name, rows, delimiter, findings)


def read_workbook(file: File) -> list[Table]:
    import openpyxl

    zip_members(file)  # Refuses a workbook that unpacks to too much.
    book = openpyxl.load_workbook(io.BytesIO(file.data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()
    return _sheets(file, {s.title: s.iter_rows(values_only=True) for s in book.worksheets})


def read_other_workbook(file: File) -> list[Table]:
    """Excel's old xls, or LibreOffice's ods."""
    from python_calamine import CalamineWorkbook

    if file.data.startswith(b"PK"):
        zip_members(file)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
        }
    except BaseException as error:
        if type(error).__name__ == "PanicException":  # Rust's, which is no Exception.
            raise ValueError(str(error)) from None
        raise
    return _sheets(file, sheets)


def _sheets(file: File, cells: Mapping[str, Iterable[Any]]) -> list[Table]:
    """The one that looks most like a table, and then any that have the same headers."""
    most = limit("ROWS") + ROWS_TO_INSPECT
    sheets = {name: rows for name in cells if (rows := _without_blanks(islice(cells[name], most)))}

    def fitness(name: str) -> tuple[bool, int]:
        has_columns, known_headers, _ = _fitness(sheets[name][:ROWS_TO_INSPECT])
        return has_columns, known_headers

    title = max(sheets, key=fitness, default="")
    findings = (ONE_SHEET_READ(sheet=title),) if len(sheets) > 1 else ()
    tables = [replace(_table(file.name, sheets.get(title, []), "", findings), layer=title)]
    titles = sheets[title][_header_position(sheets[title])][1]
    for name, rows in sheets.items():
        if name != title and titles in (row for _, row in rows[:-1][:ROWS_TO_INSPECT]):
            tables.append(replace(_table(file.name, rows, "", ()), layer=name))
    return tables


def _split(text: str, delimiter: str, most: int) -> Rows:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    return _without_blanks(islice(reader, most))


def _without_blanks(rows: Any) -> Rows:
    trimmed = ([_trim(cell) for cell in row] for row in rows)
    return [(n, row) for n, row in enumerate(trimmed, 1) if any(cell != "" for cell in row)]


def _trim(cell: Any) -> Any:
    return "" if cell is None else cell.strip() if isinstance(cell, str) else cell


def _known_headers(row: list[Any]) -> int:
    cells = [cell for cell in row if isinstance(cell, str) and len(cell) < 60]
    return len({header for role in HEADERS for header in matching_headers(cells, role)})


def _fitness(rows: Rows) -> tuple[bool, int, int]:
    """How much the rows look like a table: several columns, known headers, and rows as wide."""
    if not rows:
        return False, 0, 0
    header = rows[_header_position(rows)][1]
    as_wide = sum(1 < len(row) == len(header) for _, row in rows)
    return len(header) > 1, _known_headers(header), as_wide


def _header_position(rows: Rows) -> int:
    """Titles come before the header, and have fewer cells or fewer known words."""
    top = [row for _, row in rows[:ROWS_TO_INSPECT]]
    filled = [sum(cell != "" for cell in row) for row in top]
    usual = max(Counter(filled).items(), key=lambda item: item[::-1])[0]
    wide = [position for position, count in enumerate(filled) if count >= min(usual, 2)]
    # A row that holds a number is data, however many of its words could be headers.
    wordy = [p for p in wide if not _has_number(top[p])]
    best = max(wordy or wide, key=lambda p: (_known_headers(top[p]), filled[p] >= usual, -p))
    # In a table of words, "Main Street" or "Zone 1" is no better a header than the row above it.
    first = next((p for p in wordy if filled[p] >= max(usual, filled[best], 2)), best)
    is_plain = any(folded(str(cell)) in KNOWN_WORDS for cell in top[best])
    is_like_next = not any(map(_has_number, top[best + 1 : best + 2]))
    return min(first, best) if is_like_next and not is_plain else best


def _has_number(row: list[Any]) -> bool:
    return any(re.fullmatch(r"[-+\d., ]+", str(cell)) for cell in row)


def _table(name: str, rows: Rows, delimiter: str, findings: tuple[Finding, ...]) -> Table:
    position = _header_position(rows) if rows else 0
    if len(rows) < position + 2:
        raise InputError("“{name}” has no rows under its headers; check the file.", name=name)
    titles = rows[position][1]
    body = [(number, row) for number, row in rows[position + 1 :] if row != titles]
    check_rows(name, len(body))
    columns: dict[str, list[Any]] = {}
    for index, title in enumerate(titles):
        header = one_line(title) or f"#{index + 1}"
        header = f"{header} #{index + 1}" if header in columns else header
        columns[header] = [row[index] if index < len(row) else "" for _, row in body]
    overfull = (i for i, (_, row) in enumerate(body) if any(c != "" for c in row[len(titles) :]))
    numbers = [number for number, _ in body]
    suspect = frozenset(overfull if delimiter else ())
    table = Table(name, columns, numbers, delimiter=delimiter, overfull=suspect, findings=findings)
    return with_shapes_from_cells(table)
