"""Change the truck, its limits, the way of working, the report's rates, and the dates."""

from dataclasses import replace
from typing import Any

from zonify.project.model import Project


def change_operation(project: Project, **values: Any) -> Project:
    """Takes what `Operation.changed` does. It holds for every later plan, route and file."""
    operation = project.operation.changed(project.city.waste.unit, **values)
    return project if operation == project.operation else replace(project, operation=operation)


def take_inputs_from(project: Project, other: Project) -> Project:
    """For a plan that comes from another project of the same map."""
    today = other.today and replace(other.today, weighings=None)
    inputs = {name: getattr(other, name) for name in ("operation", "rates", "calendar")}
    return replace(project, today=today, **inputs)


def change_rates(project: Project, **values: Any) -> Project:
    rates = replace(project.rates, **values)
    return project if rates == project.rates else replace(project, rates=rates)


def change_calendar(project: Project, **values: Any) -> Project:
    calendar = replace(project.calendar, **values)
    return project if calendar == project.calendar else replace(project, calendar=calendar)
