"""Which streets of a map are served, and how a file of street lines is read."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from zonify.settings.reading import column, coordinate_system
from zonify.settings.setting import KM, Listed, setting, settings_of
from zonify.support.road_kinds import ROAD_KINDS, SERVED_KINDS
from zonify.text.messages import Message


def _meanings(label: Message, help: Message, flag: str) -> Any:
    return setting({}, label, help, listed=Listed.REPEATED, flag=flag, form="VALUE=MEANING")


@dataclass(frozen=True, kw_only=True)
class MapSettings:
    radius_km: float | None = setting(None, Message("Radius"), unit=KM, bounds=(0.05, 100.0))
    roads: tuple[str, ...] = setting(
        SERVED_KINDS,
        Message("Kinds of road that are served (OpenStreetMap's names)"),
        choices={kind: kind for kind in ROAD_KINDS},
        listed=Listed.COMMAS,
        form="KIND",
    )
    crs: str | None = coordinate_system()
    credit: str | None = setting(
        None,
        Message("Owner of the streets"),
        Message("Named on every map and in every export."),
        form="OWNER",
    )


@dataclass(frozen=True, kw_only=True)
class StreetColumns:
    """How to read a file of street lines, for `load_city`.

    A column left as None is guessed, and "" means that there is none.

    Attributes:
        name: The column of street names.
        direction: The column that says which streets are one-way.
        kind: The column of road classes.
        level: The column that says which lines pass over or under others.
        directions: What values of that column mean: "both", "forward" (as the line is drawn),
            "backward", "closed", "north", "east", "south" or "west".
        kinds: What values of that column mean: an OpenStreetMap `highway` kind, "private", or
            "none" for a line that is no road.
        levels: What values of that column mean: a whole number, with 0 on the ground.
    """

    name: str | None = column(Message("Street name"))
    direction: str | None = column(Message("Direction"))
    kind: str | None = column(Message("Class of road"), flag="class")
    level: str | None = column(Message("Level"))
    directions: Mapping[str, str] = _meanings(
        Message("Direction"),
        Message("A value means both, forward, backward, closed, or a way such as north."),
        "direction-value",
    )
    kinds: Mapping[str, str] = _meanings(
        Message("Class of road"),
        Message("A value means a highway kind such as residential, or private, or none."),
        "class-value",
    )
    levels: Mapping[str, int] = _meanings(
        Message("Level"),
        Message("A value means a whole number, with 0 on the ground."),
        "level-value",
    )


# The columns of a street file, and their labels.
ROLES = {name: each.label for name, each in settings_of(StreetColumns).items() if not each.listed}
