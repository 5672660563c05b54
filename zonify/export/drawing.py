"""A map on a PDF page, drawn from the city's own data."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from reportlab.lib.colors import Color, HexColor, black, white
from reportlab.pdfgen.canvas import Canvas

from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import draw_text, text_width
from zonify.numeric.arrays import Floats, Shapes

Box = tuple[float, float, float, float]


def tint(colour: str, strength: float) -> Color:
    return Color(*(1 - strength * (1 - part) for part in HexColor(colour).rgb()))


class MapFrame:
    """Fits `bounds`, in metres, into a box of the page, and clips to it until `finish`."""

    def __init__(self, canvas: Canvas, box: Box, bounds: Box) -> None:
        self.canvas, self.box = canvas, box
        low, high = np.reshape(bounds, (2, 2))
        corner, size = np.array(box[:2]), np.array(box[2:])
        self.scale = float((size / np.maximum(high - low, 100)).min()) * 0.9
        self.shift = corner + size / 2 - (low + high) / 2 * self.scale
        self.view = shapely.box(
            *(corner - self.shift) / self.scale, *(corner + size - self.shift) / self.scale
        )
        self._inside = shapely.box(*corner + 2, *corner + size - 2)
        self._taken = [shapely.box(*corner, *corner + np.array([size[0], 26]))]
        canvas.saveState()
        clip = canvas.beginPath()
        clip.rect(*box)
        canvas.clipPath(clip, stroke=0)
        canvas.setLineCap(1)
        canvas.setLineJoin(1)

    def on_page(self, xy: Floats) -> Floats:
        return xy * self.scale + self.shift

    def lines(
        self, shapes: Iterable[Any], colour: Any, width: float, dash: Iterable[float] = ()
    ) -> None:
        self.canvas.setStrokeColor(colour)
        self.canvas.setLineWidth(width)
        self.canvas.setDash(list(dash))
        if len(parts := shapely.get_parts(np.array(list(shapes), object))):
            self.canvas.drawPath(self._path(parts), stroke=1, fill=0)
        self.canvas.setDash([])

    def fill(self, shape: Any, colour: Any) -> None:
        self.canvas.setFillColor(colour)
        self.canvas.drawPath(
            self._path(shapely.get_rings(shapely.get_parts(shape))), stroke=0, fill=1
        )

    def badge(self, xy: Floats, text: str, size: float, colour: Any = black) -> None:
        x, y = self.on_page(xy)
        half = text_width(text, BOLD, size) / 2
        self._taken.append(shapely.box(x - half, y - size / 2, x + half, y + size / 2))
        self._text((x, y), 0, text, BOLD, size, colour)

    def arrows(self, line: Any, every_pt: float, colour: Any) -> None:
        self.canvas.setFillColor(colour)
        step = every_pt / self.scale
        for along in np.arange(min(step, line.length) / 2, line.length, step):
            tail, tip = self.on_page(
                shapely.get_coordinates(shapely.line_interpolate_point(line, [along, along + 1]))
            )
            ahead = (tip - tail) / max(float(np.hypot(*(tip - tail))), 1e-9)
            aside = ahead[::-1] * [1.9, -1.9]
            head = self.canvas.beginPath()
            head.moveTo(*tail + ahead * 3)
            head.lineTo(*tail - ahead * 2 + aside)
            head.lineTo(*tail - ahead * 2 - aside)
            self.canvas.drawPath(head, stroke=0, fill=1)

    def label(self, name: str, pieces: Shapes, font: str, size: float, colour: Any) -> bool:
        """Write a name along the first straight enough stretch that is still free."""
        width = text_width(name, font, size)
        merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(pieces)))
        for line in sorted(merged, key=lambda line: -line.length)[:4]:
            line = shapely.transform(line, self.on_page)
            reach = min(width, line.length) / 2
            for share in (0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6, 0.0, 1.0):
                centre = reach + share * (line.length - 2 * reach)
                spots = shapely.line_interpolate_point(
                    line, [centre - reach, centre, centre + reach]
                )
                start, middle, end = shapely.get_coordinates(spots)
                span = float(np.hypot(*(end - start)))
                if span < max(1.7 * reach, 0.35 * width):
                    continue
                half = (end - start) / span * width / 2
                room = shapely.LineString([middle - half, middle + half]).buffer(
                    size * 0.55, quad_segs=1
                )
                if self._inside.contains(room) and not shapely.intersects(room, self._taken).any():
                    self._taken.append(room)
                    angle = (math.degrees(math.atan2(half[1], half[0])) + 90) % 180 - 90
                    self._text(tuple(middle), angle, name, font, size, colour)
                    return True
        return False

    def finish(self, credit: str) -> None:
        """Add the frame, north arrow, scale bar and credit."""
        canvas, (x, y, width, height) = self.canvas, self.box
        canvas.restoreState()
        most_m = 110 / self.scale
        decade = 10 ** math.floor(math.log10(most_m))
        metres = max(step * decade for step in (1, 2, 5) if step * decade <= most_m)
        bar = metres * self.scale
        canvas.setFillColor(white)
        canvas.rect(x, y, bar + 20, 24, stroke=0, fill=1)
        canvas.rect(x + width - 26, y + height - 42, 26, 42, stroke=0, fill=1)
        canvas.setFillColor(black)
        canvas.setStrokeColor(black)
        canvas.setLineWidth(0.6)
        canvas.rect(x, y, width, height)
        canvas.rect(x + 10, y + 6, bar, 3)
        canvas.rect(x + 10, y + 6, bar / 2, 3, fill=1)
        scale = f"{metres:g} m" if metres < 1000 else f"{metres / 1000:g} km"
        self._text((x + 10 + bar / 2, y + 16), 0, scale, FONT, 7, black)
        self._text((x + width - 13, y + height - 9), 0, "N", BOLD, 9, black)
        needle = canvas.beginPath()
        needle.moveTo(x + width - 13, y + height - 16)
        for across, down in ((18, 37), (13, 32), (8, 37)):
            needle.lineTo(x + width - across, y + height - down)
        canvas.drawPath(needle, stroke=0, fill=1)
        credit_x = x + width - text_width(credit, FONT, 6.5) / 2 - 6
        self._text((credit_x, y + 7), 0, credit, FONT, 6.5, black)

    def _path(self, lines: Shapes) -> Any:
        path = self.canvas.beginPath()
        points, owner = shapely.get_coordinates(lines, return_index=True)
        starts = np.diff(owner, prepend=-1) != 0
        for (x, y), start in zip(
            self.on_page(points).round(1).tolist(), starts.tolist(), strict=True
        ):
            (path.moveTo if start else path.lineTo)(x, y)
        return path

    def _text(self, at: Any, angle: float, text: str, font: str, size: float, colour: Any) -> None:
        canvas, width = self.canvas, text_width(text, font, size)
        canvas.saveState()
        canvas.translate(*at)
        canvas.rotate(angle)
        canvas.setFillColor(white, alpha=0.85)
        canvas.roundRect(-width / 2 - 1, -size * 0.5, width + 2, size, size / 3, stroke=0, fill=1)
        canvas.setFillColor(colour, alpha=1)
        draw_text(canvas, -width / 2, -size * 0.35, text, font, size)
        canvas.restoreState()
