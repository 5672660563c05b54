"""Find what is wrong with a week that was asked for, and say why."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from zonify.city.model import City
from zonify.city.pieces import pieces_and_parts
from zonify.findings.frequency import MIXED_FREQUENCIES
from zonify.findings.model import Finding
from zonify.findings.schedules import OVER_OWN_HOURS, ROUNDS_OVERLAP
from zonify.findings.zones import (
    MORE_TRUCKS_THAN_BEFORE,
    ROUND_IN_PIECES,
    TOO_MANY_TRUCKS,
    TRUCKS_ADDED,
    UNEVEN_ROUNDS,
)
from zonify.numeric.arrays import Ints
from zonify.schedule.model import Schedule
from zonify.schedule.reading import read_rounds
from zonify.schedule.shifts import hours_given, span_of
from zonify.schedule.words import in_brief
from zonify.settings.truck import TruckType
from zonify.text.messages import Message, first_few
from zonify.week.fewest import fewest_trucks
from zonify.week.rounds import Round


def week_findings(
    city: City,
    week: Sequence[Schedule],
    truck: TruckType,
    rounds: Sequence[Round],
    round_labels: Ints,
    trucks: Sequence[int],
) -> tuple[Finding, ...]:
    return (
        *_overlapping(week),
        *_in_pieces(city, rounds, round_labels),
        *_uneven(week, rounds),
        *too_many_trucks(truck.count, trucks),
        *mixed_frequencies(city, [each.schedule for each in rounds]),
    )


def fleet_findings(
    before: Sequence[Schedule], after: Sequence[Schedule], own_trucks: int = 0, rostered: int = 0
) -> tuple[Finding, ...]:
    """As many zones as before can still need more trucks, if one went to a busier day.

    The counts are those of the rosters before and after, where they may not be the fewest.
    """
    if any(each.unread for each in (*before, *after)):
        return ()
    had, needed = own_trucks or fewest_trucks(before), rostered or fewest_trucks(after)
    kind = TRUCKS_ADDED if len(after) > len(before) else MORE_TRUCKS_THAN_BEFORE
    return (kind(needed=needed, had=had),) if 0 < had < needed else ()


def zones_a_round(week: Sequence[Schedule], rounds: Sequence[Round]) -> list[int]:
    counts = {each.schedule: len(each.zones) for each in rounds}
    return [counts.get(schedule, 0) for schedule in week]


def over_own_hours(schedules: Sequence[Schedule], hours: Mapping[int, float]) -> Iterator[Finding]:
    """`hours` are those of the routes, by their zones' numbers."""
    allowed = {number: hours_given(each.shift) for number, each in enumerate(schedules, 1)}
    over = {n: own - most for n, own in hours.items() if (most := allowed.get(n)) and own > most}
    if over:
        yield OVER_OWN_HOURS(zones=over, hours=round(max(over.values()), 2))


def _overlapping(week: Sequence[Schedule]) -> Iterator[Finding]:
    """Such a week is let through, as scripts may give hours only as the names of shifts."""
    alone = [read_rounds([each.text])[0] for each in week if each.shift]
    for one, other in combinations(alone, 2):
        if one.shift != other.shift and one.clashes_with(other) and span_of(one.shift):
            yield ROUNDS_OVERLAP(one=one.text, other=other.text)


def _in_pieces(city: City, rounds: Sequence[Round], round_labels: Ints) -> Iterator[Finding]:
    pieces, parts = pieces_and_parts(city, round_labels)
    if split := [
        in_brief(rounds[index].schedule) for index in np.flatnonzero(pieces > parts).tolist()
    ]:
        yield ROUND_IN_PIECES(rounds=first_few([Message("“{name}”", name=days) for days in split]))


def _uneven(week: Sequence[Schedule], rounds: Sequence[Round]) -> Iterator[Finding]:
    counts = zones_a_round(week, rounds)
    if max(counts) - min(counts) > 1 or not min(counts):
        yield UNEVEN_ROUNDS(
            fewest=min(counts), most=max(counts), round=in_brief(week[int(np.argmin(counts))])
        )


def too_many_trucks(asked: int | None, trucks: Sequence[int]) -> Iterator[Finding]:
    needed = len({truck for truck in trucks if truck})
    if asked and needed > asked:
        yield TOO_MANY_TRUCKS(needed=needed, trucks=asked)


def mixed_frequencies(city: City, schedules: Sequence[Schedule]) -> Iterator[Finding]:
    frequencies = {each.collections_per_week for each in schedules if each.days}
    if len(frequencies) > 1 and city.waste.unit == "kg" and city.waste.gap_days is None:
        yield MIXED_FREQUENCIES()
