"""Where OpenStreetMap's tags let a collection truck go."""

from zonify.readers.conditions import clauses
from zonify.readers.tags import Tags, is_roundabout

# What a truck is, the most specific first. The first that a tag speaks of decides.
VEHICLES = ("hgv", "motor_vehicle", "vehicle")
BARRED = {"no", "private", "agricultural", "forestry", "emergency", "military", "psv", "bus"}

SOLID_BARRIERS = {
    "block", "bollard", "bus_trap", "cycle_barrier", "debris", "ditch", "fence",
    "full-height_turnstile", "guard_rail", "hedge", "jersey_barrier", "kissing_gate", "log",
    "motorcycle_barrier", "planter", "retaining_wall", "stile", "tank_trap", "turnstile", "wall",
}  # fmt: skip
MOVABLE_BOLLARDS = ("rising", "removable", "foldable")


def is_closed(tags: Tags) -> bool:
    is_for_emergencies = tags.get("service") == "emergency_access" and access_of(tags) is None
    is_banned = is_barred(access_of(tags)) and not lets_in_for_access(tags)
    return is_for_emergencies or is_banned or not any(_open_directions(tags))


def direction(tags: Tags) -> int:
    """1 if a truck may only follow the way's nodes, -1 if only run against them, else 0."""
    along, against = _open_directions(tags)
    return int(along) - int(against)


def blocks_the_way(tags: Tags) -> bool:
    """Whether a node stops a truck. A gate does only if it is locked, or shut to everyone."""
    barrier, access = tags.get("barrier"), access_of(tags)
    if barrier in SOLID_BARRIERS:
        is_movable = tags.get("bollard") in MOVABLE_BOLLARDS
        return not is_movable if access is None else is_barred(access)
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


def access_keys(tags: Tags) -> list[str]:
    """Those that can bind a truck: the one that decides, and any that is more specific."""
    keys = [*VEHICLES, "access"]
    return keys[: next((n for n, key in enumerate(keys, 1) if key in tags), len(keys))]


def access_of(tags: Tags) -> str | None:
    return next((tags[key] for key in (*VEHICLES, "access") if key in tags), None)


def lets_in_for_access(tags: Tags) -> bool:
    """Whether a ban has an exception such as `hgv:conditional=yes @ delivery`."""
    return is_barred(access_of(tags)) and any(
        clause.is_for_access and not is_barred(clause.value)
        for key in access_keys(tags)
        for clause in clauses(tags.get(f"{key}:conditional", ""))
    )


def is_barred(value: str | None) -> bool:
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
            return is_barred(tags[f"{key}:{side}"])
        if key in tags:
            break
    return False
