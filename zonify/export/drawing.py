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
from zonify.numeric.arrays import Floats, Shapes, to_the_left, unit_vectors

Box = tuple[float, float, float, float]
SCALE_BAR_HEIGHT = 26
MARKER_SIZE = 6.5
STROKE, FILL = "S", "f*"  # PDF operators. This fill leaves holes empty.
ARROW = np.array([[3, 0], [-2, 1.9], [-2, -1.9]])  # Its corners, ahead and aside.


def tint(colour: str, strength: float) -> Color:
    return Color(*(1 - strength * (1 - part) for part in HexColor(colour).rgb()))


class MapFrame:
    """Fits `bounds`, in metres, into a box of the page, and clips to it until `finish`."""

    def __init__(self, canvas: Canvas, box: Box, bounds: Box, clear_of_scale: bool = False) -> None:
        self.canvas, self.box = canvas, box
        low, high = np.reshape(bounds, (2, 2))
        corner, size = np.array(box[:2]), np.array(box[2:])
        foot = np.array([0, SCALE_BAR_HEIGHT * clear_of_scale])
        self.scale = float(((size - foot) / np.maximum(high - low, 100)).min()) * 0.9
        self.shift = corner + (size + foot) / 2 - (low + high) / 2 * self.scale
        self.view = shapely.box(
            *(corner - self.shift) / self.scale, *(corner + size - self.shift) / self.scale
        )
        self._inside = shapely.box(*corner + 2, *corner + size - 2)
        self._taken = [shapely.box(*corner, *corner + np.array([size[0], SCALE_BAR_HEIGHT]))]
        self._kept_clear: list[Any] = []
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
            self.canvas.addLiteral(f"{self._path(parts)} {STROKE}")
        self.canvas.setDash([])

    def fill(self, shape: Any, colour: Any) -> None:
        self.canvas.setFillColor(colour)
        self.canvas.addLiteral(f"{self._path(shapely.get_rings(shapely.get_parts(shape)))} {FILL}")

    def badge(self, xy: Floats, text: str, size: float, colour: Any = black) -> None:
        x, y = self.on_page(xy)
        half = text_width(text, BOLD, size) / 2
        self._taken.append(shapely.box(x - half, y - size / 2, x + half, y + size / 2))
        self._text((x, y), 0, text, BOLD, size, colour)

    def dots(self, xy: Floats, radius: float, colour: Any) -> None:
        self.canvas.setFillColor(colour)
        for x, y in self.on_page(xy).tolist():
            self.canvas.circle(x, y, radius, stroke=0, fill=1)

    def rings(self, xy: Floats, radius: float, colour: Any) -> None:
        self.canvas.setStrokeColor(colour)
        self.canvas.setLineWidth(0.8)
        for x, y in self.on_page(xy).tolist():
            self.canvas.circle(x, y, radius, stroke=1, fill=0)

    def marker(self, line: Any, text: str, colour: Any) -> None:
        """Put a number on a line, near its start. Where there is no room, it stands beside it."""
        line, width = shapely.transform(line, self.on_page), text_width(text, BOLD, MARKER_SIZE) + 4
        height = MARKER_SIZE + 2
        first = min(width + 3, line.length / 2)
        along = np.arange(first, max(line.length - width, first + 1), 4)
        on_line = shapely.get_coordinates(shapely.line_interpolate_point(line, along))
        angle = np.linspace(0, 2 * np.pi, 12, endpoint=False)
        around = np.column_stack([np.cos(angle), np.sin(angle)]) * (width + 3)
        is_short = line.length < 1.5 * width  # The number would hide it.
        x, y = np.vstack(
            [on_line[: 0 if is_short else None], *(on_line[0] + around * n for n in (1, 2))]
        ).T
        rooms = shapely.box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
        clashes = shapely.intersects(rooms[:, None], self._taken).any(axis=1)
        crowded = shapely.intersects(rooms[:, None], self._kept_clear).sum(axis=1) > 0
        is_beside = np.arange(len(x)) >= len(on_line) * (not is_short)
        best = int(
            (
                2 * (clashes | ~shapely.contains(self._inside, rooms)) + (crowded & is_beside)
            ).argmin()
        )
        self._taken.append(rooms[best])
        canvas = self.canvas
        canvas.setFillColor(colour)
        if is_beside[best]:
            canvas.setStrokeColor(colour)
            canvas.setLineWidth(0.4)
            canvas.line(x[best], y[best], *on_line[0])
        canvas.roundRect(
            x[best] - width / 2, y[best] - height / 2, width, height, 3, stroke=0, fill=1
        )
        canvas.setFillColor(white)
        draw_text(
            canvas, x[best] - width / 2 + 2, y[best] - MARKER_SIZE * 0.35, text, BOLD, MARKER_SIZE
        )

    def keep_clear(self, shapes: Iterable[Any]) -> None:
        """Names are then written beside these lines, and never over them."""
        self._kept_clear += [shapely.transform(shape, self.on_page) for shape in shapes]

    def arrows(self, line: Any, every_pt: float, colour: Any, size: float = 1) -> None:
        step = every_pt / self.scale
        along = np.arange(line.length - min(step / 3, line.length / 2), 0, -step)
        tail, tip = (
            shapely.get_coordinates(shapely.line_interpolate_point(line, at))
            for at in (along, along + 1)
        )
        ahead = unit_vectors(tip - tail) * size / self.scale
        corners = tail[:, None] + ARROW @ np.stack([ahead, to_the_left(ahead)], axis=1)
        if len(corners):
            self.fill(shapely.multipolygons(shapely.polygons(corners)), colour)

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
                if self._write_near(middle, half, name, font, size, colour):
                    return True
        return False

    def _write_near(
        self, middle: Floats, half: Floats, name: str, font: str, size: float, colour: Any
    ) -> bool:
        aside = half[::-1] * [1, -1] / np.hypot(*half) * (size * 0.55 + 4)
        for at in (middle, middle + aside, middle - aside) if self._kept_clear else (middle,):
            room = shapely.LineString([at - half, at + half]).buffer(size * 0.55, quad_segs=1)
            blocked = shapely.intersects(room, self._taken + self._kept_clear).any()
            if self._inside.contains(room) and not blocked:
                self._taken.append(room)
                angle = (math.degrees(math.atan2(half[1], half[0])) + 90) % 180 - 90
                self._text(tuple(at), angle, name, font, size, colour)
                return True
        return False

    def finish(self, credit: str) -> None:
        """Add the frame, north arrow, scale bar and credit."""
        canvas, (x, y, width, height) = self.canvas, self.box
        canvas.restoreState()
        most_m = min(110, width / 3) / self.scale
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

    def _path(self, lines: Shapes) -> str:
        """As PDF operators. ReportLab's own paths are slow to build."""
        points, owner = shapely.get_coordinates(lines, return_index=True)
        points = self.on_page(points).round(1)
        starts = np.diff(owner, prepend=-1) != 0
        kept = starts | np.diff(points, axis=0, prepend=points[:1]).any(axis=1)
        steps = zip(points[kept].tolist(), starts[kept].tolist(), strict=True)
        return " ".join([f"{x} {y} {'m' if start else 'l'}" for (x, y), start in steps])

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
