"""Where OpenStreetMap's tags let a collection truck go."""

import math
import re
from typing import NamedTuple

from zonify.readers.tags import Tags, is_roundabout

# What a truck is, the most specific first. The first that a tag speaks of decides.
VEHICLES = ("hgv", "motor_vehicle", "vehicle")
BARRED = {"no", "private", "agricultural", "forestry", "emergency", "military", "psv", "bus"}

SOLID_BARRIERS = {
    "block", "bollard", "bus_trap", "cycle_barrier", "debris", "fence", "full-height_turnstile",
    "guard_rail", "hedge", "jersey_barrier", "kissing_gate", "log", "motorcycle_barrier", "planter",
    "retaining_wall", "stile", "tank_trap", "turnstile", "wall",
}  # fmt: skip
MOVABLE_BOLLARDS = ("rising", "removable", "foldable")

METRES_PER_FOOT, METRES_PER_INCH = 0.3048, 0.0254
METRES = {"": 1.0, "m": 1.0, "cm": 0.01, "ft": METRES_PER_FOOT}
TONNES = {"": 1.0, "t": 1.0, "kg": 0.001, "st": 0.90718, "lt": 1.01605, "lbs": 0.00045359}
NUMBER_AND_UNIT = re.compile(r"(\d+(?:[.,]\d+)?)\s*([a-z]*)")
FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:'|ft)\s*(?:(\d+(?:\.\d+)?)\s*(?:\"|''|in)?)?")


class Limits(NamedTuple):
    """The largest vehicle that may pass."""

    height_m: float = math.inf
    weight_t: float = math.inf
    width_m: float = math.inf


NO_LIMITS = Limits()
HEIGHT_KEYS = ("maxheight", "maxheight:physical")
WEIGHT_KEYS = ("maxweight", "maxweightrating")
WIDTH_KEYS = ("maxwidth", "maxwidth:physical")
LIMIT_KEYS = {key + end for key in HEIGHT_KEYS + WEIGHT_KEYS + WIDTH_KEYS for end in ("", ":hgv")}


def is_closed(tags: Tags) -> bool:
    is_for_emergencies = tags.get("service") == "emergency_access" and _access(tags) is None
    return is_for_emergencies or _is_barred(_access(tags)) or not any(_open_directions(tags))


def direction(tags: Tags) -> int:
    """1 if a truck may only follow the way's nodes, -1 if only run against them, else 0."""
    along, against = _open_directions(tags)
    return int(along) - int(against)


def blocks_the_way(tags: Tags) -> bool:
    """Whether a node stops a truck. A gate does only if it is locked, or shut to everyone."""
    barrier, access = tags.get("barrier"), _access(tags)
    if barrier in SOLID_BARRIERS:
        is_movable = tags.get("bollard") in MOVABLE_BOLLARDS
        return not is_movable if access is None else _is_barred(access)
    return barrier is not None and (access == "no" or tags.get("locked") == "yes")


def turn_rule(tags: Tags) -> str:
    """The restriction that binds a truck, such as no_left_turn, or an empty string."""
    kind, _, vehicle = tags.get("type", "").partition(":")
    if kind != "restriction":
        return ""
    excepted = _values(tags.get("except", ""))
    rule = tags.get("restriction", "") if vehicle in ("", *VEHICLES) else ""
    for vehicle in reversed(VEHICLES):
        rule = tags.get(f"restriction:{vehicle}", "" if vehicle in excepted else rule)
    return rule if rule.startswith(("no_", "only_")) and not rule.endswith("on_red") else ""


def limits(tags: Tags) -> Limits:
    """The tightest of the legal and the physical limits. One that cannot be read is none."""
    if LIMIT_KEYS.isdisjoint(tags):
        return NO_LIMITS

    def stated(key: str) -> str:
        return tags.get(f"{key}:hgv", tags.get(key, "")).strip().lower()

    return Limits(
        height_m=min(_metres(stated(key)) for key in HEIGHT_KEYS),
        weight_t=min(_measure(stated(key), TONNES) for key in WEIGHT_KEYS),
        width_m=min(_metres(stated(key)) for key in WIDTH_KEYS),
    )


def _access(tags: Tags) -> str | None:
    return next((tags[key] for key in (*VEHICLES, "access") if key in tags), None)


def _is_barred(value: str | None) -> bool:
    return value is not None and _values(value) <= BARRED


def _values(text: str) -> set[str]:
    return {value.strip().lower() for value in text.split(";")}


def _open_directions(tags: Tags) -> tuple[bool, bool]:
    """Whether one-way rules let a truck drive along the way's nodes, and against them."""
    keys = (*(f"oneway:{vehicle}" for vehicle in VEHICLES), "oneway")
    stated = next((tags[key].strip().lower() for key in keys if key in tags), "")
    implied = is_roundabout(tags) or tags.get("highway") == "motorway"
    if stated in ("-1", "reverse"):
        along, against = False, True
    else:
        one_way = stated in ("yes", "true", "1") or (implied and stated not in ("no", "false", "0"))
        along, against = True, not one_way
    return along and not _bars(tags, "forward"), against and not _bars(tags, "backward")


def _bars(tags: Tags, side: str) -> bool:
    """Whether a tag such as hgv:forward=no closes one direction."""
    for key in (*VEHICLES, "access"):
        if f"{key}:{side}" in tags:
            return _is_barred(tags[f"{key}:{side}"])
        if key in tags:
            break
    return False


def _metres(text: str) -> float:
    if imperial := FEET_AND_INCHES.fullmatch(text):
        return int(imperial[1]) * METRES_PER_FOOT + float(imperial[2] or 0) * METRES_PER_INCH
    return _measure(text, METRES)


def _measure(text: str, units: dict[str, float]) -> float:
    found = NUMBER_AND_UNIT.fullmatch(text)
    if not found or found[2] not in units:
        return math.inf
    return float(found[1].replace(",", ".")) * units[found[2]] or math.inf
