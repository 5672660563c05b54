from itertools import combinations

import numpy as np
import pytest
from matplotlib.colors import to_rgb

import zonify
from zonify.numeric.colours import COLOURS
from zonify.ui.maps.overlay import Overlay

# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
EYES = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]])


def as_seen(colour, eye):
    """In CIELAB, where a distance of 2 is just noticeable."""
    on_map = np.array(to_rgb(colour)) * Overlay.fill + 1 - Overlay.fill
    x, y, z = np.cbrt(TO_XYZ @ np.clip(eye @ ((on_map + 0.055) / 1.055) ** 2.4, 0, 1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("eye", EYES)
def test_any_two_colours_stay_apart(eye):
    seen = [as_seen(colour, np.array(EYES[eye])) for colour in COLOURS]
    assert min(np.linalg.norm(one - other) for one, other in combinations(seen, 2)) > 14


def test_zones_that_touch_differ_even_with_a_zone_for_each_block(town):
    plan = zonify.solve(town, zonify.FleetSettings(trucks=64))
    colours = np.array([zone.colour for zone in plan.zones])[town.blocks.neighbours(plan.labels)]
    assert (colours[:, 0] != colours[:, 1]).all()
