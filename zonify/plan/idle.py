"""Find the settings that were given and cannot act, and say why."""

from collections.abc import Iterator, Mapping
from typing import Any

from zonify.findings.model import Finding
from zonify.findings.settings import CAPACITY_IN_OTHER_UNIT, NO_EFFECT, NO_STOPS_TO_VISIT
from zonify.plan.problem import Problem
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings, Settings
from zonify.settings.operation import TRUCK_FIELDS
from zonify.settings.routes import RouteSettings
from zonify.settings.setting import changed_from_default, settings_of
from zonify.settings.truck import TRUCK_SIZES
from zonify.text.messages import Message

DECLARED = settings_of(RouteSettings) | settings_of(FleetSettings)


def fleet_values(settings: Settings) -> dict[str, Any]:
    """What the settings of a method give, as `idle_findings` takes it."""
    if not isinstance(settings, FleetSettings):
        return {}
    given = changed_from_default(settings) | {"trip_capacity": settings.work.trip_capacity}
    given |= {name: getattr(settings.work, name) for name in TRUCK_SIZES if settings.fleet}
    return {name: value for name, value in given.items() if value is not None}


def idle_findings(problem: Problem, given: Mapping[str, Any]) -> list[Finding]:
    """`given` has values of `FleetSettings` and `RouteSettings`, by name."""
    way, is_kg = problem.route_settings, problem.city.waste.unit == "kg"
    has_homes = not is_kg or problem.city.waste.homes is not None or bool(problem.city.addresses)
    by_households = (
        has_homes
        and way.seconds_per_household is not None
        and Message("The loading is timed by households.")
    )
    reasons = {
        "trips": not (problem.capacity or problem.fleet)
        and Message("The zones have no capacity to keep within; give the truck's capacity too."),
        "trip_capacity": problem.capacity not in (None, given.get("trip_capacity"))
        and Message(
            "Each trip carries the truck's capacity, which is {load}.", load=problem.capacity
        ),
        "balance": given.get("balance") == "hours"
        and not (given.get("trucks") or (problem.fleet and given.get("tolerance") != ANY_TOLERANCE))
        and Message("Only the limits count, unless you give a number of trucks."),
        "one_side_roads": way.collect != "both-sides"
        and Message("Every street is already collected one side at a time."),
        "collecting_kmh": way.visit == "stops"
        and Message("Between stops, the truck goes at its speed while not collecting."),
        "serve": given.get("serve") == "waste" and _why_all_are_served(problem),
        "minutes_per_tonne": (not is_kg and Message("The waste is a count, and not a weight."))
        or by_households,
        "minutes_per_item": (is_kg and Message("The waste is a weight, and not a count."))
        or by_households,
        "seconds_per_household": not has_homes
        and Message("No households are known; give addresses, or the waste by households."),
        "tip_minutes": not way.has_facilities and Message("No tip or depot is set."),
    }
    if problem.fleet:
        reasons |= dict.fromkeys(TRUCK_FIELDS, Message("Each type of the fleet has its own."))
    return [
        NO_EFFECT(setting=DECLARED[name].title(), reason=reason)
        for name, reason in reasons.items()
        if reason and name in given
    ]


def _why_all_are_served(problem: Problem) -> Message | None:
    if problem.route_settings.visit == "stops":
        return Message("The truck already visits only the stops.")
    city = problem.city
    return (
        Message("Every street has waste.")
        if city.waste.load[city.blocks.kerb_m > 0].all()
        else None
    )


def lapsed_findings(problem: Problem) -> Iterator[Finding]:
    """What was given for an earlier waste, and does not suit this one."""
    lacks_fleet = problem.operation.fleet and not problem.fleet
    if lacks_fleet or (problem.truck.capacity and not problem.trip_capacity):
        yield CAPACITY_IN_OTHER_UNIT()
    if problem.operation.way_of_working.visit != problem.route_settings.visit:
        yield NO_STOPS_TO_VISIT()
