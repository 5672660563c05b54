"""Check the types of a mixed fleet."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from zonify.errors import InputError
from zonify.settings.checks import checked_number
from zonify.settings.routes import CAPACITIES, RouteSettings
from zonify.settings.truck import TRUCK_SIZES, TruckType
from zonify.text.messages import Message
from zonify.text.names import folded, one_line

MOST_TYPES, LONGEST_NAME = 12, 40
TRUCK_COUNTS, COSTS = (0, 1_000_000), (0.0, 1e12)
COUNT, CAPACITY, COST = Message("Trucks"), Message("Truck capacity"), Message("Cost a year")


def checked_fleet(types: Any) -> tuple[TruckType, ...]:
    fleet = tuple(types) if isinstance(types, Iterable) else (types,)
    if not all(isinstance(each, TruckType) for each in fleet):
        raise InputError("The fleet must be a list of TruckType.")
    if len(fleet) > MOST_TYPES:
        raise InputError(
            "A fleet has up to {limit} types; put trucks that are alike in one row.",
            limit=MOST_TYPES,
        )
    fleet = tuple(map(_checked_type, fleet))
    names = [type_key(each.name) for each in fleet]
    if "" in names or len(set(names)) < len(names):
        raise InputError("Give each type of truck a name of its own.")
    if fleet and not any(each.count for each in fleet):
        raise InputError("The fleet has no trucks; give a type a count.")
    return fleet


def type_key(name: str) -> str:
    """Names match whatever their case and accents."""
    return folded(name) or name


def _checked_type(truck: TruckType) -> TruckType:
    def of_it(label: Message) -> Message:
        return Message("{label} (“{name}”)", label=label, name=truck.name)

    size: dict[str, Any] = truck.size | {"keeps_out_of": truck.keeps_out_of}
    way = RouteSettings(**size)
    return replace(
        truck,
        name=one_line(truck.name)[:LONGEST_NAME],
        count=checked_number(of_it(COUNT), truck.count, *TRUCK_COUNTS),
        capacity=checked_number(of_it(CAPACITY), truck.capacity, *CAPACITIES),
        cost=None if truck.cost is None else checked_number(of_it(COST), truck.cost, *COSTS),
        keeps_out_of=way.keeps_out_of,
        **{name: getattr(way, name) for name in TRUCK_SIZES},
    )
