"""Find the points near others."""

from typing import Any

from zonify.numeric.arrays import Floats

Tree = Any  # SciPy's KDTree.


def tree_of(points: Floats) -> Tree:
    from scipy.spatial import KDTree  # It is slow to import, and many a command never needs it.

    return KDTree(points)
