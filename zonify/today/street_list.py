"""Make a table with one street in each row of a list of streets, however it is laid out."""

import re
from dataclasses import replace
from functools import cache
from itertools import permutations

from zonify.city.model import City
from zonify.errors import InputError
from zonify.readers.headers import matching_headers, words_of
from zonify.readers.json_rows import KEY, VALUE
from zonify.readers.table import Table
from zonify.text.messages import first_few
from zonify.text.names import word_set
from zonify.today.listed_streets import MapStreets

CELLS_TO_INSPECT = 200
LEAST_FOUND_SHARE = 0.5  # Of a column's different cells, for it to hold streets beyond doubt.
# Headers of the columns that hold the "N" and the "St" of "N Main St".
PART_WORDS = word_set("dir direction predir postdir prefix suffix type typ tipo sigla")
MOST_PARTS = 3
SEPARATORS = re.compile(r"\s*[;,|]\s*")


def as_street_list(city: City, table: Table, wanted: str | None) -> tuple[Table, str]:
    """The table, and the header of its streets."""
    streets = MapStreets.of(city)

    @cache
    def is_street(text: str) -> bool:
        has_letters = any(letter.isalpha() for letter in text)  # Zone 7 is not Calle 7.
        return has_letters and bool(streets.find(text).names)

    def found(texts: list[str]) -> tuple[int, int]:
        """How many of the different cells name streets, and how many there are."""
        cells = [text for text in dict.fromkeys(texts) if text][:CELLS_TO_INSPECT]
        return sum(any(map(is_street, [c, *SEPARATORS.split(c)])) for c in cells), len(cells)

    headed = matching_headers(table.columns, "street")
    hits = {header: found(table.texts(header)) for header in table.columns}
    full = [header for header, (n, of) in hits.items() if n > LEAST_FOUND_SHARE * of]
    if not wanted and len(full) == sum(of > 0 for _, of in hits.values()) > 1 and not headed[:1]:
        return _from_a_column_a_zone(table), "street"
    # A column of cross streets holds as many streets, so a header that says "street" decides.
    likely = [header for header in headed if header in full] or list(hits)
    header = table.header(wanted) if wanted else max(likely, key=lambda h: hits[h][0], default="")
    if header and not wanted and not hits[header][0] and headed:
        header = headed[0]
    if header:
        table = _with_parts_joined(table, header, streets)
    if not header or not (wanted or found(table.texts(header))[0]):
        raise InputError(
            "“{name}” holds no polygons, lines or stops, and none of its columns ({choices}) "
            "names streets of this map; check that it is the right file, of the same city.",
            name=table.name,
            choices=first_few(list(table.columns), 12),
        )
    if streets.names.same(header) and header not in (KEY, VALUE):
        table, header = _with_headers_as_a_row(table, header)
    return _one_street_a_row(table, header, streets), header


def _from_a_column_a_zone(table: Table) -> Table:
    cells = [
        (number, header, text)
        for header in table.columns
        for number, text in zip(table.rows, table.texts(header), strict=True)
        if text
    ]
    numbers, zones, streets = map(list, zip(*cells, strict=True))
    return replace(table, columns={"street": streets, "zone": zones}, rows=numbers)


def _with_parts_joined(table: Table, header: str, streets: MapStreets) -> Table:
    """In the order that finds most streets."""
    parts = [h for h in table.columns if h != header and PART_WORDS.intersection(words_of(h))]
    headers = [header, *parts[:MOST_PARTS]]
    rows = list(zip(*map(table.texts, headers), strict=True))
    sample = list(dict.fromkeys(rows))[:CELLS_TO_INSPECT]

    def joined(row: tuple[str, ...], order: tuple[int, ...]) -> str:
        return " ".join(filter(None, (row[position] for position in order)))

    positions = range(len(headers))
    orders = [each for n in positions for each in permutations(positions, n + 1) if 0 in each]
    best = max(orders, key=lambda o: sum(bool(streets.names.same(joined(r, o))) for r in sample))
    used = [headers[position] for position in best]
    columns = {h: cells for h, cells in table.columns.items() if h == header or h not in used}
    return replace(table, columns=columns | {header: [joined(row, best) for row in rows]})


def _with_headers_as_a_row(table: Table, header: str) -> tuple[Table, str]:
    """The list has no headers, so its first row was taken for them."""
    columns = {
        "street" if each == header else f"#{number}": [re.sub(r" ?#\d+$", "", each), *cells]
        for number, (each, cells) in enumerate(table.columns.items(), 1)
    }
    return replace(table, columns=columns, rows=[table.rows[0] - 1, *table.rows]), "street"


def _one_street_a_row(table: Table, header: str, streets: MapStreets) -> Table:
    """A cell may list all the streets of its zone. "Mayor, Calle" and "Oak St, 1-9" are one."""

    @cache
    def split(text: str) -> list[str]:
        parts = [part for part in SEPARATORS.split(text) if part]
        if len(parts) < 2 or streets.names.same(text) or streets.names.near(text):
            return [text]
        named = sum(not part[0].isdigit() and bool(streets.find(part).names) for part in parts)
        return parts if named > 1 or sum(bool(streets.names.same(p)) for p in parts) > 1 else [text]

    cells = [(row, part) for row, text in enumerate(table.texts(header)) for part in split(text)]
    table = table.take([row for row, _ in cells])
    return replace(table, columns=table.columns | {header: [part for _, part in cells]})
