"""Waste estimated from the map alone: by street length, or by buildings."""

from dataclasses import replace

from zonify.city.even_waste import KG_PER_KM, by_street_length
from zonify.city.model import City, Recipe, Waste
from zonify.errors import InputError
from zonify.numeric.arrays import sums
from zonify.settings import checked_number
from zonify.text.messages import Message
from zonify.waste.kerbs import kerb_of_points
from zonify.waste.units import DAYS, KG_PER_PERSON_DAY, Assumptions

FLOOR_M2_PER_PERSON = 40.0
NOTICEABLE_PERCENT = 20


def waste_by_length(city: City, kg_per_km: float = KG_PER_KM) -> City:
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
    floor_m2_per_person: float = FLOOR_M2_PER_PERSON,
    kg_per_person_day: float = KG_PER_PERSON_DAY,
    days: float = DAYS,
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
    room = checked_number(Message("Floor area per person (m²)"), floor_m2_per_person, 1.0, 1e4)
    if not len(city.buildings):
        raise InputError(
            "The map has no buildings in the service area; use street length or a waste table."
        )
    xy, floor_m2 = city.buildings[:, :-1], city.buildings[:, -1]
    kg = floor_m2 / room * Assumptions(kg_per_person_day, days).factor("persons")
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
    note = Message(
        "{share}% of the streets face blocks with no mapped building, and get no waste.",
        share=share,
    )
    notes = (note,) if share > NOTICEABLE_PERCENT else ()
    options = {"floor_m2_per_person": room, "kg_per_person_day": kg_per_person_day, "days": days}
    waste = Waste(load, "kg", source, notes, recipe=Recipe("buildings", options), gap_days=days)
    return replace(city, waste=waste)
