"""Measure a plan's zones, as they are, with another waste."""

from dataclasses import replace

from zonify.city.model import City
from zonify.findings.search import STOPPED_EARLY, TOO_FEW_BLOCKS, outlasting
from zonify.plan.crewing import with_one_type_a_truck
from zonify.plan.model import Plan
from zonify.settings.fleet import FleetSettings
from zonify.solvers.by_fleet import measured_plan, routes_to_time
from zonify.support.progress import Monitor
from zonify.today.as_plan import with_fitting_remeasured


def reweighed(plan: Plan, city: City) -> Plan:
    """`city` is the plan's own, with the other waste."""
    plan = plan.made_for(replace(plan.problem, city=city), plan.settings)
    plan = with_fitting_remeasured(plan) if plan.is_as_drawn else plan
    plan = with_one_type_a_truck(plan)
    if not isinstance(plan.settings, FleetSettings):
        return plan
    routes = routes_to_time(plan, plan.settings.is_timed, Monitor())
    of_the_zones = (each for each in plan.recorded if each.is_of(TOO_FEW_BLOCKS, STOPPED_EARLY))
    measured = measured_plan(plan, routes)
    return replace(
        measured,
        solver={**measured.solver, "seconds": plan.solver.get("seconds", 0.0)},
        recorded=(*outlasting(plan.recorded), *of_the_zones),
    )
