"""What the page tells each kerb and each house, for every bin."""

from typing import Any, NamedTuple

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.export.lookup.words import NOT_SERVED_WORDS, WORDS
from zonify.export.streams import ShownStream
from zonify.numeric.arrays import Floats, Ints
from zonify.plan.changes import other_days
from zonify.plan.figures import Zone
from zonify.plan.households import DRAWN_OFF_M
from zonify.plan.model import Plan
from zonify.routes.coverage import coverage_of
from zonify.schedule.model import Schedule
from zonify.schedule.words import in_full
from zonify.text.messages import Message, translate
from zonify.waste.claims import claims_of, zones_at
from zonify.week.dates import Calendar

NONE = -1


class BinAnswer(NamedTuple):
    stream: ShownStream
    zone: Zone | None  # None if no route collects there.
    is_from_mouth: bool
    earlier: Schedule | None  # If its days change.

    @property
    def text(self) -> Message:
        return self.in_words(with_zone=True)

    def in_words(self, with_zone: bool) -> Message:
        if self.zone is None:
            return self._named(NOT_SERVED_WORDS)
        said: str = self.zone.title
        if self.stream.plan.days:
            days = in_full(self.zone.schedule) or Message("Days not set")
            said = Message("{days} · {zone}", days=days, zone=said) if with_zone else days
        if self.is_from_mouth:
            said = Message(
                "{answer}. The truck stops at the entrance to the dead end.", answer=said
            )
        return self._named(said)

    @property
    def change(self) -> Message | None:
        if not (self.zone and self.earlier):
            return None
        days = {"days": in_full(self.zone.schedule), "earlier": in_full(self.earlier)}
        return self._named(WORDS["changes"].with_values(**days))

    @property
    def gist(self) -> tuple[object, ...]:
        """Zones with the same days are one answer to a resident."""
        return (
            self.zone and (self.zone.schedule or self.zone.number),
            self.is_from_mouth,
            self.earlier,
        )

    def _named(self, said: str) -> Message:
        title = self.stream.title
        return (
            Message("{label}: {value}", label=title, value=said)
            if title
            else Message("{value}", value=said)
        )


class Answers(NamedTuple):
    distinct: list[tuple[BinAnswer, ...]]
    of_kerb: Ints
    of_house: Ints


def answers_of(streams: list[ShownStream], house_kerbs: Ints, house_xy: Floats) -> Answers:
    """It promises a day only where a route collects."""
    kerbs = len(streams[0].plan.owners)
    facts = np.stack([_facts(stream, house_kerbs, house_xy) for stream in streams], axis=1)
    distinct, answer = np.unique(facts, axis=0, return_inverse=True)
    answers = [
        tuple(_bin_answer(stream, *own) for stream, own in zip(streams, row, strict=True))
        for row in distinct.tolist()
    ]
    return Answers(answers, answer.ravel()[:kerbs], answer.ravel()[kerbs:])


def _facts(stream: ShownStream, house_kerbs: Ints, house_xy: Floats) -> Ints:
    """For each kerb and then each house: its zone, whether it is collected from the mouth, and
    the first of the earlier zones that had its days, if they change."""
    plan, zones = stream.plan, stream.earlier
    coverage, kerb = coverage_of(plan, stream.route_settings), np.arange(len(plan.owners))
    kerb = np.append(kerb, house_kerbs)
    zone = np.where(coverage.is_collected, plan.owners, NONE)[kerb]
    earlier = np.full(len(kerb), NONE)
    if zones:
        had = claims_of(plan.city, zones).owners[kerb]
        if zones.is_drawn:
            had[len(plan.owners) :] = zones_at(zones.shapes, house_xy, DRAWN_OFF_M)[0]
        changes = other_days(zones.schedules, plan.zone_schedules)[had, zone]
        first_alike = np.array([zones.schedules.index(each) for each in zones.schedules])
        earlier = np.where(changes & (had != NONE) & (zone != NONE), first_alike[had], NONE)
    return np.column_stack([zone, coverage.is_from_mouth[kerb], earlier])


def _bin_answer(stream: ShownStream, zone: int, is_from_mouth: int, earlier: int) -> BinAnswer:
    return BinAnswer(
        stream,
        None if zone == NONE else stream.plan.zones[zone],
        bool(is_from_mouth),
        stream.earlier.schedules[earlier] if stream.earlier and earlier != NONE else None,
    )


def answer_data(answers: Answers, calendar: Calendar, language: str) -> dict[str, Any]:
    """For static/lookup_cards.js. A date is a count of days from the calendar's first."""
    schedules: dict[tuple[Schedule, str, tuple[Schedule, ...]], int] = {}
    cards: dict[object, int] = {}

    def position(schedule: Schedule | None, zones: Plan | ExistingZones | None) -> int:
        if not (schedule and schedule.days and zones):
            return NONE
        return schedules.setdefault((schedule, schedule.week_name, zones.schedules), len(schedules))

    def dated(schedule: Schedule, fellows: tuple[Schedule, ...]) -> dict[str, Any]:
        collections, first = calendar.collections(schedule, fellows), calendar.span.first
        return {
            "words": translate(in_full(schedule), language),
            "days": [(day - first).days for day, _ in collections],
            "moved": [(day - first).days for day, usual in collections if day != usual],
        }

    entries = [
        {
            "card": cards.setdefault(tuple(each.gist for each in bins), len(cards)),
            "bins": [
                {
                    "text": translate(each.text, language),
                    "inAnyZone": translate(each.in_words(with_zone=False), language),
                    "schedule": position(
                        each.zone.schedule if each.zone else None, each.stream.plan
                    ),
                    "earlier": position(each.earlier, each.stream.earlier),
                }
                for each in bins
            ],
        }
        for bins in answers.distinct
    ]
    return {"answers": entries, "schedules": [dated(own, fellows) for own, _, fellows in schedules]}
