"""The demo town's house numbers: a hundred to a block, and the even ones on the right."""

from collections.abc import Sequence

import numpy as np
import shapely

from zonify.numeric.arrays import Floats, Ints, Shapes, unit_vectors
from zonify.numeric.lines import first_points, from_shapes, places_and_courses
from zonify.numeric.text_column import TextColumn
from zonify.readers.numbering import Houses, Numbering

NUMBERS_A_METRE = 100 / 110
FLOOR_M2_A_HOUSEHOLD = 100
KERB_M = 4.0  # A building that the pattern put nearer than this to the street's middle has no door.
NORTH_EAST = np.array([1.0, 1.0])


def numbered_houses(
    lines: Shapes, names: Sequence[str], spots: Floats, floor_m2: Floats, line: Ints
) -> Numbering:
    """Each spot is on a `line`. Numbers rise to the north or the east, and go on past a park."""
    courses, named = from_shapes(lines), TextColumn.of(names)
    start, end = first_points(courses).reshape(-1, 2, 2).swapaxes(0, 1)
    sense = np.sign((end - start) @ NORTH_EAST)[:, None]
    axes, name = np.zeros((len(named.distinct), 2)), named.position[line]
    np.add.at(axes, named.position, (end - start) * sense)
    axis = unit_vectors(axes)[name]
    along_m = shapely.line_locate_point(lines[line], shapely.points(spots))
    foot, _ = places_and_courses(courses, line, along_m)
    is_abreast = (along_m > 0) & (along_m < shapely.length(lines)[line])
    metres, origin = (foot * axis).sum(axis=1), np.full(len(axes), np.inf)
    np.minimum.at(origin, name, metres)
    (east, north), (ahead_east, ahead_north) = (spots - foot).T, axis.T
    left_m = ahead_east * north - ahead_north * east
    number = (
        2 * ((metres - origin[name]) * NUMBERS_A_METRE // 2).astype(np.int64) + 2 - (left_m > 0)
    )
    has_door = np.flatnonzero((np.abs(left_m) > KERB_M) & is_abreast)
    keys = name * (number.max() + 1) + number
    kept = has_door[np.unique(keys[has_door], return_index=True)[1]]
    houses = Houses(
        points=spots[kept],
        street=named.take(line[kept]),
        number=TextColumn.of(map(str, number[kept].tolist())),
        locality=TextColumn(("",), np.zeros(len(kept), np.int64)),
        flats=np.round(floor_m2[kept] / FLOOR_M2_A_HOUSEHOLD).astype(np.int64),
    )
    return Numbering(houses)
