"""The report's sentences: the proposal, what residents notice, its cost, and its problems."""

from collections.abc import Iterator, Mapping

import numpy as np

from zonify.export.report.comparison import Comparison, Side
from zonify.export.report.figures import (
    ABOUT_THE_SAME,
    NOT_CLAIMED,
    estimated_change,
    roughly,
    worst_departure,
)
from zonify.findings.frequency import LESS_OFTEN
from zonify.findings.model import PROBLEM, zones_in_words
from zonify.findings.routes import OVER_SHIFT
from zonify.plan.week_words import describe_fleet
from zonify.text.messages import Message

# The step in which hours are shown. An overrun is never rounded down to the shift itself.
SHOWN_HOURS = 0.1


def opening(comparison: Comparison) -> Iterator[Message]:
    proposal, today = comparison.proposal, comparison.today
    yield Message("The proposal has {fleet}.", fleet=_fleet(proposal))
    if today:
        yield Message(
            "Today there is {fleet}.",
            "Today there are {fleet}.",
            fleet=_fleet(today),
            count=len(today.shown.zones),
        )


def for_residents(comparison: Comparison) -> Iterator[Message]:
    if comparison.today is None:
        if households := comparison.households.get("households"):
            yield Message(
                "The zones serve {count} household.",
                "The zones serve {count} households.",
                count=households,
            )
        yield Message("Today's zones were not given, so nothing is compared and no saving claimed.")
        return
    yield from _households(comparison.households)
    yield from _what_changes(comparison)
    if not comparison.both_have_days:
        yield Message("Whose days change is not known, as it needs the days of both plans.")
    if not comparison.households:
        yield Message("Households are not counted, as no addresses were given.")


def costs(comparison: Comparison) -> Iterator[Message]:
    if comparison.today:
        yield from _what_it_saves(comparison, comparison.today)
        yield from _unpriced_trucks(comparison, comparison.today)
    else:
        yield from _what_it_takes(comparison)


def costs_rest_on(comparison: Comparison) -> Message:
    """In brief. The next page has the whole of it."""
    return Message(
        "These are estimates, from routes computed on the map, {hours} and {waste}. The next "
        "pages say what each figure is based on.",
        hours=Message("the crews' measured hours")
        if comparison.has_measured_hours
        else Message("assumed speeds"),
        waste=Message("the weighbridge's weights")
        if comparison.proposal.plan.city.waste.unweighed
        else Message("waste that was not weighed"),
    )


def fairness(comparison: Comparison) -> Iterator[Message]:
    proposal, today = comparison.proposal, comparison.today
    if today is None:
        yield Message("No zone's load is over {n}% from the mean.", n=worst_departure(proposal))
    else:
        yield Message(
            "Fairness: a zone's load is up to {today}% from the mean today, and up to {proposal}% "
            "in the proposal.",
            today=worst_departure(today),
            proposal=worst_departure(proposal),
        )
    if today and comparison.has_measured_hours:
        yield Message(
            "A crew's day is up to {today}% from the mean today, and up to {proposal}% in the "
            "proposal.",
            today=today.worst_hours_pct,
            proposal=proposal.worst_hours_pct,
        )
    if proposal.plan.typed:
        yield describe_fleet(proposal.plan)


def problems(comparison: Comparison) -> Iterator[Message]:
    """Without their remedies, which are for the planner. A cut in service is said earlier."""
    yield from _over_the_shift(comparison)
    if uncollected := comparison.households.get("households_not_collected"):
        yield Message(
            "{count} household has no collection day, because no route collects at its door.",
            "{count} households have no collection day, because no route collects at their door.",
            count=uncollected,
        )
    for finding in comparison.findings:
        if finding.level == PROBLEM and not finding.is_of(OVER_SHIFT, LESS_OFTEN):
            yield finding.statement


def _over_the_shift(comparison: Comparison) -> Iterator[Message]:
    proposal, today = comparison.proposal, comparison.today
    if not len(late := np.flatnonzero(proposal.overtime) + 1):
        return
    shift = comparison.route_settings.shift_hours
    said = Message(
        "{count} route of {total} is longer than the shift of {shift} h, and takes {hours} h: "
        "{zones}.",
        "{count} routes of {total} are longer than the shift of {shift} h, and take up to "
        "{hours} h: {zones}.",
        count=len(late),
        total=len(proposal.routes),
        shift=shift,
        hours=max(round(proposal.route_hours.max(), 1), round(shift + SHOWN_HOURS, 2)),
        zones=zones_in_words(late),
    )
    if today:
        more = Message(
            "Measured in the same way, today's zones have {n}.", n=np.count_nonzero(today.overtime)
        )
        said = Message("{said} {more}", said=said, more=more)
    yield said


def _households(figures: Mapping[str, float]) -> Iterator[Message]:
    if not figures:
        return
    total, moved = figures["households"], figures["households_moved"]
    if (changed := figures.get("households_day_changed")) == 0:
        yield Message("No household gets other collection days.")
    elif changed:
        yield Message(
            "{count} household of {total} gets other collection days.",
            "{count} households of {total} get other collection days.",
            count=changed,
            total=total,
        )
    if moved:
        yield Message(
            "{count} household of {total} goes to another zone, and may see another truck or hour.",
            "{count} households of {total} go to another zone, and may see another truck or hour.",
            count=moved,
            total=total,
        )
    else:
        yield Message("No household goes to another zone.")


def _fleet(side: Side) -> Message:
    zones = Message("one zone", "{count} zones", count=len(side.shown.zones))
    if side.trucks is None:
        return Message("{zones}, whose trucks cannot be counted without their days", zones=zones)
    trucks = Message("one truck", "{count} trucks", count=side.trucks)
    return Message("{zones}, for {trucks}", zones=zones, trucks=trucks)


def _what_changes(comparison: Comparison) -> Iterator[Message]:
    changes = comparison.changes
    assert changes
    moved = round(changes.percent(changes.moves), 1)
    if comparison.both_have_days:
        yield Message(
            "{moved}% of the waste goes to another zone, and {days}% is collected on other days.",
            moved=moved,
            days=round(changes.percent(changes.changes_days), 1),
        )
    else:
        yield Message("{moved}% of the waste goes to another zone.", moved=moved)


def _what_it_saves(comparison: Comparison, today: Side) -> Iterator[Message]:
    if comparison.doubt:
        yield comparison.doubt
    km = estimated_change(comparison, lambda side: side.km)
    hours = estimated_change(comparison, lambda side: side.hours)
    if (km, hours) != (NOT_CLAIMED, NOT_CLAIMED):
        yield Message("Kilometres: {km}. Hours: {hours}.", km=km, hours=hours)
    rise = comparison.cost(comparison.proposal) - comparison.cost(today)
    change = estimated_change(comparison, comparison.cost)
    if not comparison.cost(today) or change == NOT_CLAIMED:
        return
    if change == ABOUT_THE_SAME:
        yield Message("At the given rates, the cost is about the same.")
        return
    amount, period = _money(comparison, abs(rise)), _period(comparison)
    if rise > 0:
        yield Message(
            "At the given rates, it costs about {amount} more {period}.",
            amount=amount,
            period=period,
        )
    else:
        yield Message(
            "At the given rates, it costs about {amount} less {period}.",
            amount=amount,
            period=period,
        )


def _unpriced_trucks(comparison: Comparison, today: Side) -> Iterator[Message]:
    before, after = today.trucks, comparison.proposal.trucks
    differ = before and after and before != after
    if differ and comparison.cost(today) and not comparison.prices_trucks:
        yield Message(
            "The cost is for driving and hours only. It leaves out the trucks themselves: "
            "{after} instead of {before}.",
            after=after,
            before=before,
        )


def _what_it_takes(comparison: Comparison) -> Iterator[Message]:
    proposal = comparison.proposal
    yield Message(
        "The trucks drive about {km} km and work about {hours} h {period}.",
        km=roughly(proposal.km),
        hours=roughly(proposal.hours),
        period=Message("a week") if comparison.is_weekly else Message("per collection"),
    )
    if cost := comparison.cost(proposal):
        yield Message(
            "At the given rates, it costs about {amount} {period}.",
            amount=_money(comparison, cost),
            period=_period(comparison),
        )


def _money(comparison: Comparison, amount: float) -> object:
    if currency := comparison.rates.currency:
        return Message("{n} {currency}", n=roughly(amount), currency=currency)
    return roughly(amount)


def _period(comparison: Comparison) -> Message:
    return Message("a year") if comparison.is_weekly else Message("per collection")
