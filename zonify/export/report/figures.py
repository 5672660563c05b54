"""The report's table: each figure for both sides, its difference, and what it rests on."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from zonify.city.waste import Waste
from zonify.export.report.comparison import Comparison, Side
from zonify.text.messages import Message

MEASURED = Message("Measured on the map")
COMPUTED = Message("Computed routes")
BY_SPEEDS = Message("Assumed speeds")
BY_RECORDS = Message("Measured hours, spread by estimate")
BY_RATES = Message("Given rates")
ABOUT_THE_SAME = Message("about the same")
NOT_CLAIMED = Message("not claimed")
SIGNIFICANT_DIGITS = 3
LEAST_MISSED_KM = 0.05


class Figure(NamedTuple):
    label: Message
    values: list[object]  # Today's, if there is a today, and the proposal's.
    difference: str
    basis: Message


def figures_of(comparison: Comparison) -> list[Figure]:
    return [
        *_fleet(comparison),
        *_driving(comparison),
        *_fairness(comparison),
        *_priced(comparison),
    ]


def waste_basis(waste: Waste) -> Message:
    if waste.unweighed:
        return Message("Measured weights, spread by estimate")
    if waste.recipe and waste.recipe.method == "table":
        return Message("The given waste table")
    if waste.recipe and waste.recipe.method == "addresses":
        return Message("Households, at assumed rates")
    return Message("Assumed waste")


def roughly(value: float) -> float:
    """An estimate with every digit would look exact."""
    rounded = float(f"{value:.{SIGNIFICANT_DIGITS}g}")
    return round(rounded) if rounded.is_integer() else rounded


def worst_departure(side: Side) -> float:
    """With a mixed fleet, it is that of the trucks' fill."""
    return round((side.plan if side.plan.typed else side.shown).figures["load_dev_max_pct"], 1)


def estimated_change(comparison: Comparison, measure: Callable[[Side], float]) -> str:
    """In words, for a figure that rests on the routes."""
    if comparison.today is None:
        return ""
    before, after = map(measure, comparison.sides)
    if abs(after - before) <= comparison.noise * before:
        return ABOUT_THE_SAME
    if not before:  # No percentage tells a rise from nothing.
        return NOT_CLAIMED
    percent = round(100 * abs(after - before) / before, 1)
    if after > before:
        return Message("{percent}% more", percent=percent)
    return NOT_CLAIMED if comparison.doubt else Message("{percent}% less", percent=percent)


def _counted(
    comparison: Comparison, label: Message, measure: Callable[[Side], float | None], basis: Message
) -> Figure:
    values = [measure(side) for side in comparison.sides]
    known = [value for value in values if value is not None]
    difference = ""
    if len(known) > 1:
        rise = round(known[1] - known[0], 2)
        signed = Message("{sign}{n}", sign="+" if rise > 0 else "–", n=abs(rise))
        difference = signed if rise else Message("the same")
    shown: list[object] = [Message("not known") if value is None else value for value in values]
    return Figure(label, shown, difference, basis)


def _estimated(
    comparison: Comparison, label: Message, measure: Callable[[Side], float], basis: Message
) -> Figure:
    values: list[object] = [roughly(measure(side)) for side in comparison.sides]
    return Figure(label, values, estimated_change(comparison, measure), basis)


def _fleet(comparison: Comparison) -> Iterator[Figure]:
    has_days = any(side.schedules for side in comparison.sides)
    basis = Message("Computed from the days") if has_days else Message("Assumed: one a zone")
    if comparison.baseline and comparison.baseline.trucks:
        basis = Message("From today's file and the days")
    yield _counted(comparison, Message("Trucks"), lambda side: side.trucks, basis)
    yield _counted(comparison, Message("Zones"), lambda side: len(side.shown.zones), MEASURED)
    if comparison.both_have_days:
        label = Message("Collections a week, on average")
        yield _counted(comparison, label, lambda side: round(side.frequency, 2), basis)
    yield _counted(
        comparison,
        Message("Names in a zone's outline, on average"),
        lambda side: round(side.shown.figures["legs_mean"], 1),
        MEASURED,
    )


def _driving(comparison: Comparison) -> Iterator[Figure]:
    km, hours = Message("Kilometres per collection"), Message("Hours per collection")
    if comparison.is_weekly:
        km, hours = Message("Kilometres a week"), Message("Hours a week")
    timed_by = BY_RECORDS if comparison.has_measured_hours else BY_SPEEDS
    yield _estimated(comparison, km, lambda side: side.km, COMPUTED)
    yield _estimated(comparison, hours, lambda side: side.hours, timed_by)
    yield _counted(
        comparison,
        Message("Longest route (hours)"),
        lambda side: round(float(side.route_hours.max()), 1),
        timed_by,
    )
    yield _counted(
        comparison,
        Message(
            "Routes over the shift of {count} hour",
            "Routes over the shift of {count} hours",
            count=comparison.route_settings.shift_hours,
        ),
        lambda side: int(np.count_nonzero(side.overtime)),
        timed_by,
    )
    if any(side.missed_km >= LEAST_MISSED_KM for side in comparison.sides):
        label = Message("Streets that no route reaches (km)")
        yield _counted(comparison, label, lambda side: round(side.missed_km, 1), COMPUTED)


def _fairness(comparison: Comparison) -> Iterator[Figure]:
    basis = waste_basis(comparison.proposal.plan.city.waste)
    if any(side.over_capacity for side in comparison.sides):
        label = Message("Zones over the truck's capacity")
        yield _counted(comparison, label, lambda side: side.over_capacity, basis)
    label = Message("Furthest load from the mean (%)")
    yield _counted(comparison, label, worst_departure, basis)
    if comparison.has_measured_hours:
        label = Message("Furthest hours from the mean (%)")
        yield _counted(comparison, label, lambda side: side.worst_hours_pct, BY_RECORDS)
    if changes := comparison.changes:
        moved, new_days = changes.percent(changes.moves), changes.percent(changes.changes_days)
        yield Figure(Message("Waste that changes zone (%)"), ["", round(moved, 1)], "", basis)
        if comparison.both_have_days:
            label = Message("Waste that changes days (%)")
            yield Figure(label, ["", round(new_days, 1)], "", basis)


def _priced(comparison: Comparison) -> Iterator[Figure]:
    cost, co2 = Message("Cost of a collection"), Message("CO₂ of a collection (kg)")
    if comparison.is_weekly:
        cost, co2 = Message("Cost a year"), Message("CO₂ a year (kg)")
    if currency := comparison.rates.currency:
        cost = Message("{cost} ({currency})", cost=cost, currency=currency)
    for label, measure in ((cost, comparison.cost), (co2, comparison.co2_kg)):
        if measure(comparison.proposal):
            yield _estimated(comparison, label, measure, BY_RATES)
