"""A plan in one sentence, and what a change of values did in another."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.plan.range_checks import in_range
from zonify.plan.week_words import describe_fleet
from zonify.plan.words import amount_of
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.setting import settings_in
from zonify.text.messages import Message
from zonify.ui.zones.controls import METHODS, QUADRANT, RANGE, method_of

MOST_CHANGES_NAMED = 2
MOST_CALLED_WITHIN = 25.0  # Percent. Zones that were taken as they are have any tolerance.


def summary(plan: Plan) -> Message:
    settings, zones = plan.settings, Message("{count} zone", "{count} zones", count=plan.count)
    if isinstance(settings, CoverSettings):
        across_km = [round(zone.across_km, 1) for zone in plan.zones]
        outside = int((~in_range(settings, plan.across_m)).sum())
        far = Message(
            "{count} is far outside the range", "{count} are far outside the range", count=outside
        )
        return Message(
            "{zones}, {low} to {high} km across; {far}.",
            zones=zones,
            low=min(across_km),
            high=max(across_km),
            far=far if outside else Message("all are in or near the range"),
        )
    if plan.trucks:
        trucks = Message("{count} truck", "{count} trucks", count=plan.figures["trucks"])
        zones = Message("{zones} for {trucks}", zones=zones, trucks=trucks)
    if plan.typed:
        return Message("{zones}. {fleet}", zones=zones, fleet=describe_fleet(plan))
    if not settings.trucks and plan.problem.capacity:
        heaviest, limit = (
            amount_of(load, plan.city.waste.unit)
            for load in (plan.loads.max(), plan.problem.load_limit)
        )
        return Message(
            "{zones}; the heaviest has {load}, and a truck takes {limit} in a shift.",
            zones=zones,
            load=heaviest,
            limit=limit,
        )
    if not settings.trucks and plan.hours is not None:
        hours = round(float(plan.hours.max()), 1)
        return Message("{zones}; the longest route takes {hours} h.", zones=zones, hours=hours)
    # It is rounded as the figure under the map is, which starts from two decimals.
    off = round(round(float(np.abs(departures(plan.workloads)).max()), 2), 1)
    is_by_hours = settings.balance == "hours" and plan.hours is not None
    if off > min(settings.tolerance, MOST_CALLED_WITHIN):
        what = Message("hours") if is_by_hours else Message("loads")
        return Message(
            "{zones}, with {what} up to {n}% from the mean.", zones=zones, what=what, n=off
        )
    if is_by_hours:
        return Message("{zones}, all within {n}% of the mean hours.", zones=zones, n=off)
    return Message("{zones}, all within {n}% of the mean load.", zones=zones, n=off)


def what_changed(before: Plan, after: Plan) -> Message:
    """Such as "Overlap limit 5 → 2: 16 → 25 zones"."""
    changes = list(_changes(before.settings, after.settings))
    if not before.city.waste.is_same_as(after.city.waste):
        changes.append(Message("Other waste"))
    if before.problem.fleet != after.problem.fleet:
        changes.append(Message("Other types of truck"))
    if before.baseline and not after.baseline:
        changes = [Message("New zones, from nothing")]
    if not changes or len(changes) > MOST_CHANGES_NAMED:
        changes = [Message("Against the plan that was open")]
    if np.array_equal(before.labels, after.labels):
        return Message("{changes}: the same zones.", changes=changes)
    legs = (round(plan.figures["legs_mean"], 1) for plan in (before, after))
    return Message(
        "{changes}: {zones} zones, {legs} street names a zone.",
        changes=changes,
        zones=_from_to(before.count, after.count),
        legs=_from_to(*legs),
    )


def search_note(plan: Plan) -> str:
    figures = plan.solver
    if "selected" in figures:
        bound = Message("at least {lower_bound} needed", **figures)
        return Message(
            "{count} polygon chosen of {candidates} ({bound}).",
            "{count} polygons chosen of {candidates} ({bound}).",
            count=figures["selected"],
            bound=Message("proven optimal") if figures["optimal"] else bound,
            **figures,
        )
    if "lower_bound" not in figures:
        return ""
    return Message(
        "No plan can have fewer than {count} zone.",
        "No plan can have fewer than {count} zones.",
        count=figures["lower_bound"],
    )


def _changes(before: Settings, after: Settings) -> Iterator[Message]:
    if method_of(before) != method_of(after):
        yield _from_to(METHODS[method_of(before)], METHODS[method_of(after)])
        return
    for (label, old), (_, new) in zip(_values(before), _values(after), strict=True):
        if old != new:
            yield Message("{setting} {change}", setting=label, change=_from_to(old, new))


def _values(settings: Settings) -> Iterator[tuple[Message, Any]]:
    """Each control's label, and what it shows."""
    if not isinstance(settings, FleetSettings):
        low, high, width, height = (getattr(settings, name) for name in (*RANGE, *QUADRANT))
        yield Message("Distance range"), Message("{low} to {high} km", low=low, high=high)
        size = Message("{width} × {height} km", width=width, height=height)
        yield Message("Quadrant size"), size
        yield Message("Tidying"), Message("on") if settings.tidy else Message("off")
    for name, declared in settings_in(settings).items():
        if name not in (*RANGE, *QUADRANT, "tidy", "time_limit"):
            value = getattr(settings, name)
            shown = (len(value) or None) if declared.listed else declared.shown(value)
            yield declared.label, Message("none") if shown is None else shown


def _from_to(old: Any, new: Any) -> Message:
    return (
        Message("{value}", value=new) if old == new else Message("{old} → {new}", old=old, new=new)
    )
