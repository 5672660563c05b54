"""What format 2 lacked of the streets' rules, and of routes."""

import numpy as np

from zonify.numeric import lines
from zonify.numeric.arrays import Ragged
from zonify.numeric.half_edges import street_of
from zonify.project.archive import Document
from zonify.readers.road_rules import NO_LIMITS
from zonify.routes.course import Course, Remarks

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


def routes_with_parts(routes: Document | None, streets: Document) -> Document | None:
    """Its routes drove whole streets, and did not record which kerbs they collected."""
    if not routes:
        return routes
    arcs, no_rows = routes["courses"]["arcs"], np.zeros(len(routes["each"]) + 1, np.int64)
    nothing = Ragged(np.empty(0, np.int64), no_rows)
    parts = {
        "from_m": Ragged(np.zeros(len(arcs.items)), arcs.starts),
        "to_m": Ragged(lines.lengths(streets["lines"])[street_of(arcs.items)], arcs.starts),
    }
    return routes | {
        "each": [each | {"detour_m": 0.0, "is_from_format_2": True} for each in routes["each"]],
        "courses": dict.fromkeys(Course._fields, nothing) | routes["courses"] | parts,
        "remarks": dict.fromkeys(Remarks._fields, nothing) | routes["remarks"],
    }
