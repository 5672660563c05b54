"""The trucks that today's zones have in their own file, and what is wrong with their days."""

from collections.abc import Iterator, Sequence

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.findings.model import Finding
from zonify.findings.schedules import DAYS_NOT_UNDERSTOOD, TRUCK_BOOKED_TWICE
from zonify.numeric.arrays import Floats
from zonify.readers.headers import words_of
from zonify.schedule.model import Schedule
from zonify.text.messages import first_few
from zonify.text.names import natural_order
from zonify.week.trucks import NO_TRUCK, with_trucks, without_clashes

EXAMPLE_ROUND = "Mon+Thu"


def with_own_trucks(
    schedules: Sequence[Schedule], amounts: Floats, own: Sequence[str]
) -> tuple[tuple[int, ...], tuple[str, ...]]:
    """Each zone's truck, and the trucks' names. One that is busy or missing is dealt anew."""
    numbers, names = _numbered(schedules, own)
    trucks = with_trucks(schedules, amounts, numbers and without_clashes(schedules, numbers))
    return trucks, names if trucks else ()


def count_of_trucks(zones: ExistingZones) -> int:
    """Their own, or else the fewest that their days allow. It is 0 while those are not known."""
    trucks, _ = with_own_trucks(zones.schedules, np.ones(len(zones.names)), zones.trucks)
    return len(set(trucks) - {NO_TRUCK})


def findings_of_zones(zones: ExistingZones) -> tuple[Finding, ...]:
    """Those of reading them, and those that a change to their days' meanings can cure."""
    return (*zones.findings, *unread_findings(zones.schedules), *_booked_twice(zones))


def unread_findings(schedules: Sequence[Schedule]) -> Iterator[Finding]:
    if unread := list({each.text: each for each in schedules if each.unread}.values()):
        shown = next((each for each in unread if each.likely), unread[0])
        yield DAYS_NOT_UNDERSTOOD(
            count=len(unread),
            values=first_few([f"“{text}”" for text in sorted(each.text for each in unread)]),
            example=f'"{shown.text}={shown.likely or EXAMPLE_ROUND}"',
        )


def _numbered(
    schedules: Sequence[Schedule], own: Sequence[str]
) -> tuple[list[int], tuple[str, ...]]:
    if not (schedules and own):
        return [], ()
    in_use = {
        name.casefold(): name for name, each in zip(own, schedules, strict=True) if name and each
    }
    keys = sorted(in_use, key=lambda key: (natural_order(" ".join(words_of(key))), key))
    number = {key: truck for truck, key in enumerate(keys, 1)}
    return [number.get(name.casefold(), NO_TRUCK) for name in own], tuple(
        in_use[key] for key in keys
    )


def _booked_twice(zones: ExistingZones) -> Iterator[Finding]:
    numbers, names = _numbered(zones.schedules, zones.trucks)
    kept = without_clashes(zones.schedules, numbers) if numbers else []
    lost = [z for z, truck in enumerate(kept) if numbers[z] != truck and zones.schedules[z].days]
    if lost:
        yield TRUCK_BOOKED_TWICE(
            trucks=first_few(list(dict.fromkeys(names[numbers[zone] - 1] for zone in lost))),
            names=first_few([zones.keys[zone] for zone in lost]),
        )
