"""Which columns of a list hold the address, and what the others tell of it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from zonify.addresses.typed import AddressReader, Reading
from zonify.errors import InputError
from zonify.findings.addresses import HOUSEHOLDS_UNREAD
from zonify.findings.model import Finding
from zonify.numeric.arrays import Floats
from zonify.readers.headers import matching_headers, words_of
from zonify.readers.numbers import read_amounts
from zonify.readers.table import Table
from zonify.settings.addresses import AddressColumns
from zonify.text.messages import first_few
from zonify.text.names import folded, word_set
from zonify.waste.columns import coordinate_columns

SAMPLE_ROWS, FEWEST_COUNTED_ROWS = 150, 3
PREFIXES = word_set("prefix pre predir predirection")
SUFFIXES = word_set("suffix suf type typ postdir zusatz letter letra")
NUMBER_WORDS = word_set("number num no nr hausnummer hnr numero nro zusatz letter letra")
FLATS = word_set("units flats apartments")
# An owner's or a bill's address is no place to collect from.
ELSEWHERE = word_set("mail mailing billing bill owner email correo postal")
NO, YES = word_set("no n false 0 nein non nao none"), word_set("yes y true 1 x si ja oui sim")
MOST_HOUSEHOLDS = 100_000
LONGEST_NOTE = 300


def guess_columns(table: Table, given: AddressColumns, reader: AddressReader) -> AddressColumns:
    """No column is None afterwards. Those of the address are known by the streets in them."""
    first_row = reader.whole(" ".join(table.columns))
    if first_row.names and first_row.split.number and not first_row.is_near:
        raise InputError(
            "“{name}” starts with an address; add a row of headers above it, such as “street” "
            "and “number”.",
            name=table.name,
        )
    x, y = coordinate_columns(table)
    flats = [header for header in table.columns if FLATS.intersection(words_of(header))]
    guesses = {
        "x": x,
        "y": y,
        "town": "+".join(matching_headers(table.columns, "town")),
        "households": next(iter([*matching_headers(table.columns, "households"), *flats]), ""),
        "note": "+".join(matching_headers(table.columns, "note")),
    }
    if "" in (given.x, given.y):
        given = replace(given, x="", y="")
    chosen: dict[str, Any] = {
        role: (guess or "") if (own := getattr(given, role)) is None else own
        for role, guess in guesses.items()
    }
    for headers in (*chosen.values(), given.address, given.street, given.number):
        _headers(table, headers or "")
    sample = table.take(range(0, len(table.rows), max(1, len(table.rows) // SAMPLE_ROWS)))

    def fit(columns: AddressColumns) -> int:
        found = (each for each in readings_of(sample, columns, reader) if each.names)
        return sum(1 + (not each.is_near) + 2 * bool(each.split.number) for each in found)

    options = {each: fit(each) for each in _options(table, replace(given, **chosen))}
    best = max(options, key=options.__getitem__, default=None)
    if best and (options[best] or given.address or given.street):
        return best
    if table.shapes is not None or (chosen["x"] and chosen["y"]):
        return replace(given, **chosen, address="", street="", number="")
    raise InputError(
        "No column of “{name}” holds streets of this map: its columns are {choices}. Check that "
        "it is the same city, or choose the column of addresses.",
        option="address",
        name=table.name,
        choices=first_few(list(table.columns), 12),
    )


def readings_of(table: Table, columns: AddressColumns, reader: AddressReader) -> Iterator[Reading]:
    if columns.address:
        return map(reader.whole, joined_cells(table, columns.address))
    streets, numbers = (joined_cells(table, each) for each in (columns.street, columns.number))
    return map(reader.apart, streets, numbers)


def joined_cells(table: Table, headers: str | None) -> list[str]:
    columns = [table.texts(header) for header in _headers(table, headers or "")]
    if len(columns) < 2:
        return columns[0] if columns else [""] * len(table.rows)
    return [" ".join(filter(None, cells)) for cells in zip(*columns, strict=True)]


def households_in(table: Table, header: str | None) -> tuple[Floats, list[Finding]]:
    if not header:
        return np.ones(len(table.rows)), []
    homes = read_amounts(table, table.header(header), None, [])
    is_unread = ~((homes >= 0) & (homes <= MOST_HOUSEHOLDS))
    rows = [str(table.rows[row]) for row in np.flatnonzero(is_unread)]
    finding = HOUSEHOLDS_UNREAD(column=header, count=len(rows), rows=first_few(rows))
    return np.where(is_unread, 1.0, homes), [finding] * bool(rows)


def notes_in(table: Table, headers: str | None) -> list[str]:
    """Under a header such as "Assisted", a yes stands for the header, and a no for nothing."""

    def notes_under(header: str) -> list[str]:
        texts = table.texts(header)
        words = {text: folded(text) for text in set(texts)}
        return ["" if words[t] in NO else header if words[t] in YES else t for t in texts]

    columns = list(map(notes_under, _headers(table, headers or "")))
    notes = ["; ".join(filter(None, cells))[:LONGEST_NOTE] for cells in zip(*columns, strict=True)]
    return notes or [""] * len(table.rows)


def _headers(table: Table, joined: str) -> list[str]:
    if not joined or joined in table.columns:
        return [joined] * bool(joined)
    return [table.header(header.strip()) for header in joined.split("+")]


def _options(table: Table, given: AddressColumns) -> Iterator[AddressColumns]:
    """The likeliest first."""
    if given.address:
        yield replace(given, street="", number="")
        return
    headers = [
        header
        for header in table.columns
        if not (ELSEWHERE.intersection(words_of(header)) or header in (given.x, given.y))
    ]
    is_open = given.address is None and not (given.street or given.number)
    for header in matching_headers(headers, "address") if is_open else ():
        yield replace(given, address=header, street="", number="")
    if is_open and len(lines := sorted(matching_headers(headers, "address"))) > 1:
        yield replace(given, address="+".join(lines[:2]), street="", number="")
    numbers = _with_parts(_number_columns(table, headers)[:1], headers, are_numbers=True)
    streets = _with_parts(matching_headers(headers, "street"), headers, are_numbers=False)
    for street in streets if given.street is None else filter(None, [given.street]):
        for number in [*numbers, ""] if given.number is None else [given.number]:
            yield replace(given, address="", street=street, number=number)
    for header in headers if given.street is None and given.address is None else ():
        if any(re.search(r"[^\W\d]", str(cell)) for cell in table.columns[header][:SAMPLE_ROWS]):
            number = given.number or next(iter(numbers), "")
            if is_open:
                yield replace(given, address=header, street="", number="")
            yield replace(given, address="", street=header, number=number)


def _number_columns(table: Table, headers: list[str]) -> list[str]:
    """A column headed "No" that counts the rows holds no house numbers."""
    counted = [str(number) for number in range(1, len(table.rows) + 1)]
    return [
        header
        for header in matching_headers(headers, "house number")
        if not (
            set(words_of(header)) <= NUMBER_WORDS
            and len(counted) >= FEWEST_COUNTED_ROWS
            and table.texts(header) == counted
        )
    ]


def _with_parts(mains: list[str], headers: list[str], are_numbers: bool) -> list[str]:
    """Each with the columns of its prefix and suffix, if there are any, and then by itself."""

    def parts(words: set[str]) -> list[str]:
        return [
            header
            for header in headers
            if words.intersection(words_of(header))
            and bool(NUMBER_WORDS.intersection(words_of(header))) == are_numbers
        ]

    before, after = parts(PREFIXES), parts(SUFFIXES)
    joined = ["+".join(dict.fromkeys([*before, main, *after])) for main in mains]
    return list(dict.fromkeys([*joined, *mains]))
