"""Give a mixed fleet, and the areas that only some of its trucks may enter."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from zonify.actions.operation import change_operation
from zonify.errors import InputError
from zonify.project.model import Project
from zonify.readers.files import Source
from zonify.readers.fleet_file import load_fleet
from zonify.settings.reading import ZonesReading
from zonify.settings.truck import TruckType
from zonify.settings.truck_types import type_key
from zonify.today.reading import read_zones

DECIMALS = 7


def read_fleet(project: Project, source: Source) -> Project:
    return use_fleet(project, load_fleet(source))


def use_fleet(project: Project, fleet: Sequence[TruckType]) -> Project:
    """A type keeps out of the areas that its namesake did, and a new one out of them all."""
    earlier = {type_key(each.name): each.keeps_out_of for each in project.operation.fleet}
    marked = marked_areas(project)
    kept = [replace(each, keeps_out_of=earlier.get(type_key(each.name), marked)) for each in fleet]
    if marked and kept and all(each.keeps_out_of == marked for each in kept):
        kept = [
            replace(each, keeps_out_of=()) if each in _smallest(kept) else each for each in kept
        ]
    return change_operation(project, fleet=kept)


def marked_areas(project: Project) -> tuple[str, ...]:
    return tuple(dict.fromkeys(a for each in project.operation.fleet for a in each.keeps_out_of))


def mark_narrow_areas(project: Project, source: Source | None) -> Project:
    """Only the type that an area's row names may enter it, or else the smallest. None takes the
    marks away."""
    if not (fleet := project.operation.fleet):
        raise InputError("Areas for small trucks need a fleet with several types; give that first.")
    barred: dict[str, list[str]] = {each.name: [] for each in fleet}
    areas = source and read_zones(project.city, source, ZonesReading(name="", day=""))
    for position, shape in enumerate(areas.shapes if areas else ()):
        named = areas.truck_types[position] if areas and areas.truck_types else ""
        allowed = _named(fleet, named) if named else _smallest(fleet)
        text = shapely.to_wkt(project.city.projection.to_degrees(shape), DECIMALS)
        for each in fleet:
            barred[each.name] += [text] * (each not in allowed)
    marked = [replace(each, keeps_out_of=tuple(barred[each.name])) for each in fleet]
    return change_operation(project, fleet=marked)


def _smallest(fleet: Sequence[TruckType]) -> list[TruckType]:
    least = min(each.capacity or 0 for each in fleet if each.count)
    return [each for each in fleet if (each.capacity or 0) <= least]


def _named(fleet: Sequence[TruckType], cell: str) -> list[TruckType]:
    """Several names are joined by + or by semicolons."""
    of_key = {type_key(each.name): each for each in fleet}
    names = [cell] if type_key(cell) in of_key else cell.replace("+", ";").split(";")
    if unknown := [name for name in names if type_key(name) not in of_key]:
        raise InputError(
            "The fleet has no type “{name}”; choose one of: {choices}.",
            name=unknown[0].strip(),
            choices=[each.name for each in fleet],
        )
    return [of_key[type_key(name)] for name in names]
