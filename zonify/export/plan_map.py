"""All the zones on one printed map, and the key to its colours."""

from collections.abc import Sequence

import numpy as np
import shapely
from reportlab.lib.colors import black

from zonify.export.drawing import MapFrame, tint
from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import draw_text, text_width
from zonify.export.paper import MARGIN, WIDTH, Paper
from zonify.numeric.arrays import Floats, Shapes
from zonify.text.messages import translate

TINT = 0.45
CENTRE_PRECISION_M = 20.0
LARGEST_LABEL, SMALLEST_LABEL = 11.0, 4.0
KEY_SIZE, KEY_LINE, SWATCH, KEY_GAP = 8.0, 12.0, 8.0, 12.0
# A label may be so much wider than the largest circle in its zone.
LABEL_OVERHANG = 1.25


def middles_of(shapes: Shapes) -> tuple[Floats, Floats]:
    """Where each shape has most room, and how wide that room is."""
    radii = shapely.maximum_inscribed_circle(shapes, CENTRE_PRECISION_M)
    return shapely.get_coordinates(shapely.get_point(radii, 0)), 2 * shapely.length(radii)


def draw_zones(paper: Paper, frame: MapFrame, shapes: Shapes, colours: Sequence[str]) -> None:
    for shape, colour in zip(shapes, colours, strict=True):
        frame.fill(shape, tint(colour, TINT))
    paper.draw_streets(frame, 0.2)
    frame.lines(shapely.boundary(shapes), black, 0.7)


def label_zones(frame: MapFrame, shapes: Shapes, names: Sequence[str]) -> None:
    """Each zone's number, and under it its name where there is room."""
    centres, rooms_m = middles_of(shapes)
    rooms = rooms_m * frame.scale * LABEL_OVERHANG
    size = float(np.clip(np.median(rooms) / 3, SMALLEST_LABEL, LARGEST_LABEL))
    name_size = max(SMALLEST_LABEL, 0.75 * size)
    for number, (centre, room, name) in enumerate(zip(centres, rooms, names, strict=True), 1):
        if name and text_width(name, BOLD, name_size) <= room and room > 2 * size:
            half_line = np.array([0, size / 2 / frame.scale])
            frame.badge(centre - half_line, name, name_size)
            centre = centre + half_line
        frame.badge(centre, str(number), size)


def draw_key(paper: Paper, entries: Sequence[tuple[str, str]], top: float) -> float:
    """Each entry is a colour and its meaning. Returns where the key ends."""
    canvas, left = paper.canvas, MARGIN
    for colour, meaning in entries:
        text = translate(meaning, paper.language)
        width = SWATCH + 3 + text_width(text, FONT, KEY_SIZE)
        if left > MARGIN and left + width > MARGIN + WIDTH:
            left, top = MARGIN, top - KEY_LINE
        canvas.setFillColor(tint(colour, TINT))
        canvas.setLineWidth(0.4)
        canvas.rect(left, top - SWATCH - 1, SWATCH, SWATCH, stroke=1, fill=1)
        canvas.setFillColor(black)
        draw_text(canvas, left + SWATCH + 3, top - SWATCH, text, FONT, KEY_SIZE)
        left += width + KEY_GAP
    return top - KEY_LINE - 2 if entries else top
