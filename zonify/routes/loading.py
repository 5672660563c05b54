"""How long it takes to lift the waste: by households where they are known, or else by the load."""

import numpy as np

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.numeric.arrays import Floats, sums
from zonify.settings.routes import USUAL_SECONDS_PER_HOUSEHOLD, RouteSettings
from zonify.text.messages import Message

# Items on a kilometre of the streets that have any. Containers stand much farther apart.
LEAST_HOUSE_BINS_PER_KM = 30.0


def household_bins(city: City, route_settings: RouteSettings) -> Floats | None:
    """By kerb. It is None if the loading is timed by the tonne or by the container."""
    waste, is_asked = city.waste, route_settings.seconds_per_household is not None
    if waste.unit == "count":
        has_own_time = route_settings.minutes_per_item != RouteSettings.minutes_per_item
        return waste.load if is_asked or (not has_own_time and _is_one_a_house(city)) else None
    has_own_time = route_settings.minutes_per_tonne != RouteSettings.minutes_per_tonne
    if waste.homes is not None and (is_asked or not has_own_time):
        return waste.homes
    if is_asked and city.addresses:
        return sums(city.addresses.kerb, city.addresses.homes, len(waste.load))
    return None


def loading_hours_per_unit(city: City, route_settings: RouteSettings) -> Floats:
    """By kerb, for a unit of its load."""
    load, bins = city.waste.load, household_bins(city, route_settings)
    if bins is not None:
        hours = bins * _seconds_a_bin(route_settings) / 3600
        return np.divide(hours, load, out=np.zeros(len(load)), where=load > 0)
    is_kg = city.waste.unit == "kg"
    minutes = route_settings.minutes_per_tonne / 1000 if is_kg else route_settings.minutes_per_item
    return np.full(len(load), minutes / 60)


def describe_loading(city: City, route_settings: RouteSettings) -> Message:
    if household_bins(city, route_settings) is not None:
        return Message(
            "{count} second for a household's bin",
            "{count} seconds for a household's bin",
            count=_seconds_a_bin(route_settings),
        )
    if city.waste.unit == "kg":
        return Message(
            "{count} minute to load a tonne",
            "{count} minutes to load a tonne",
            count=route_settings.minutes_per_tonne,
        )
    return Message(
        "{count} minute to load an item",
        "{count} minutes to load an item",
        count=route_settings.minutes_per_item,
    )


def _seconds_a_bin(route_settings: RouteSettings) -> float:
    given = route_settings.seconds_per_household
    return USUAL_SECONDS_PER_HOUSEHOLD if given is None else given


def _is_one_a_house(city: City) -> bool:
    has_any = np.repeat(city.waste.load.reshape(-1, 2).any(axis=1), 2)
    street_km = city.blocks.kerb_m[has_any].sum() / KERB_M_PER_STREET_KM
    stops = city.waste.stops
    # Many items at a few places are containers, however dense.
    places = len(stops.ids) if stops else city.waste.total
    return bool(min(places, city.waste.total) >= LEAST_HOUSE_BINS_PER_KM * street_km > 0)
