"""Waste from the households at each address."""

from dataclasses import replace

import numpy as np

from zonify.city.address_titles import titles_of
from zonify.city.model import City
from zonify.city.waste import Recipe, Stops, Waste
from zonify.errors import InputError
from zonify.numeric.arrays import Floats, sums
from zonify.numeric.text_column import TextColumn
from zonify.settings.waste import Assumptions
from zonify.text.messages import Message
from zonify.waste.units import describe_unit, load_of_one

BY_ADDRESSES = "addresses"


def waste_by_addresses(
    city: City,
    *,
    persons_per_household: float = Assumptions.persons_per_household,
    kg_per_person_day: float = Assumptions.kg_per_person_day,
    days: float = Assumptions.days,
) -> City:
    """Put each household's waste at its address. The addresses are then the routes' stops too.

    Args:
        city: From `load_addresses`. It is not changed.
        persons_per_household: How many live in one.
        kg_per_person_day: Kilograms that one person throws away in a day.
        days: Days between collections.

    Returns:
        The city with that waste.

    Raises:
        InputError: The city has no addresses, or a number is out of range.
    """
    if (addresses := city.addresses) is None:
        raise InputError("There are no addresses to put the waste at; give them first.")
    options = {
        "persons_per_household": persons_per_household,
        "kg_per_person_day": kg_per_person_day,
        "days": days,
    }
    assumed = Assumptions(**options)
    kg = addresses.homes * load_of_one("households", "collection", assumed)
    source = Message(
        "From {count} address, with {total} {unit}.",
        "From {count} addresses, with {total} {unit}.",
        count=addresses.placed,
        total=round(addresses.households),
        unit=describe_unit("households", "collection", assumed),
    )
    waste = Waste(
        sums(addresses.kerb, kg, len(city.blocks.block)),
        "kg",
        source,
        recipe=Recipe(BY_ADDRESSES, options),
        stops=_stops(city, kg),
        gap_days=assumed.days,
        homes=sums(addresses.kerb, addresses.homes, len(city.blocks.block)),
    )
    return replace(city, waste=waste)


def _stops(city: City, kg: Floats) -> Stops:
    """The flats of one house are one stop."""
    addresses = city.addresses
    assert addresses
    rows = np.flatnonzero(addresses.is_placed)
    titles = titles_of(city, rows.tolist())
    houses = np.column_stack([TextColumn.of(titles).position, addresses.kerb[rows]])
    _, first, stop = np.unique(houses, axis=0, return_index=True, return_inverse=True)
    load = sums(stop.ravel(), kg[rows], len(first))
    ids = tuple(titles[each] for each in first)
    return Stops(ids, addresses.xy[rows[first]], addresses.kerb[rows[first]], load, "address")
