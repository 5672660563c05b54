"""A plan's week in sentences and in a table, for pages, sheets and the command line alike."""

from collections.abc import Sequence
from typing import NamedTuple

from zonify.errors import InputError
from zonify.plan.figures import Zone
from zonify.plan.mixed_fleet import describe_trucks
from zonify.plan.model import Plan
from zonify.schedule.model import Schedule
from zonify.schedule.words import in_brief, in_full
from zonify.text.messages import Message, first_few
from zonify.week.rounds import Round
from zonify.week.truck_names import name_of_truck


def describe_rounds(plan: Plan) -> list[Message]:
    return [
        Message("{days}: {outline}.", days=in_full(each.schedule), outline=outline)
        for each, outline in zip(plan.rounds, plan.round_outlines, strict=True)
        if each.schedule
    ]


def describe_fleet(plan: Plan) -> Message:
    """For a mixed one."""
    assert plan.typed
    return Message(
        "Trucks in use: {trucks}. They are from {least}% to {most}% full.",
        trucks=describe_trucks(plan.problem, plan.typed.in_use(plan.trucks)),
        least=round(plan.figures["fill_min_pct"]),
        most=round(plan.figures["fill_max_pct"]),
    )


def describe_days(zone: Zone) -> Message:
    days = in_full(zone.schedule)
    if zone.truck is None:
        return Message("Days: {days}.", days=days)
    return Message("Days: {days}. Truck {truck}.", days=days, truck=truck_title(zone))


def truck_title(zone: Zone) -> str:
    """The owner's name for the zone's truck, or else its number."""
    return zone.truck_name or str(zone.truck)


def truck_titles(plan: Plan) -> dict[int, str]:
    """Of the trucks in use, and of one more."""
    numbers = range(1, max(plan.trucks, default=0) + 2)
    return {truck: name_of_truck(plan.truck_names, truck) or str(truck) for truck in numbers}


def week_key(rounds: Sequence[Round]) -> list[tuple[str, str]]:
    """Each colour of a map by day, and what it means."""
    return [(each.colour, in_brief(each.schedule)) for each in rounds]


def brief_title(zone: Zone) -> str:
    return f"{zone.number}: {zone.name}" if zone.name else str(zone.number)


def trucks_of(plan: Plan) -> list[int]:
    if not plan.schedules:
        raise InputError(
            "This plan has no days, so each zone has a truck of its own; plan a week, or print "
            "the sheets of all the zones."
        )
    if unread := sorted({each.text for each in plan.schedules if each.unread}):
        raise InputError(
            "There are no trucks until all the days are understood; say what these mean: {values}.",
            option="today-day-value",
            values=first_few([f"“{text}”" for text in unread]),
        )
    return sorted({zone.truck for zone in plan.zones if zone.truck})


def zones_of_truck(plan: Plan, truck: int) -> list[Zone]:
    """In the order of its week."""
    if truck not in (trucks := trucks_of(plan)):
        raise InputError(
            "Truck {truck} has no zone; choose one of: {choices}.", truck=str(truck), choices=trucks
        )
    in_week_order = (plan.zones[number - 1] for each in plan.rounds for number in each.zones)
    return [zone for zone in in_week_order if zone.truck == truck]


class Roster(NamedTuple):
    rounds: list[Schedule]
    cells: dict[int, list[str]]  # By truck: the title of its zone in each of those rounds.


def roster_of(plan: Plan, zones: Sequence[Zone]) -> Roster:
    """Trucks against days, for those of the zones that have some."""
    day_of = {number: each.schedule for each in plan.rounds for number in each.zones}
    titles = {
        (zone.truck, day_of[zone.number]): brief_title(zone) if zone.name else zone.title
        for zone in zones
        if zone.truck
    }
    trucks, in_use = {truck for truck, _ in titles}, {day for _, day in titles}
    days = [each.schedule for each in plan.rounds if each.schedule in in_use]
    cells = {truck: [titles.get((truck, day), "–") for day in days] for truck in sorted(trucks)}
    return Roster(days, cells)
