"""Add up the streams of a project, each measured as the report measures one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from zonify.export.report.comparison import Comparison, Side, compare
from zonify.export.report.figures import roughly
from zonify.export.streams import other_streams_findings
from zonify.project.model import Project, Run
from zonify.project.streams import describe_same_days, same_days_of, zones_in_force
from zonify.support.progress import Monitor
from zonify.text.messages import Message

NOT_KNOWN = Message("not known")
Measure = Callable[[Comparison, Side], float | None]


class StreamTable(NamedTuple):
    title: Message
    rows: list[list[object]]


@dataclass(frozen=True)
class AllStreams:
    opened: str
    comparisons: dict[str, Comparison]
    notes: list[Message]

    @property
    def head(self) -> list[object]:
        return ["", *self.comparisons, Message("Total")]

    def tables(self) -> Iterator[StreamTable]:
        """Today's is there only if every stream has a today."""
        every = list(self.comparisons.values())
        if len(todays := [each.today for each in every if each.today]) == len(every):
            yield StreamTable(Message("All streams today"), _rows(every, todays))
        proposals = [each.proposal for each in every]
        yield StreamTable(Message("All streams in the proposal"), _rows(every, proposals))


def with_other_streams(project: Project, own: Comparison, monitor: Monitor) -> AllStreams | None:
    """Returns None if it was stopped."""
    comparisons, others = {}, [each for each in project.streams if each is not project]
    for stream in project.streams:
        if stream is project:
            comparisons[stream.stream] = own
        elif plan := zones_in_force(stream):
            shown = stream if stream.plan else replace(stream, runs=(Run((plan,)),), current=0)
            number = others.index(stream)
            with monitor.within(number / len(others), (number + 1) / len(others)):
                today = stream.earlier_zones if stream.plan else None
                found = compare(shown, today, monitor, is_rough=True)
            if found is None:
                return None
            comparisons[stream.stream] = (
                found if stream.plan else replace(found, today=found.proposal)
            )
    notes = [
        Message("Each stream has trucks of its own."),
        *(said for each in same_days_of(project) for said in describe_same_days(each)),
        *(finding.statement for finding in other_streams_findings(project)),
    ]
    return AllStreams(project.stream, comparisons, notes)


def _rows(comparisons: Sequence[Comparison], sides: Sequence[Side]) -> list[list[object]]:
    """A stream whose week is not known has no weekly figures, and so there is no total."""

    def weekly(measure: Measure) -> Measure:
        return lambda each, side: measure(each, side) if each.is_weekly else None

    def tonnes(_: Comparison, side: Side) -> float | None:
        return side.lifted / 1000 if side.plan.city.waste.unit == "kg" else None

    counted: dict[Message, Measure] = {
        Message("Zones"): lambda _, side: len(side.shown.zones),
        Message("Trucks"): lambda _, side: side.trucks,
    }
    cost, currency = Message("Cost a year"), comparisons[0].rates.currency
    cost = Message("{cost} ({currency})", cost=cost, currency=currency) if currency else cost
    estimated: dict[Message, Measure] = {
        Message("Tonnes a week"): weekly(tonnes),
        Message("Kilometres a week"): weekly(lambda _, side: side.km),
        Message("Hours a week"): weekly(lambda _, side: side.hours),
        cost: weekly(Comparison.cost),
        Message("CO₂ a year (kg)"): weekly(Comparison.co2_kg),
    }
    rows: list[list[object]] = []
    for label, measure in (counted | estimated).items():
        values = list(map(measure, comparisons, sides))
        known = [value for value in values if value is not None]
        if any(known):
            values.append(sum(known) if len(known) == len(values) else None)
            shown = (
                NOT_KNOWN if v is None else v if label in counted else roughly(v) for v in values
            )
            rows.append([label, *shown])
    return rows
