"""Find what is wrong with a week that was asked for, and say why."""

from collections.abc import Iterator, Sequence

import numpy as np

from zonify.city.model import City
from zonify.city.pieces import pieces_and_parts
from zonify.findings.model import Finding
from zonify.findings.zones import (
    MIXED_FREQUENCIES,
    MORE_TRUCKS_THAN_BEFORE,
    OTHER_FREQUENCY,
    ROUND_IN_PIECES,
    TOO_MANY_TRUCKS,
    UNEVEN_ROUNDS,
)
from zonify.numeric.arrays import Ints
from zonify.schedule.days import WEEK, in_brief, schedule_of
from zonify.settings.truck import TruckType
from zonify.text.messages import Message, first_few
from zonify.week.rounds import Round
from zonify.week.trucks import busiest_time

# Days between collections may be so far from what the loads assume: 2 will do for three a week.
GAP_LEEWAY = 1.25


def week_findings(
    city: City,
    week: Sequence[str],
    truck: TruckType,
    rounds: Sequence[Round],
    round_labels: Ints,
    trucks: Sequence[int],
) -> tuple[Finding, ...]:
    return (
        *_in_pieces(city, rounds, round_labels),
        *_uneven(week, rounds),
        *_too_many_trucks(truck.count, trucks),
        *_other_frequency(city, rounds),
    )


def fleet_findings(before: Sequence[str], days: Sequence[str]) -> tuple[Finding, ...]:
    """As many zones as before can still need more trucks, if one went to a busier day."""
    had, needed = busiest_time(before), busiest_time(days)
    finding = MORE_TRUCKS_THAN_BEFORE(needed=needed, had=had)
    return (finding,) if 0 < had < needed and len(days) <= len(before) else ()


def zones_a_round(week: Sequence[str], rounds: Sequence[Round]) -> list[int]:
    counts = {schedule_of(each.day): len(each.zones) for each in rounds}
    return [counts.get(schedule_of(day), 0) for day in week]


def _in_pieces(city: City, rounds: Sequence[Round], round_labels: Ints) -> Iterator[Finding]:
    pieces, parts = pieces_and_parts(city, round_labels)
    if split := [in_brief(rounds[index].day) for index in np.flatnonzero(pieces > parts).tolist()]:
        yield ROUND_IN_PIECES(rounds=first_few([Message("“{name}”", name=days) for days in split]))


def _uneven(week: Sequence[str], rounds: Sequence[Round]) -> Iterator[Finding]:
    counts = zones_a_round(week, rounds)
    if max(counts) - min(counts) > 1 or not min(counts):
        yield UNEVEN_ROUNDS(
            fewest=min(counts), most=max(counts), round=in_brief(week[int(np.argmin(counts))])
        )


def _too_many_trucks(asked: int | None, trucks: Sequence[int]) -> Iterator[Finding]:
    needed = len({truck for truck in trucks if truck})
    if asked and needed > asked:
        yield TOO_MANY_TRUCKS(needed=needed, trucks=asked)


def _other_frequency(city: City, rounds: Sequence[Round]) -> Iterator[Finding]:
    """A load is that of one collection, and does not grow when a zone is served less often."""
    gaps = sorted(
        {WEEK / schedule_of(each.day).collections_per_week for each in rounds if each.day}
    )
    assumed = city.waste.gap_days
    if len(gaps) > 1:
        yield MIXED_FREQUENCIES()
    elif gaps and assumed and max(gaps[0] / assumed, assumed / gaps[0]) > GAP_LEEWAY:
        yield OTHER_FREQUENCY(
            assumed=round(assumed, 1), gap=round(gaps[0], 1), times=round(gaps[0] / assumed, 1)
        )
