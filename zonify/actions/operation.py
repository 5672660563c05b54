"""Change the truck, its limits, the way of working, the report's rates, dates and letterhead."""

from dataclasses import replace
from typing import Any

from zonify.project.model import Project
from zonify.routes.loading import describe_loading
from zonify.routes.network.traffic_side import traffic_side
from zonify.settings.routes import RouteSettings
from zonify.settings.ways_of_working import WAYS_OF_WORKING
from zonify.text.messages import Message


def change_operation(project: Project, **values: Any) -> Project:
    """Takes what `Operation.changed` does. It holds for every later plan, route and file."""
    operation = project.operation.changed(project.city.waste.unit, **values)
    return project if operation == project.operation else replace(project, operation=operation)


def take_inputs_from(project: Project, other: Project) -> Project:
    """For a plan that comes from another project of the same map."""
    today = other.today and replace(other.today, weighings=None)
    inputs = {
        name: getattr(other, name) for name in ("operation", "rates", "calendar", "letterhead")
    }
    return replace(project, today=today, **inputs)


def change_rates(project: Project, **values: Any) -> Project:
    rates = replace(project.rates, **values)
    return project if rates == project.rates else replace(project, rates=rates)


def change_calendar(project: Project, **values: Any) -> Project:
    calendar = replace(project.calendar, **values)
    return project if calendar == project.calendar else replace(project, calendar=calendar)


def change_letterhead(project: Project, **values: Any) -> Project:
    new = replace(project.letterhead, **values)
    return project if new == project.letterhead else replace(project, letterhead=new)


def start_from(project: Project, way: str) -> Project:
    """Take the figures of one of the `WAYS_OF_WORKING`, as far as this city can use them."""
    values, city = dict(WAYS_OF_WORKING[way].values), project.city
    if values["collect"] == "right-side" and traffic_side(city, project.route_settings).is_left:
        values["collect"] = "left-side"
    if project.route_settings.visit == "stops":
        values["collecting_kmh"] = RouteSettings.collecting_kmh
    if city.waste.unit == "kg":
        values["minutes_per_item"] = RouteSettings.minutes_per_item
        if city.waste.homes is None and not city.addresses:
            values["seconds_per_household"] = None
    return change_operation(project, **values)


def describe_way(project: Project, way: str) -> Message:
    """Its sources, and how this city's loading is timed."""
    return Message(
        "{source} The loading here takes {loading}.",
        source=WAYS_OF_WORKING[way].source,
        loading=describe_loading(project.city, project.route_settings),
    )
