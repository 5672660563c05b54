"""A table on a PDF page. Its cells wrap, and it goes on to the next page under the same head."""

from collections.abc import Sequence

from reportlab.lib.colors import black, white

from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import draw_text, text_width, wrapped
from zonify.export.paper import LEADING, MARGIN, STRIPE, TOP, WIDTH, Paper
from zonify.text.messages import translate

PADDING = 3.0
GAP_BELOW = 6.0
Row = Sequence[object]
Cells = list[list[str]]  # The lines of each cell of a row.


class PrintedTable:
    """`shares` are the columns' widths, in any unit. `head` may be empty."""

    def __init__(
        self, paper: Paper, head: Row, rows: Sequence[Row], shares: Sequence[float], size: float
    ) -> None:
        self.paper, self.size = paper, size
        self.widths = [WIDTH * share / sum(shares) for share in shares]
        self.head, self.rows = self._cells(head, BOLD), [self._cells(row, FONT) for row in rows]

    @property
    def height(self) -> float:
        return sum(map(self._height_of, (self.head, *self.rows))) + GAP_BELOW

    def draw(self, top: float) -> float:
        """Returns where it ends."""
        top = self._draw_row(self.head, BOLD, top, is_striped=False)
        for number, row in enumerate(self.rows):
            if top - self._height_of(row) < MARGIN:
                self.paper.end_page()
                top = self._draw_row(self.head, BOLD, TOP, is_striped=False)
            top = self._draw_row(row, FONT, top, is_striped=number % 2 == 0)
        return top - GAP_BELOW

    def _cells(self, row: Row, font: str) -> Cells:
        cells = []
        for value, width in zip(row, self.widths, strict=False):
            room = width - 2 * PADDING
            lines = wrapped(translate(value, self.paper.language), font, self.size, room)
            cells.append([part for line in lines for part in self._broken(line, font, room)])
        return cells

    def _broken(self, line: str, font: str, room: float) -> list[str]:
        """A word that is wider than its column would run into the next."""
        if text_width(line, font, self.size) <= room or len(line) == 1:
            return [line]
        middle = len(line) // 2
        return self._broken(line[:middle], font, room) + self._broken(line[middle:], font, room)

    def _height_of(self, cells: Cells) -> float:
        return max(map(len, cells)) * self.size * LEADING + PADDING if cells else 0.0

    def _draw_row(self, cells: Cells, font: str, top: float, is_striped: bool) -> float:
        canvas, height, left = self.paper.canvas, self._height_of(cells), MARGIN
        canvas.setFillColor(STRIPE if is_striped else white)
        canvas.rect(MARGIN, top - height, WIDTH, height, stroke=0, fill=1)
        canvas.setFillColor(black)
        for lines, width in zip(cells, self.widths, strict=False):
            for number, line in enumerate(lines):
                baseline = top - PADDING / 2 - self.size * (1 + number * LEADING)
                draw_text(canvas, left + PADDING, baseline, line, font, self.size)
            left += width
        return top - height
