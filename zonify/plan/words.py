"""A zone's figures in words."""

from collections.abc import Iterator, Mapping

from zonify.city.model import City
from zonify.plan.figures import Zone
from zonify.text.messages import Message


def amount_of(load: float, unit: str, exact: bool = False) -> Message:
    """An `exact` one keeps its decimal, as a load just over a limit must not look equal to it."""
    rounded = round(load) if load >= 100 and not exact else round(load, 1)
    return (
        Message("{n} kg", n=rounded)
        if unit == "kg"
        else Message("{count} item", "{count} items", count=rounded)
    )


def with_stream(title: Message, stream: str) -> Message:
    return Message("{title} · {stream}", title=title, stream=stream) if stream else title


def zone_facts(zone: Zone, city: City) -> Message:
    facts = Message(
        "{across} km across, {area} km², {km} km of streets, {load}, "
        "{legs} street names, {corners} corners.",
        across=round(zone.across_km, 2),
        area=round(zone.area_km2, 2),
        km=round(zone.street_km, 1),
        load=amount_of(zone.load, city.waste.unit),
        legs=zone.legs,
        corners=zone.corners,
    )
    if zone.truck_type:
        truck = Message("Type of truck: {name}.", name=zone.truck_type)
        facts = Message("{said} {more}", said=facts, more=truck)
    if zone.households is None:
        return facts
    homes = Message("{count} household.", "{count} households.", count=zone.households)
    return Message("{said} {more}", said=facts, more=homes)


IGNORES_THE_WASTE = Message("Zones by size ignore the waste; plan by trucks to balance the loads.")


def describe_households(figures: Mapping[str, float]) -> Iterator[Message]:
    """What a changed plan does to them, if there are addresses."""
    if "households_day_changed" in figures:
        yield Message(
            "Of {households} households, {households_day_changed} change their days, and "
            "{households_moved} their zone.",
            **figures,
        )
    elif "households_moved" in figures:
        yield Message(
            "Of {households} households, {households_moved} change their zone.", **figures
        )
