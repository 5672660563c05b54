"""The three large figures that the report opens with."""

from typing import NamedTuple

from zonify.export.report.comparison import Comparison
from zonify.export.report.figures import worst_departure
from zonify.settings.fleet import FleetSettings
from zonify.text.messages import Message


class Headline(NamedTuple):
    value: object
    meaning: Message
    beside: str = ""  # What it compares with.


def headlines_of(comparison: Comparison) -> list[Headline]:
    return [_fleet(comparison), _fairness(comparison), _change(comparison)]


def _fleet(comparison: Comparison) -> Headline:
    proposal, today = comparison.proposal, comparison.today
    if proposal.trucks is None or (today and today.trucks is None):
        count = len(proposal.shown.zones)
        beside = _today(len(today.shown.zones)) if today else ""
        return Headline(count, Message("zone", "zones", count=count), beside)
    meaning = Message("truck", "trucks", count=proposal.trucks)
    return Headline(proposal.trucks, meaning, _today(today.trucks) if today else "")


def _fairness(comparison: Comparison) -> Headline:
    """Of the hours, if those were balanced: the loads are then uneven on purpose."""
    settings = comparison.proposal.plan.settings
    if isinstance(settings, FleetSettings) and settings.balance == "hours":
        meaning = Message("largest gap between a route's hours and the mean")
        gaps = [side.worst_hours_pct for side in comparison.sides]
    else:
        meaning = Message("largest gap between a zone's load and the mean")
        gaps = [worst_departure(side) for side in comparison.sides]
    beside = _today(_percent(gaps[0])) if comparison.today else ""
    return Headline(_percent(gaps[-1]), meaning, beside)


def _change(comparison: Comparison) -> Headline:
    changes, households = comparison.changes, comparison.households
    if changes is None:
        names = round(comparison.proposal.shown.figures["legs_mean"], 1)
        return Headline(names, Message("street names describe a zone, on average"))
    if not households:
        if comparison.both_have_days:
            share, meaning = (
                changes.changes_days,
                Message("of the waste is collected on other days"),
            )
        else:
            share, meaning = changes.moves, Message("of the waste changes zone")
        return Headline(_percent(round(changes.percent(share), 1)), meaning)
    if (count := households.get("households_day_changed")) is not None:
        meaning = Message("household gets other days", "households get other days", count=count)
    else:
        count = households["households_moved"]
        meaning = Message("household changes zone", "households change zone", count=count)
    return Headline(count, meaning, Message("Of {total} in all", total=households["households"]))


def _percent(value: float) -> Message:
    return Message("{n}%", n=value)


def _today(value: object) -> Message:
    return Message("Today: {value}", value=value)
