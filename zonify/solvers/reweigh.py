"""Measure a plan's zones, as they are, with another waste."""

from dataclasses import replace

from zonify.city.model import City
from zonify.plan.model import Plan
from zonify.routes.router import route_zones
from zonify.settings import FleetSettings
from zonify.solvers.by_fleet import measured_plan
from zonify.support.progress import Monitor
from zonify.text.messages import Message


def reweighed(plan: Plan, city: City) -> Plan:
    """`city` is the plan's own, with the other waste."""
    settings, notes = plan.settings, []
    if not isinstance(settings, FleetSettings):
        return replace(plan, city=city)
    if settings.capacity and city.waste.unit != plan.city.waste.unit:
        settings = replace(settings.for_zones(plan.count), capacity=None)
        notes.append(Message("The capacity is not checked, as the new waste is in another unit."))
    if settings.work.visit == "stops" and not city.waste.stops:
        settings = replace(settings, work=replace(settings.work, visit="streets"))
        notes.append(Message("The new waste has no stops, so the routes pass along every street."))
    same_zones = replace(plan, city=city, settings=settings)
    routes = route_zones(same_zones, settings.work, None, Monitor()) if settings.is_timed else ()
    measured = measured_plan(same_zones, settings, settings.zone_count or plan.count, routes)
    seconds = {"seconds": plan.solver.get("seconds", 0.0)}
    return replace(measured, solver={**measured.solver, **seconds}, notes=(*measured.notes, *notes))
