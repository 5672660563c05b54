"""Public holidays, and where they move each day's collections."""

from collections.abc import Collection, Iterator
from datetime import date, timedelta
from itertools import islice
from typing import NamedTuple

from zonify.schedule.model import WEEK
from zonify.schedule.notation import DAYS
from zonify.settings.calendar import HOLIDAY_RULES, CalendarSettings

DAY = timedelta(1)
WORKING_WEEK = range(5)  # Monday to Friday.


class Holiday(NamedTuple):
    name: str  # "" for one of the user's own.
    rule: str  # One of HOLIDAY_RULES but "none", or the date that its collections move to.


def holidays_in(years: range, settings: CalendarSettings, language: str) -> dict[date, Holiday]:
    """Those that change something, in their order."""
    names = _public(settings.holidays, years, language) if settings.holidays else {}
    rules = dict.fromkeys(names, settings.holiday_rule)
    rules |= {date.fromisoformat(day): rule for day, rule in settings.exceptions}
    return {
        day: Holiday(names.get(day, ""), rule)
        for day, rule in sorted(rules.items())
        if rule != "none"
    }


def regions_of(country: str) -> list[str]:
    """The codes that a user may give there: the country's own, and those of its regions."""
    import holidays  # It is slow to import.

    if not hasattr(holidays, country):
        return []
    regions = holidays.country_holidays(country).subdivisions
    return [country, *(f"{country}-{region}" for region in regions)]


def _public(code: str, years: range, language: str) -> dict[date, str]:
    from holidays import country_holidays  # It is slow to import.

    country, _, region = code.partition("-")
    known = country_holidays(country)
    spoken = [each for each in known.supported_languages if each.split("_")[0] == language]
    # With no language given, the package would follow this computer's.
    own = next(iter(spoken), known.default_language)
    return dict(country_holidays(country, subdiv=region or None, years=years, language=own))


class Moves:
    """`in_use` are the weekdays on which its stream is collected. A holiday at a weekend when no
    truck goes out moves nothing."""

    def __init__(
        self, holidays: dict[date, Holiday], settings: CalendarSettings, in_use: Collection[int]
    ) -> None:
        self.holidays = holidays
        self._days_off = {DAYS.index(day) for day in settings.days_off}
        self._felt = {*in_use, *(set(WORKING_WEEK) - self._days_off)}

    def of(self, day: date, own_days: Collection[int]) -> date | None:
        """Where a collection goes, or None if it is left out. `own_days` are its zone's."""
        own = self.holidays.get(day)
        if own and own.rule not in HOLIDAY_RULES:
            return date.fromisoformat(own.rule)
        if own and own.rule == "skip":
            return None
        days_off, monday = self._days_off.difference(own_days), day - day.weekday() * DAY
        week = [monday + number * DAY for number in range(WEEK)]
        up_to_it, from_it = week[: day.weekday() + 1], week[day.weekday() :][::-1]
        for rule, days, step in (("later", up_to_it, DAY), ("earlier", from_it, -DAY)):
            if (own is None or own.rule == rule) and (queue := self._queue(rule, days, days_off)):
                return next(
                    islice(self._working_days(queue[0], step, days_off), len(queue) - 1, None)
                )
        return day

    def _queue(self, rule: str, days: list[date], days_off: set[int]) -> list[date]:
        """From the first holiday with this rule, the days that each need a working day."""
        queue: list[date] = []
        for day in days:
            holiday = self.holidays.get(day) if day.weekday() in self._felt else None
            is_waiting = bool(queue) and holiday is None and day.weekday() not in days_off
            if is_waiting or (holiday and holiday.rule == rule):
                queue.append(day)
        return queue

    def _working_days(self, day: date, step: timedelta, days_off: set[int]) -> Iterator[date]:
        while True:
            day += step
            if day.weekday() not in days_off and day not in self.holidays:
                yield day
