"""The dates on which a schedule's collections fall."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from zonify.findings.calendar import (
    EXCEPTIONS_OUTSIDE,
    NO_CYCLE_START,
    NO_HOLIDAYS,
    OTHER_ODD_WEEKS,
    TWO_ODD_WEEKS,
)
from zonify.findings.model import Finding
from zonify.schedule.model import EVEN, LAST, ODD, WEEK, Schedule
from zonify.schedule.shifts import overlap
from zonify.schedule.words import in_full
from zonify.settings.calendar import CalendarSettings, check_span
from zonify.text.messages import first_few
from zonify.week.holidays import DAY, Holiday, Moves, holidays_in

MARGIN = timedelta(weeks=4)  # A holiday may move a collection into the calendar from so far.
LONGEST_YEAR_WEEKS = 53


class Collection(NamedTuple):
    day: date
    usual_day: date  # Another, if a holiday moved it.


class Span(NamedTuple):
    first: date
    last: date

    def __contains__(self, day: object) -> bool:
        return isinstance(day, date) and self.first <= day <= self.last


def span_of(settings: CalendarSettings) -> Span:
    """By default, a year from today or from the day that the zones start."""
    last = date.fromisoformat(settings.until) if settings.until else None
    first = date.fromisoformat(
        settings.since or max(date.today().isoformat(), settings.plan_from or "")
    )
    # The 29th of February has no day a year on, but the first of its month has.
    last = last or first.replace(year=first.year + 1, day=1) + (first.day - 2) * DAY
    check_span(first, last)
    return Span(first, last)


class Calendar:
    """The `schedules` are all those that it will be asked about."""

    def __init__(
        self,
        settings: CalendarSettings,
        schedules: Iterable[Schedule],
        span: Span,
        language: str = "en",
    ) -> None:
        self.settings, self.span = settings, span
        self._schedules = list({(each, each.week_name): each for each in schedules}.values())
        years = range((span.first - MARGIN).year, (span.last + MARGIN).year + 1)
        self._holidays = holidays_in(years, settings, language)
        self._known: dict[object, list[Collection]] = {}

    @property
    def holidays(self) -> dict[date, Holiday]:
        return {day: each for day, each in self._holidays.items() if day in self.span}

    @property
    def knows_holidays(self) -> bool:
        settings = self.settings
        return bool(settings.holidays or settings.exceptions) or settings.holiday_rule == "none"

    def has_dates(self, schedule: Schedule) -> bool:
        """Odd and even weeks go by the year's week numbers, unless week 1 was given."""
        is_anchored = self.settings.cycle_start or schedule.week_name in (ODD, EVEN)
        return bool(schedule.days and (schedule.cycle == 1 or is_anchored))

    def collections(self, schedule: Schedule, fellows: Iterable[Schedule]) -> list[Collection]:
        """`fellows` are those of the zones that share its trucks. Two on one date are one."""
        in_use = frozenset(day for each in fellows for day in each.days)
        key = schedule, schedule.week_name, in_use
        if key not in self._known:
            moves = Moves(self._holidays, self.settings, in_use)
            found: dict[date, date] = {}
            for usual in self._usual_days(schedule) if self.has_dates(schedule) else ():
                day = moves.of(usual, schedule.days)
                if day and day in self.span and found.get(day) != day:
                    found[day] = usual
            self._known[key] = [Collection(*each) for each in sorted(found.items())]
        return self._known[key]

    def doubled_days(self, schedules: Sequence[Schedule], trucks: Sequence[int]) -> list[date]:
        """Those on which a holiday gives some truck two zones in one shift."""
        shifts: dict[tuple[int, date], list[str]] = defaultdict(list)
        doubled = set()
        for schedule, truck in zip(schedules, trucks, strict=False):
            for day, _ in self.collections(schedule, schedules) if truck else ():
                if any(overlap(schedule.shift, other) for other in shifts[truck, day]):
                    doubled.add(day)
                shifts[truck, day].append(schedule.shift)
        return sorted(doubled)

    @property
    def undated(self) -> list[Schedule]:
        return [each for each in self._schedules if each.days and not self.has_dates(each)]

    def findings(self) -> Iterator[Finding]:
        settings, (first, last) = self.settings, self.span
        if self.undated:
            yield NO_CYCLE_START(days=first_few([f"“{each.text}”" for each in self.undated], 3))
        if not self.knows_holidays:
            yield NO_HOLIDAYS()
        near = Span(first - MARGIN, last + MARGIN)
        if idle := [day for day, _ in settings.exceptions if date.fromisoformat(day) not in near]:
            yield EXCEPTIONS_OUTSIDE(dates=first_few(idle))
        if by_number := [each for each in self._schedules if each.week_name in (ODD, EVEN)]:
            yield from self._of_week_numbers(by_number[0])

    def _of_week_numbers(self, schedule: Schedule) -> Iterator[Finding]:
        for day in self._days(self.span):
            if not self.settings.cycle_start and day.isocalendar().week == LONGEST_YEAR_WEEKS:
                yield TWO_ODD_WEEKS(year=str(day.isocalendar().year))
                return
            if self._is_its_week(schedule, day) != _has_its_number(schedule, day):
                yield OTHER_ODD_WEEKS(date=day.isoformat(), days=in_full(schedule))
                return

    def _days(self, span: Span) -> Iterator[date]:
        return (span.first + n * DAY for n in range((span.last - span.first).days + 1))

    def _usual_days(self, schedule: Schedule) -> Iterator[date]:
        for day in self._days(Span(self.span.first - MARGIN, self.span.last + MARGIN)):
            if day.weekday() in schedule.days and self._is_its_week(schedule, day):
                yield day

    def _is_its_week(self, schedule: Schedule, day: date) -> bool:
        if schedule.in_month:
            is_last = (day + WEEK * DAY).month != day.month
            which = (day.day - 1) // WEEK + 1
            return (is_last and LAST in schedule.in_month) or which in schedule.in_month - {LAST}
        if schedule.cycle == 1:
            return True
        if not self.settings.cycle_start:
            return _has_its_number(schedule, day)
        weeks = (day - date.fromisoformat(self.settings.cycle_start)).days // WEEK
        return weeks % schedule.cycle + 1 in schedule.weeks


def _has_its_number(schedule: Schedule, day: date) -> bool:
    return day.isocalendar().week % 2 == (schedule.week_name == ODD)
