"""Lay a route's directions out on pages, so that those can be counted before any is drawn."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import wrapped
from zonify.export.paper import TOP, WIDTH
from zonify.routes.directions.parts import Part, parts_of
from zonify.routes.directions.steps import Step
from zonify.routes.route import Route
from zonify.settings.sheets import Detail
from zonify.text.messages import translate

TYPE_SIZE, LINE, ROW_GAP, HEADING, GAP = 7.6, 8.8, 2.2, 12.0, 5.0
TITLE_HEIGHT = 24.0
PAGE_TOP = TOP - TITLE_HEIGHT
FOOT = 28.0
PAGE_ROOM = PAGE_TOP - FOOT
MAP_WIDTH = 205.0
LOWEST_MAP, TALLEST_MAP, MAP_STEP = 125, 260, 5
# A row has the step's number, its text, and then its distance, load and time.
NUMBER_WIDTH, FIGURE_WIDTHS = 21.0, (28.0, 26.0, 23.0)
COLUMNS = 2  # Of the compact list.
COLUMN_WIDTH = (WIDTH - GAP) / COLUMNS


class Row(NamedTuple):
    step: Step
    lines: list[str]
    width: float
    is_continued: bool = False  # Only a long list of stops runs over a page.

    @property
    def height(self) -> float:
        return len(self.lines) * LINE + ROW_GAP


class Table(NamedTuple):
    """A part beside its map, or a column of the compact list."""

    rows: list[Row]
    part: Part | None = None
    map_height: float = 0.0

    @property
    def height(self) -> float:
        return HEADING + max(self.map_height, sum(row.height for row in self.rows)) + GAP


Page = list[Table]


def pages_of(route: Route, detail: Detail, language: str) -> list[Page]:
    if detail == "zone" or not route.steps:
        return []

    @cache
    def row_of(number: int, width: float) -> Row:
        step, room = route.steps[number - 1], width - NUMBER_WIDTH - sum(FIGURE_WIDTHS)
        return Row(
            step, wrapped(translate(step.text, language), font_of(step), TYPE_SIZE, room), width
        )

    if detail == "list":
        columns = list(
            map(Table, _columns([row_of(step.number, COLUMN_WIDTH) for step in route.steps]))
        )
        return [columns[first : first + COLUMNS] for first in range(0, len(columns), COLUMNS)]

    def tables_of(part: Part, map_height: float) -> list[Table]:
        """Below the map, a row has the whole width of the page."""
        rows, used = [], 0.0
        for step in part.steps:
            rows.append(row_of(step.number, WIDTH - (MAP_WIDTH + GAP) * (used < map_height)))
            used += rows[-1].height
        first, *later = _columns(rows)
        return [Table(first, part, map_height), *map(Table, later)]

    pages: list[Page] = [[]]
    for table in (each for part in parts_of(route) for each in tables_of(part, LOWEST_MAP)):
        if not _fits([*pages[-1], table]):
            pages.append([])
        pages[-1].append(table)

    def with_maps_grown(page: Page) -> Page:
        """They share the room that is left."""
        parts = [table.part for table in page if table.part]
        for height in range(TALLEST_MAP, LOWEST_MAP, -MAP_STEP) if len(parts) == len(page) else ():
            grown = [table for part in parts for table in tables_of(part, height)]
            if len(grown) == len(page) and _fits(grown):
                return grown
        return page

    return list(map(with_maps_grown, pages))


def _fits(page: Page) -> bool:
    return sum(table.height for table in page) <= PAGE_ROOM + GAP


def font_of(step: Step) -> str:
    return FONT if step.is_driven else BOLD


def _columns(rows: list[Row]) -> Iterator[list[Row]]:
    """Each is no taller than a page."""
    most_lines = int((PAGE_ROOM - HEADING - ROW_GAP) / LINE)
    column: list[Row] = []
    room = PAGE_ROOM - HEADING
    for step, lines, width, _ in rows:
        for first in range(0, len(lines), most_lines):
            row = Row(step, lines[first : first + most_lines], width, is_continued=first > 0)
            if row.height > room and column:
                yield column
                column, room = [], PAGE_ROOM - HEADING
            column.append(row)
            room -= row.height
    yield column
