"""Waste estimated from the map alone: by street length, or by buildings."""

from dataclasses import replace

from zonify.city.even_waste import by_street_length
from zonify.city.model import City
from zonify.city.waste import Recipe, Waste
from zonify.errors import InputError
from zonify.findings.waste import STREETS_WITHOUT_BUILDINGS
from zonify.numeric.arrays import sums
from zonify.settings.waste import Assumptions
from zonify.text.messages import Message
from zonify.waste.kerbs import kerb_of_points
from zonify.waste.units import load_of_one

NOTICEABLE_PERCENT = 20


def waste_by_length(city: City, kg_per_km: float = Assumptions.kg_per_km) -> City:
    """Put the same waste on every kilometre of street.

    Args:
        city: It is not changed.
        kg_per_km: Kilograms at each collection, for both kerbs together.

    Returns:
        The city with that waste.

    Raises:
        InputError: The rate is negative, or no number.
    """
    return replace(city, waste=by_street_length(city.blocks, kg_per_km))


def waste_by_buildings(
    city: City,
    *,
    floor_m2_per_person: float = Assumptions.floor_m2_per_person,
    kg_per_person_day: float = Assumptions.kg_per_person_day,
    days: float = Assumptions.days,
) -> City:
    """Estimate the waste from the floor area of the map's buildings.

    Args:
        city: It is not changed. A download needs `buildings=True`.
        floor_m2_per_person: Square metres of floor for each resident.
        kg_per_person_day: Kilograms that one person throws away in a day.
        days: Days between collections.

    Returns:
        The city with that waste. `waste.notes` says if many streets have no mapped building.

    Raises:
        InputError: The service area has no buildings, or a number is out of range.
    """
    assumed = Assumptions(
        floor_m2_per_person=floor_m2_per_person, kg_per_person_day=kg_per_person_day, days=days
    )
    room = assumed.floor_m2_per_person
    if not len(city.buildings):
        raise InputError(
            "The map has no buildings in the service area; use street length or a waste table."
        )
    xy, floor_m2 = city.buildings[:, :-1], city.buildings[:, -1]
    kg = floor_m2 / room * load_of_one("persons", "collection", assumed)
    load = sums(kerb_of_points(city.blocks, xy), kg, len(city.blocks.block))
    source = Message(
        "From {count} buildings, assuming {room} m² of floor per person, "
        "{kg} kg per person per day and {days} days between collections.",
        count=len(kg),
        room=room,
        kg=kg_per_person_day,
        days=days,
    )
    bare = city.blocks.total(city.blocks.kerb_m) @ (city.blocks.total(load) == 0)
    share = round(100 * bare / city.blocks.kerb_m.sum())
    finding = STREETS_WITHOUT_BUILDINGS(share=share)
    findings = (finding,) if share > NOTICEABLE_PERCENT else ()
    options = {"floor_m2_per_person": room, "kg_per_person_day": kg_per_person_day, "days": days}
    waste = Waste(load, "kg", source, findings, recipe=Recipe("buildings", options), gap_days=days)
    return replace(city, waste=waste)
