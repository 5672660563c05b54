"""The quadrant is the neighbourhood of every search: what lies farther apart does not change
together. A larger one has more combinations to try, and so gets a larger budget."""

import numpy as np

from zonify.cover.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints
from zonify.settings.cover import CoverSettings
from zonify.settings.search import EFFORTS


def quadrant_m(settings: CoverSettings) -> Floats:
    return np.array([settings.quadrant_width_km, settings.quadrant_height_km]) * 1000


def budget_share(settings: CoverSettings) -> float:
    """1 at normal effort, for a quadrant that is as many diagonals wide as the thesis's."""
    diagonals = (
        np.sqrt(quadrant_m(settings).prod()) / 1000 / ((settings.min_km + settings.max_km) / 2)
    )
    share = diagonals / TUNING.usual_quadrant_diagonals
    share = np.clip(share, TUNING.least_budget_share, TUNING.most_budget_share)
    return float(share * EFFORTS[settings.effort])


def in_half_quadrants(centres: Floats, settings: CoverSettings) -> Floats:
    """A place is in the quadrant centred on another if neither coordinate differs by over 1."""
    return centres / (quadrant_m(settings) / 2)


def grid_cells(centres: Floats, corner: Floats, settings: CoverSettings, shift: float) -> Ints:
    """The column and row of each centre's quadrant, in a grid moved by a share of one."""
    size = quadrant_m(settings)
    is_divided = (centres - corner).max(axis=0) > size
    return np.floor((centres - corner) / size + shift * is_divided).astype(np.int64)
