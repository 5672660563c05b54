"""Make columns of the descriptions that Google My Maps, Google Earth and ArcGIS give to shapes."""

import re
from collections import Counter
from dataclasses import replace
from html.parser import HTMLParser

from zonify.readers.table import Table
from zonify.schedule.reading import read_schedules
from zonify.text.names import folded, one_line, word_set

HEADERS = word_set("description descripcion descricao descrizione beschreibung popupinfo")
LINE_TAGS = word_set("br p div li tr table ul ol hr h1 h2 h3 h4 h5 h6")
UNSEEN_TAGS = ("script", "style", "title")
# The colon of "7:30" or of "https://" ends no key.
KEY_AND_VALUE = re.compile(r"([^:=]*[^\W\d_][^:=]*?)\s*(?:=|(?<!\d):(?!//)|:(?![\d/]))\s*(.*)")
LONGEST_KEY = 40
ARCGIS_NULL = "<Null>"
Line = list[str]  # The cells of a table's row, or a line of text as one cell.


def with_descriptions_as_columns(table: Table) -> Table:
    """Each key gets a column, unless there is one. The description keeps its free text."""
    header = next((each for each in table.columns if folded(each) in HEADERS), None)
    if header is None:
        return table
    described = [_lines(str(cell)) for cell in table.columns[header]]
    keys = _keys(described)
    spelled = {folded(each): each for each in table.columns}
    columns = {each: list(cells) for each, cells in table.columns.items()}
    for row, lines in enumerate(described):
        free, given = [], dict[str, list[str]]()
        for line in lines:
            key, value = _pair(line)
            if folded(key) in keys and folded(key) != folded(header):
                given.setdefault(spelled.setdefault(folded(key), key), []).append(value)
            else:
                free.append(value if folded(key) == folded(header) else " ".join(line))
        columns[header][row] = "; ".join(filter(None, free))
        for key, values in given.items():
            cells = columns.setdefault(key, [""] * len(table.rows))
            if cells[row] == "":
                cells[row] = "; ".join(values).replace(ARCGIS_NULL, "")
    return replace(table, columns=columns)


def _keys(described: list[list[Line]]) -> set[str]:
    """Those that recur. In "Monday: from 7" the day is what is said, and no key."""
    counts = Counter(key for lines in described for key in {folded(_pair(n)[0]) for n in lines})
    least = min(2, sum(map(bool, described)))
    return {
        key
        for key, count in counts.items()
        if key and count >= least and not (len(key) > 2 and read_schedules([key])[0].days)
    }


def _pair(line: Line) -> tuple[str, str]:
    if len(line) == 2:
        return line[0].rstrip(": "), line[1]
    found = KEY_AND_VALUE.fullmatch(line[0]) if re.search("[:=]", line[0][:LONGEST_KEY]) else None
    return (found[1], found[2]) if found and len(line) == 1 else ("", "")


def _lines(text: str) -> list[Line]:
    parser = _Text()
    parser.feed(text if re.search(r"<\w", text) else text.replace("\n", "<br>"))
    parser.close()
    lines = [[one_line(cell) for cell in line] for line in parser.lines]
    lines = [line for line in lines if any(line)]
    # A table may also lie the other way: a row of keys over a row of values.
    if len(lines) == 2 and len(lines[0]) == len(lines[1]) > (1 if parser.has_head else 2):
        return [list(pair) for pair in zip(*lines, strict=True)]
    return lines


class _Text(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Line] = [[]]
        self.is_seen, self.in_cell, self.has_head, self.last_cell = True, False, False, ""

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.is_seen = tag not in UNSEEN_TAGS
        if tag in ("td", "th"):
            self.has_head |= tag == self.last_cell == "th"
            self.lines[-1].append("")
            self.in_cell, self.last_cell = True, tag
        elif tag in LINE_TAGS:
            self._break(tag)

    def handle_endtag(self, tag: str) -> None:
        self.is_seen = True
        if tag in LINE_TAGS:
            self._break(tag)

    def handle_data(self, data: str) -> None:
        line = self.lines[-1]
        if self.is_seen and line:
            line[-1] += data
        elif self.is_seen and data.strip():
            line.append(data)

    def _break(self, tag: str) -> None:
        if self.in_cell and tag not in ("tr", "table"):
            self.handle_data(" ")
        else:
            self.lines.append([])
            self.in_cell = False
