"""Say what the values of today's days mean."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache

from zonify.actions.runs import with_each_plan
from zonify.actions.today import todays_zones, weigh
from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.plan.crewing import rostered
from zonify.plan.model import Plan
from zonify.project.model import Project
from zonify.schedule.answers import answers_for
from zonify.schedule.model import Schedule
from zonify.week.loads import with_period_of
from zonify.week.own_trucks import with_own_trucks
from zonify.week.trucks import without_clashes

Meanings = Mapping[tuple[str, Schedule], Schedule]  # By a text and its earlier meaning.


def explain_days(project: Project, given: Iterable[tuple[str, str]]) -> Project:
    """Each pair is a value and its round. The weighed waste and the plans follow."""
    today, weighed_zones = todays_zones(project), project.city.waste.weighed_zones
    answers = answers_for(given, today.days)
    meanings = {
        (each.text, each): answers[each.text] for each in today.schedules if each.text in answers
    }

    # Records that were shared stay shared, as a project file stores each only once.
    @cache
    def zones_now(zones: ExistingZones) -> ExistingZones:
        if not any((each.text, each) in meanings for each in zones.schedules):
            return zones
        return replace(zones, schedules=_meant(zones.schedules, meanings))

    @cache
    def dated_by(city: City, zones: ExistingZones) -> City:
        return with_period_of(replace(city, waste=project.city.waste), zones)

    def plan_now(plan: Plan) -> Plan:
        if plan.baseline is None or (baseline := zones_now(plan.baseline)) is plan.baseline:
            return plan
        plan = replace(plan, baseline=baseline)
        if project.city.waste.gap_days is None and plan.city.waste.is_same_as(project.city.waste):
            # The days that a load stands for came from the earlier meaning.
            plan = plan.with_city(dated_by(plan.city, baseline))
        # The rounds of a week that was planned are the user's own, and not today's.
        return plan if plan.week else _with_days(plan, _meant(plan.schedules, meanings))

    sketch = project.sketch and zones_now(project.sketch)
    changed = replace(with_each_plan(project, plan_now), today=zones_now(today), sketch=sketch)
    if project.weighings and weighed_zones and today.is_same_as(weighed_zones):
        return weigh(changed, project.weighings.log)
    return changed


def accept_likely_days(project: Project) -> Project:
    schedules = todays_zones(project).schedules
    return explain_days(
        project, {each.text: each.likely for each in schedules if each.likely}.items()
    )


def _meant(schedules: tuple[Schedule, ...], meanings: Meanings) -> tuple[Schedule, ...]:
    return tuple(meanings.get((each.text, each), each) for each in schedules)


def _with_days(plan: Plan, schedules: tuple[Schedule, ...]) -> Plan:
    """Today's own trucks stay where they can. Those that were dealt are dealt again."""
    is_same = schedules == plan.schedules
    plan = replace(plan, schedules=schedules if any(schedules) else ())
    if is_same:
        return plan
    if plan.baseline and plan.baseline.trucks:
        truck_of = dict(zip(plan.baseline.names, plan.baseline.trucks, strict=True)) | {"": ""}
        is_as_read = plan.names == plan.baseline.names
        own = (
            plan.baseline.trucks if is_as_read else [truck_of.get(name, "") for name in plan.names]
        )
        trucks, names = with_own_trucks(plan.schedules, plan.workloads, own)
        return replace(plan, trucks=trucks, truck_names=names)
    kept = without_clashes(schedules, plan.trucks) if plan.truck_names and plan.trucks else []
    return rostered(plan, kept)
