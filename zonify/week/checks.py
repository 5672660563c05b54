"""Find what is wrong with a week that was asked for, and say why."""

from collections.abc import Iterator, Sequence

import numpy as np

from zonify.city.model import City
from zonify.city.pieces import pieces_and_parts
from zonify.numeric.arrays import Ints
from zonify.schedule.days import WEEK, in_brief, schedule_of
from zonify.settings import FleetSettings
from zonify.text.messages import Message, first_few
from zonify.week.rounds import Round
from zonify.week.trucks import busiest_time

# Days between collections may be so far from what the loads assume: 2 will do for three a week.
GAP_LEEWAY = 1.25


def week_findings(
    city: City,
    settings: FleetSettings,
    rounds: Sequence[Round],
    round_labels: Ints,
    trucks: Sequence[int],
) -> tuple[Message, ...]:
    return (
        *_in_pieces(city, rounds, round_labels),
        *_uneven(settings.week, rounds),
        *_too_many_trucks(settings, trucks),
        *_other_frequency(city, rounds),
    )


def fleet_findings(before: Sequence[str], days: Sequence[str]) -> tuple[Message, ...]:
    """As many zones as before can still need more trucks, if one went to a busier day."""
    had, needed = busiest_time(before), busiest_time(days)
    finding = Message(
        "On the busiest day these zones need {needed} trucks, and the earlier ones {had}. To keep "
        "the fleet, give a zone of that day other days.",
        needed=needed,
        had=had,
    )
    return (finding,) if 0 < had < needed and len(days) <= len(before) else ()


def zones_a_round(week: Sequence[str], rounds: Sequence[Round]) -> list[int]:
    counts = {schedule_of(each.day): len(each.zones) for each in rounds}
    return [counts.get(schedule_of(day), 0) for day in week]


def _in_pieces(city: City, rounds: Sequence[Round], round_labels: Ints) -> Iterator[Message]:
    pieces, parts = pieces_and_parts(city, round_labels)
    if split := [in_brief(rounds[index].day) for index in np.flatnonzero(pieces > parts).tolist()]:
        yield Message(
            "The zones of a round do not all touch: {rounds}. Give the loose ones a neighbour's "
            "days, or plan the week anew.",
            rounds=first_few([Message("“{name}”", name=days) for days in split]),
        )


def _uneven(week: Sequence[str], rounds: Sequence[Round]) -> Iterator[Message]:
    counts = zones_a_round(week, rounds)
    if max(counts) - min(counts) > 1 or not min(counts):
        yield Message(
            "The rounds have from {fewest} to {most} zones, so some trucks stand idle on {round}.",
            fewest=min(counts),
            most=max(counts),
            round=in_brief(week[int(np.argmin(counts))]),
        )


def _too_many_trucks(settings: FleetSettings, trucks: Sequence[int]) -> Iterator[Message]:
    needed = len({truck for truck in trucks if truck})
    if settings.trucks and needed > settings.trucks:
        yield Message(
            "This week needs {needed} trucks, and it was planned for {trucks}; move a zone from "
            "the fullest round to another.",
            needed=needed,
            trucks=settings.trucks,
        )


def _other_frequency(city: City, rounds: Sequence[Round]) -> Iterator[Message]:
    """A load is that of one collection, and does not grow when a zone is served less often."""
    gaps = sorted({WEEK / schedule_of(each.day).outings for each in rounds if each.day})
    assumed = city.waste.gap_days
    if len(gaps) > 1:
        yield Message(
            "Some rounds go out more often than others, but a street's load is taken to be the "
            "same in any. Zones of the rarer rounds will be heavier than shown."
        )
    elif gaps and assumed and max(gaps[0] / assumed, assumed / gaps[0]) > GAP_LEEWAY:
        yield Message(
            "The loads are those of {assumed} days, but this week leaves {gap} between "
            "collections, so real loads will be about {times} times as large. Set the days between "
            "collections, or the weighings' collections a week, and solve again.",
            assumed=round(assumed, 1),
            gap=round(gaps[0], 1),
            times=round(gaps[0] / assumed, 1),
        )
