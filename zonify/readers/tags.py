"""What OpenStreetMap tags say that a thing is. For where a truck may go, see access.py."""

import re
from collections.abc import Mapping

from zonify.text.names import one_line

Tags = Mapping[str, str]
RIVERS = ("river", "canal")
RAILWAYS = ("rail", "light_rail", "narrow_gauge")
PASSAGES = ("no", "building_passage", "passage")  # Tunnels that have doors all the same.
MOST_FLOORS = 200
WIDE_LANES, WIDE_M = 4, 12
FIRST_NUMBER = re.compile(r"[0-9]{1,3}")
UNINHABITED = {"no", "garage", "garages", "shed", "roof", "carport", "greenhouse", "ruins"}


def road_name(tags: Tags) -> str:
    return one_line(tags.get("name") or tags.get("ref") or "")


def latin_name(tags: Tags) -> str:
    """The name in Latin letters, for where its own script cannot be printed; or ""."""
    romanised = [key for key in tags if key.startswith("name:") and key.endswith(("Latn", "_rm"))]
    keys = ("name:latin", "name:en", "int_name", *sorted(romanised))
    return next((one_line(tags[key]) for key in keys if tags.get(key)), "")


def is_doorless(tags: Tags) -> bool:
    """Whether neither kerb can have a door: a tunnel, a bridge or a motorroad."""
    in_tunnel = tags.get("tunnel", "no") not in PASSAGES
    return in_tunnel or tags.get("bridge", "no") != "no" or tags.get("motorroad") == "yes"


def is_roundabout(tags: Tags) -> bool:
    return tags.get("junction") in ("roundabout", "circular")


def is_turning_place(tags: Tags) -> bool:
    return tags.get("highway") in ("turning_circle", "turning_loop", "mini_roundabout")


def is_wide(tags: Tags) -> bool:
    """Whether a crew could not safely cross it."""
    lanes, width = (FIRST_NUMBER.match(tags.get(key, "")) for key in ("lanes", "width"))
    in_metres = width is not None and not any(mark in tags["width"] for mark in ("'", "ft"))
    return bool(lanes and int(lanes[0]) >= WIDE_LANES) or bool(
        width and in_metres and int(width[0]) >= WIDE_M
    )


def is_barrier(tags: Tags) -> bool:
    on_the_surface = tags.get("tunnel", "no") == "no"
    main_line = tags.get("railway") in RAILWAYS and "service" not in tags
    return on_the_surface and (main_line or tags.get("waterway") in RIVERS)


def is_named_area(tags: Tags) -> bool:
    return "name" in tags and ("boundary" in tags or "place" in tags)


def floors(tags: Tags) -> float:
    """The floors of a building that produces waste, and 0 for anything else."""
    if tags.get("building", "no") in UNINHABITED:
        return 0.0
    try:
        levels = float(tags.get("building:levels", "1"))
    except ValueError:
        return 1.0
    return levels if 1 <= levels <= MOST_FLOORS else 1.0
