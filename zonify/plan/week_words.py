"""A plan's week in sentences and in a table, for pages, sheets and the command line alike."""

from zonify.days import in_full
from zonify.messages import Message
from zonify.plan.figures import Zone
from zonify.plan.model import Plan


def describe_rounds(plan: Plan) -> list[Message]:
    return [
        Message("{days}: {outline}.", days=in_full(each.day), outline=outline)
        for each, outline in zip(plan.rounds, plan.round_outlines, strict=True)
        if each.day
    ]


def describe_days(zone: Zone) -> Message:
    return Message("Days: {days}. Truck {truck}.", days=in_full(zone.day), truck=str(zone.truck))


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
