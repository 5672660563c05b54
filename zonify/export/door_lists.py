"""What a zone's sheet says of single addresses."""

from collections import defaultdict

import numpy as np

from zonify.addresses.house_numbers import counts_from_corners, house_number
from zonify.addresses.words import runs_of_numbers
from zonify.city.address_titles import titles_of
from zonify.city.addresses import Doubt
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of
from zonify.plan.households import zones_of_addresses
from zonify.plan.model import Plan
from zonify.text.messages import Message
from zonify.text.names import natural_order


class DoorLists:
    """`owners` has no zone for a kerb that is not collected."""

    def __init__(self, plan: Plan, owners: Ints) -> None:
        self.city, self.owners = plan.city, owners
        addresses, blocks = plan.city.addresses, plan.city.blocks
        # By the name of the street that they are collected from: each number's zone, and its text.
        self._numbers: dict[int, dict[int, tuple[int, str]]] = defaultdict(dict)
        if addresses is None:
            return
        is_own = addresses.has_own_door & ~addresses.with_doubt(Doubt.OFF_STREET)
        for row in np.flatnonzero(is_own).tolist():
            street, kerb = addresses.street.at(row), addresses.kerb[row]
            if number := house_number(addresses.number.at(row), counts_from_corners(street)):
                text = number.key if number.corner else str(number.value)
                self._numbers[blocks.name[edge_of(kerb)]][number.value] = owners[kerb], text

    def streets_of(self, label: int) -> list[str]:
        """A street that another zone has a part of comes with this zone's house numbers."""
        blocks, names = self.city.blocks, self.city.names
        own = np.unique(
            blocks.name[edge_of(np.flatnonzero((self.owners == label) & (blocks.kerb_m > 0)))]
        )
        in_order = sorted(filter(None, own.tolist()), key=lambda name: natural_order(names[name]))
        return [self._with_numbers(name, label) for name in in_order]

    def _with_numbers(self, name: int, label: int) -> str:
        numbers = self._numbers.get(name, {})
        own = {value for value, (zone, _) in numbers.items() if zone == label}
        if len(own) in (0, len(numbers)):
            return self.city.names[name]
        runs = runs_of_numbers(own, {value: text for value, (_, text) in numbers.items()})
        return Message("{street} ({numbers})", street=self.city.names[name], numbers=runs)


def notes_of(plan: Plan, label: int) -> list[tuple[str, str]]:
    """Each address of the zone that has a note, and that note. One that is only known to be on a
    shared street is told to every zone of that street."""
    city, addresses = plan.city, plan.city.addresses
    if addresses is None or not any(addresses.notes.distinct):
        return []
    has_note = np.array(list(map(bool, addresses.notes.distinct)))[addresses.notes.position]
    zone, name = zones_of_addresses(city, plan.owners), city.blocks.name[edge_of(addresses.kerb)]
    own_names = city.blocks.name[
        edge_of(np.flatnonzero((plan.owners == label) & (city.blocks.kerb_m > 0)))
    ]
    may_be_here = addresses.is_placed & ~addresses.has_own_door & np.isin(name, own_names)
    rows = np.flatnonzero(has_note & ((zone == label) | may_be_here)).tolist()
    rows.sort(
        key=lambda r: (natural_order(addresses.street.at(r)), natural_order(addresses.number.at(r)))
    )
    return list(
        dict.fromkeys(zip(titles_of(city, rows), map(addresses.notes.at, rows), strict=True))
    )
