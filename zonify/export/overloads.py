"""Which zones are more than a truck's day, in words for the drivers' sheets."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zonify.findings.model import Finding, Kind, zones_in_words
from zonify.findings.routes import OVER_SHIFT
from zonify.findings.zones import OVER_CAPACITY
from zonify.plan.model import Plan
from zonify.routes.checks import over_shift
from zonify.routes.route import Route
from zonify.text.messages import Message


class Overloads(NamedTuple):
    """Zones, by their numbers."""

    over_shift: set[int]
    over_capacity: set[int]
    shift_hours: float

    def of_zone(self, number: int) -> Iterator[Message]:
        if number in self.over_shift:
            yield Message(
                "This zone's work is expected to take longer than the shift of {count} hour.",
                "This zone's work is expected to take longer than the shift of {count} hours.",
                count=self.shift_hours,
            )
        if number in self.over_capacity:
            yield Message("This zone's waste is expected to be more than the truck's capacity.")

    def of_zones(self, numbers: set[int]) -> Iterator[Message]:
        if late := sorted(numbers & self.over_shift):
            yield Message(
                "Longer than the shift of {count} hour: {zones}.",
                "Longer than the shift of {count} hours: {zones}.",
                count=self.shift_hours,
                zones=zones_in_words(late, len(late)),
            )
        if heavy := sorted(numbers & self.over_capacity):
            yield Message(
                "Over the truck's capacity: {zones}.", zones=zones_in_words(heavy, len(heavy))
            )


def overloads_of(
    plan: Plan, routes: Sequence[Route], late_zones: frozenset[int] | None
) -> Overloads:
    """A zone's own route tells its hours best; then a report's `late_zones`; then the plan."""
    late = _zones_in(plan.findings, OVER_SHIFT) if late_zones is None else set(late_zones)
    late -= {route.zone for route in routes}
    late |= _zones_in(list(over_shift(routes)), OVER_SHIFT)
    way = routes[0].route_settings if routes else plan.problem.route_settings
    return Overloads(late, _zones_in(plan.findings, OVER_CAPACITY), way.shift_hours)


def _zones_in(findings: Sequence[Finding], kind: Kind) -> set[int]:
    return {zone for finding in findings if finding.is_of(kind) for zone in finding.zones}
