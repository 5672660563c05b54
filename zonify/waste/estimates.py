"""Waste estimated from the map alone: by street length, or by buildings."""

from dataclasses import replace

from zonify.city.even_waste import KG_PER_KM, by_street_length
from zonify.city.model import City, Waste
from zonify.errors import InputError
from zonify.messages import Message
from zonify.numeric.arrays import sums
from zonify.settings import checked_number
from zonify.waste.kerbs import kerb_of_points

KG_PER_PERSON_DAY = 1.0
DAYS = 2.0
FLOOR_M2_PER_PERSON = 40.0


def kg_per_person(kg_per_person_day: float, days: float) -> float:
    return checked_number(
        Message("Kilograms per person per day"), kg_per_person_day, 0.0, 1000.0
    ) * checked_number(Message("Days between collections"), days, 0.01, 365.0)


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
    kg = city.buildings[:, 2] / room * kg_per_person(kg_per_person_day, days)
    load = sums(kerb_of_points(city.blocks, city.buildings[:, :2]), kg, len(city.blocks.block))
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
    return replace(city, waste=Waste(load, "kg", source, (note,) if share > 20 else ()))
