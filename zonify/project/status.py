"""How far a project has got with each step of the work."""

from typing import Literal

from zonify.project.findings import (
    has_earlier_waste,
    has_outdated_routes,
    is_routed,
    of_unused_weighings,
)
from zonify.project.model import Project
from zonify.settings.waste import Assumptions

Status = Literal["to do", "optional", "done", "out of date"]


def of_zones(project: Project) -> Status:
    if (plan := project.plan) is None:
        return "to do"
    has_new_districts = project.city.districts not in (None, plan.city.districts)
    return "out of date" if has_earlier_waste(plan, project) or has_new_districts else "done"


def of_routes(project: Project) -> Status:
    if not (project.run and project.run.routes):
        return "optional"
    if has_outdated_routes(project):
        return "out of date"
    return "done" if is_routed(project) else "to do"


def of_waste(project: Project) -> Status:
    """Every city starts with the usual waste for each kilometre."""
    waste = project.city.waste
    recipe, usual = waste.recipe, {"kg_per_km": Assumptions.kg_per_km}
    is_usual = recipe and recipe.options == usual and not (waste.unweighed or waste.growth_pct)
    return "optional" if is_usual else "done"


def of_today(project: Project) -> Status:
    if project.today is None:
        return "optional"
    return "out of date" if any(of_unused_weighings(project)) else "done"
