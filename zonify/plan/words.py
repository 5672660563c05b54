"""A zone's figures in words."""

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


def zone_facts(zone: Zone, city: City) -> Message:
    return Message(
        "{across} km across, {area} km², {km} km of streets, {load}, "
        "{legs} street names, {corners} corners.",
        across=round(zone.across_km, 2),
        area=round(zone.area_km2, 2),
        km=round(zone.street_km, 1),
        load=amount_of(zone.load, city.waste.unit),
        legs=zone.legs,
        corners=zone.corners,
    )


IGNORES_THE_WASTE = Message("Zones by size ignore the waste; plan by trucks to balance the loads.")
