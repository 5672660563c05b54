"""Change the truck, its limits, the way of working, and the report's rates."""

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
    return replace(project, operation=other.operation, rates=other.rates, today=today)


def change_rates(project: Project, **values: Any) -> Project:
    rates = replace(project.rates, **values)
    return project if rates == project.rates else replace(project, rates=rates)
