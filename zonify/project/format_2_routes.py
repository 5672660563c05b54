"""What format 2 lacked of the streets' rules, and of routes."""

import numpy as np

from zonify.numeric.arrays import Ragged
from zonify.project.archive import Document
from zonify.readers.road_rules import NO_LIMITS

OLD_LIMITS = ("max_height_m", "max_weight_t", "max_width_m")


def streets_with_rules(streets: Document) -> Document:
    """It had three limits, the same both ways."""
    count = len(streets["ends"])
    limits = np.full((count, len(NO_LIMITS)), np.inf)
    limits[:, : len(OLD_LIMITS)] = np.column_stack([streets[name] for name in OLD_LIMITS])
    return {name: value for name, value in streets.items() if name not in OLD_LIMITS} | {
        "limits": np.repeat(limits, 2, axis=0),
        "for_access": np.zeros(count, bool),
        "cautions": (),
        "max_speed_kmh": np.full(count, np.inf),
        "turning_places": Ragged(np.empty(0), np.zeros(count + 1, np.int64)),
    }
