"""Give a worker only what an action needs of a project, and take back what the action changed."""

from dataclasses import replace
from typing import Any

from zonify.actions.runs import open_run, with_routes, with_run, with_version
from zonify.project.model import Project

SIMPLE_FIELDS = ("city", "settings", "operation", "today", "sketch", "rates")


class HandOver:
    def __init__(self, project: Project) -> None:
        self.position = project.current
        others = (
            _open_plan_alone(each).as_stream() for each in project.streams if each is not project
        )
        self.sent = replace(_open_plan_alone(project), other_streams=tuple(others), origin=None)

    @property
    def shared(self) -> list[Any]:
        """What comes back as itself, and not as a copy."""
        sent, plan = self.sent, self.sent.plan
        records: list[Any] = [
            sent.today,
            sent.sketch,
            plan,
            plan and plan.baseline,
            *(sent.run.routes if sent.run else ()),
        ]
        for city in (sent.city, plan.city) if plan else (sent.city,):
            records += [city, city.blocks, city.streets, city.area, city.districts]
            records += [city.addresses, city.numbering]
            records += [city.waste, city.waste.unweighed, city.waste.weighed_zones]
        return [record for record in records if record is not None] + [sent.city.buildings]

    def merged(self, present: Project, result: Project) -> Project:
        """What the user has changed in the meantime stays."""
        sent = self.sent
        changes = {
            name: getattr(result, name)
            for name in SIMPLE_FIELDS
            if getattr(present, name) == getattr(sent, name) != getattr(result, name)
        }
        project = replace(present, **changes)
        if sent.run and (run := result.runs[0]) != sent.run:
            project = with_routes(open_run(project, self.position), run.routes)
            for version in run.versions[1:]:
                project = with_version(project, version)
            project = open_run(project, present.current)
        for added in result.runs[len(sent.runs) :]:
            project = with_run(project, added)
        if result.sweep:
            shift = len(present.runs) - len(sent.runs)
            rows = tuple(
                (value, run + shift if isinstance(run, int) else run)
                for value, run in result.sweep.rows
            )
            sizes = tuple(
                each if each.run is None else each._replace(run=each.run + shift)
                for each in result.sweep.sizes
            )
            project = replace(project, sweep=replace(result.sweep, rows=rows, sizes=sizes))
        return project


def _open_plan_alone(project: Project) -> Project:
    run = project.run and replace(project.run, versions=(project.run.plan,), trade_off=())
    return replace(project, runs=(run,) if run else (), current=0, sweep=None)
