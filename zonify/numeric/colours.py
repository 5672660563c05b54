"""Colour zones so that no two neighbours look alike."""

from collections.abc import Sequence

import numpy as np
import shapely

from zonify.numeric.arrays import Ragged, Shapes

# Any two stay apart, as a map shows them, with any kind of colour blindness. A test holds that.
COLOURS = ("#2a5bed", "#edbd2a", "#853247", "#89daf5", "#d44111", "#cddba2", "#473285")
TOUCHING_M = 5.0


def colours_of(shapes: Shapes, wanted: Sequence[str] = ()) -> list[str]:
    """Each zone takes the colour that it wants, or else that of its number, so edits change few.

    If a neighbour has that colour, it takes the next.
    """
    zone, other = shapely.STRtree(shapes).query(shapes, "dwithin", TOUCHING_M)
    around = Ragged.grouped(other, zone, len(shapes))
    chosen = np.full(len(shapes), -1)
    for index, colour in enumerate(wanted):
        if colour and COLOURS.index(colour) not in chosen[around.row(index)]:
            chosen[index] = COLOURS.index(colour)
    crowded_first = np.argsort(around.sizes < len(COLOURS), kind="stable")
    for index in crowded_first[chosen[crowded_first] < 0]:
        taken = chosen[around.row(index)].tolist()
        chosen[index] = min(
            ((index + step) % len(COLOURS) for step in range(len(COLOURS))), key=taken.count
        )
    if any(wanted) and (chosen[zone] == chosen[other])[zone != other].any():
        return colours_of(shapes)  # The wishes left a crowded zone no colour.
    return [COLOURS[index] for index in chosen]
