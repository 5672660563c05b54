"""A plan's week in sentences and in a table, for pages, sheets and the command line alike."""

from collections.abc import Sequence

from zonify.days import in_brief, in_full
from zonify.errors import InputError
from zonify.messages import Message
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.week import Round


def describe_rounds(plan: Plan) -> list[Message]:
    return [
        Message("{days}: {outline}.", days=in_full(each.day), outline=outline)
        for each, outline in zip(plan.rounds, plan.round_outlines, strict=True)
        if each.day
    ]


def describe_days(zone: Zone) -> Message:
    return Message("Days: {days}. Truck {truck}.", days=in_full(zone.day), truck=str(zone.truck))


def week_key(rounds: Sequence[Round]) -> list[tuple[str, str]]:
    """Each colour of a map by day, and what it means."""
    return [(each.colour, in_brief(each.day)) for each in rounds]


def brief_title(zone: Zone) -> str:
    return f"{zone.number}: {zone.name}" if zone.name else str(zone.number)


def trucks_of(plan: Plan) -> list[int]:
    if not plan.days:
        raise InputError(
            "This plan has no days, so each zone has a truck of its own; plan a week, or print "
            "the sheets of all the zones."
        )
    return sorted({zone.truck for zone in plan.zones if zone.truck})


def zones_of_truck(plan: Plan, truck: int) -> list[Zone]:
    """In the order of its week."""
    if truck not in (trucks := trucks_of(plan)):
        raise InputError(
            "Truck {truck} has no zone; choose one of: {choices}.", truck=str(truck), choices=trucks
        )
    return [zone for zone in roster_of(plan)[truck] if zone]


def roster_of(plan: Plan) -> dict[int, list[Zone | None]]:
    """For each truck, its zone in each of the rounds that have days."""
    zone_at = {
        (plan.trucks[number - 1], each.day): plan.zones[number - 1]
        for each in plan.rounds
        for number in each.zones
        if each.day
    }
    return {
        truck: [zone_at.get((truck, each.day)) for each in plan.rounds if each.day]
        for truck in sorted({truck for truck, _ in zone_at})
    }
