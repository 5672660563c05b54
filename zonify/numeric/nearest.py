"""Find the points near others."""

from typing import Any

import numpy as np
import shapely

from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.numeric.lines import to_shapes

Tree = Any  # SciPy's KDTree.

GROUPS_APART_M, GROUPS_IN_A_ROW = 4e6, 1000


def tree_of(points: Floats) -> Tree:
    from scipy.spatial import KDTree  # It is slow to import, and many a command never needs it.

    return KDTree(points)


def nearest_of_own(
    courses: Ragged, group: Ints, xy: Floats, own_group: Ints
) -> tuple[Ints, Floats]:
    """For each point, the nearest line of its own group and the distance; or -1 and infinity."""
    line, apart_m = np.full(len(xy), -1), np.full(len(xy), np.inf)
    asked = np.flatnonzero(np.isin(own_group, group))
    # With the groups moved far apart, one tree serves them all.
    shapes = to_shapes(courses._replace(items=moved_apart(courses.items, group[courses.owners])))
    points = shapely.points(moved_apart(xy[asked], own_group[asked]))
    (point, nearest), metres = shapely.STRtree(shapes).query_nearest(
        points, return_distance=True, all_matches=False
    )
    line[asked[point]], apart_m[asked[point]] = nearest, metres
    return line, apart_m


def moved_apart(xy: Floats, group: Ints) -> Floats:
    """So that no point is near one of another group."""
    return xy + GROUPS_APART_M * np.column_stack(np.divmod(group, GROUPS_IN_A_ROW))
