"""What OpenStreetMap tags mean for a collection truck."""

from collections.abc import Mapping

from zonify.names import one_line

Tags = Mapping[str, str]
RIVERS = ("river", "canal")
RAILWAYS = ("rail", "light_rail", "narrow_gauge")
UNINHABITED = {"no", "garage", "garages", "shed", "roof", "carport", "greenhouse", "ruins"}


def road_name(tags: Tags) -> str:
    return one_line(tags.get("name") or tags.get("ref") or "")


def direction(tags: Tags) -> int:
    """1 if traffic follows the way's nodes, -1 if it runs against them, 0 if both."""
    stated = tags.get("oneway", "").strip().lower()
    if stated in ("yes", "true", "1"):
        return 1
    if stated in ("-1", "reverse"):
        return -1
    implied = tags.get("junction") in ("roundabout", "circular") or tags["highway"] == "motorway"
    return int(implied and stated not in ("no", "false", "0"))


def is_closed(tags: Tags) -> bool:
    return tags.get("access") in ("no", "private")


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
    return levels if 1 <= levels <= 200 else 1.0


def turn_rule(tags: Tags) -> str:
    """The restriction that binds a truck, such as no_left_turn, or an empty string."""
    if not tags.get("type", "").startswith("restriction") or "hgv" in tags.get("except", ""):
        return ""
    rule = tags.get("restriction:hgv") or tags.get("restriction", "")
    return rule if rule.startswith(("no_", "only_")) and not rule.endswith("on_red") else ""
