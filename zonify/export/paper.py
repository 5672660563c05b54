"""What every printed page needs: text that fits, and a map's streets with their names."""

import io
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from reportlab.lib.colors import Color, HexColor, black
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from zonify.city.model import Along, City
from zonify.export.drawing import MapFrame
from zonify.export.fonts import FONT, font_for
from zonify.export.imprint import Imprint
from zonify.export.lettering import draw_text, wrapped
from zonify.export.page_edges import PageEdges
from zonify.numeric.arrays import Ints
from zonify.support.road_kinds import AVENUE_KINDS
from zonify.text.messages import Message, translate

MARGIN = 36.0
WIDTH, TOP = A4[0] - 2 * MARGIN, A4[1] - MARGIN
LEADING = 1.25  # From line to line, in type sizes.
STRIPE = HexColor("#f0f2f4")
GREY, DARK, WATER = HexColor("#b9bec4"), HexColor("#3d444c"), HexColor("#8fc1e8")
COLLECTING, EMPTY = HexColor("#0b4f9e"), HexColor("#d9480f")
WARNING = HexColor("#b3261e")

# Streets to be named, and the font, size and colour for them.
Lettering = tuple[Ints, str, float, Any]


class Paper:
    def __init__(self, city: City, language: str, imprint: Imprint) -> None:
        self.city, self.language, self._file = city, language, io.BytesIO()
        font_for(" ", FONT)  # Registers the font that the canvas starts with.
        self.canvas = Canvas(self._file, pagesize=A4, initialFontName=FONT, invariant=True)
        self.canvas.setTitle(city.name)
        self._edges = PageEdges(
            self.canvas, imprint, language, (MARGIN, MARGIN, WIDTH, TOP - MARGIN)
        )
        self.street_tree = shapely.STRtree(city.streets.shapes)
        self.avenue = city.streets.of_kind(*AVENUE_KINDS)

    def letterhead(self) -> float:
        """Print it on this page. Returns where the page goes on."""
        return self._edges.head()

    def end_page(self) -> None:
        self._edges.foot()
        self.canvas.showPage()

    def finished(self) -> bytes:
        self.canvas.save()
        return self._file.getvalue()

    def draw_streets(self, frame: MapFrame, width: float, least_scale: float = 0) -> Any:
        """Under `least_scale` points to the metre, only main roads. Returns the streets in view."""
        blocks, shapes = self.city.blocks, self.city.streets.shapes
        for along, colour, dash in ((Along.RIVER, WATER, ()), (Along.RAILWAY, DARK, (4, 3))):
            courses = blocks.edge_shapes[blocks.along == along]
            in_view = courses[shapely.intersects(frame.view, courses)]
            frame.lines(in_view, colour, 2 * width + 0.5, dash)
        visible = self.street_tree.query(frame.view, "intersects")
        if frame.scale > least_scale:
            frame.lines(shapes[visible[~self.avenue[visible]]], GREY, width)
        frame.lines(shapes[visible[self.avenue[visible]]], GREY, 2 * width)
        return visible

    def write_names(self, frame: MapFrame, groups: Iterable[Lettering]) -> None:
        """Each name once, as the first group that finds room for it has it."""
        streets, written = self.city.streets, {0}
        for group, font, size, colour in groups:
            length = np.bincount(streets.name[group], streets.length[group])
            for name in np.argsort(-length, kind="stable")[: np.count_nonzero(length)].tolist():
                pieces = streets.shapes[group[streets.name[group] == name]]
                if name not in written and frame.label(
                    self.city.names[name], pieces, font, size, colour
                ):
                    written.add(name)

    def write(
        self,
        text: Message,
        top: float,
        font: str,
        size: float,
        room: float = 60,
        colour: Color = black,
    ) -> float:
        return self.write_lines(*self.fitted(text, font, size, room), font, top, colour)

    def fitted(self, text: Message, font: str, size: float, room: float) -> tuple[list[str], float]:
        """Shrink the type until the text fits its room."""
        while True:
            lines = wrapped(translate(text, self.language), font, size, WIDTH)
            if len(lines) * size * LEADING <= room:
                return lines, size
            if size <= 4:
                return [*lines[: int(room / size / LEADING) - 1], "…"], size
            size -= 0.5

    def write_lines(
        self, lines: list[str], size: float, font: str, top: float, colour: Color = black
    ) -> float:
        self.canvas.setFillColor(colour)
        for line in lines:
            top -= size * LEADING
            draw_text(self.canvas, MARGIN, top + size * 0.25, line, font, size)
        return top - 3
