"""What turns the zones' days into dates."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from zonify.errors import InputError
from zonify.schedule.notation import DAYS
from zonify.schedule.words import DAY_NAMES
from zonify.settings.setting import Checked, Listed, setting
from zonify.text.messages import Message, first_few

HOLIDAY_RULES = {
    "later": Message("That day and the rest of its week go a day later"),
    "earlier": Message("That day and those before it in its week go a day earlier"),
    "skip": Message("That day's collection is left out"),
    "none": Message("Nothing changes"),
}
FIRST_YEAR, LAST_YEAR = 1990, 2099
LONGEST_CALENDAR_DAYS = 3 * 366
MOST_DAYS_MOVED = 14
MOST_REGIONS_NAMED = 60
HolidayException = tuple[str, str]  # A date, and its rule or the date that it moves to.


def checked_date(label: Message, value: Any) -> str:
    """As 2026-12-25, which cannot be misread."""
    text = str(value.date() if isinstance(value, datetime) else value).strip()
    try:
        day = date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else None
    except ValueError:
        day = None
    if day is None or not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise InputError(
            "{label} is “{value}”; give a date as year-month-day, such as 2026-12-25.",
            label=label,
            value=text,
        )
    return day.isoformat()


def _monday(label: Message, value: Any) -> str:
    day = date.fromisoformat(checked_date(label, value))
    if day.weekday():
        raise InputError(
            "{label} is {value}, which is a {day}; give the Monday of that week.",
            label=label,
            value=day.isoformat(),
            day=DAY_NAMES[day.weekday()],
        )
    return day.isoformat()


def _country(label: Message, value: Any) -> str:
    import holidays  # It is slow to import.

    country, _, region = str(value).strip().replace("_", "-").partition("-")
    if not country:
        return ""
    if not re.fullmatch("[A-Z]{2}", country := country.upper()) or not hasattr(holidays, country):
        raise InputError(
            "{label} is “{value}”; give a country's two letters and any region, such as AR or "
            "DE-BY.",
            label=label,
            value=str(value),
        )
    regions = {each.upper(): each for each in holidays.country_holidays(country).subdivisions}
    if region and region.upper() not in regions:
        raise InputError(
            "{label} is “{value}”; choose one of: {choices}.",
            label=label,
            value=str(value),
            choices=first_few(
                [country, *(f"{country}-{r}" for r in regions.values())], MOST_REGIONS_NAMED
            ),
        )
    return f"{country}-{regions[region.upper()]}" if region else country


def _exception(label: Message, entry: Any) -> HolidayException:
    parts = entry.split("=", 1) if isinstance(entry, str) else entry
    given, rule = parts if isinstance(parts, tuple | list) and len(parts) == 2 else (entry, "")
    day, rule = checked_date(label, given), str(rule).strip().lower()
    if rule in HOLIDAY_RULES:
        return day, rule
    if rule[:1].isdecimal():
        moved = date.fromisoformat(checked_date(label, rule)) - date.fromisoformat(day)
        if abs(moved.days) <= MOST_DAYS_MOVED:
            return day, rule
    raise InputError(
        "The rule for {date} is “{value}”; choose one of: {choices}, or give the date that it "
        "moves to, within {limit} days.",
        date=day,
        value=rule,
        choices=list(HOLIDAY_RULES),
        limit=MOST_DAYS_MOVED,
    )


def _date(label: Message, help: Message, flag: str | None = None) -> Any:
    def date_or_none(label: Message, value: Any) -> str | None:
        return None if value == "" else checked_date(label, value)

    return setting(None, label, help, check=date_or_none, form="DATE", flag=flag)


@dataclass(frozen=True, kw_only=True)
class CalendarSettings(Checked):
    """For `write_calendar`. A date is a `datetime.date`, or text such as "2026-12-25".

    Attributes:
        since: The calendar's first day. By default it is today, or `plan_from` if that is later.
        until: Its last day. By default it covers a year.
        cycle_start: The Monday of week 1, for zones that are not served every week.
        plan_from: The day on which the new zones take the place of today's.
        holidays: A country and any region, such as "DE-BY", whose public holidays count.
        holiday_rule: What a holiday does: "later", "earlier", "skip" or "none".
        exceptions: Pairs of a date and its own rule, or the date that its collections move to.
            They also add holidays, and with "none" take one away.
        days_off: The weekdays that no collection is moved to.

    Raises:
        InputError: A date, the country or a rule is not known, or the calendar runs backwards.
    """

    holidays: str | None = setting(
        None,
        Message("Public holidays"),
        Message("A country and any region, such as AR or DE-BY."),
        check=_country,
        form="COUNTRY",
    )
    holiday_rule: str = setting("later", Message("On a holiday"), choices=HOLIDAY_RULES)
    exceptions: Sequence[HolidayException] = setting(
        (),
        Message("Exception"),
        Message(
            "A date's own rule, or the date that it moves to. It adds a holiday, and the rule "
            "none takes one away."
        ),
        check=_exception,
        listed=Listed.REPEATED,
        flag="holiday",
        form="DATE=RULE",
    )
    days_off: Sequence[str] = setting(
        ("Sun",),
        Message("Days that no collection moves to"),
        choices=dict(zip(DAYS, DAY_NAMES, strict=True)),
        listed=Listed.COMMAS,
        form="DAY",
    )
    cycle_start: str | None = setting(
        None,
        Message("Monday of week 1"),
        Message("For zones that are not served every week."),
        check=_monday,
        form="DATE",
    )
    plan_from: str | None = _date(
        Message("The new zones start on"),
        Message("Every handout carries this date. Until then, residents are told today's days."),
    )
    since: str | None = _date(
        Message("The calendar's first day"), Message("By default, today."), "calendar-from"
    )
    until: str | None = _date(
        Message("The calendar's last day"), Message("By default, a year on."), "calendar-to"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "holidays", self.holidays or None)
        object.__setattr__(self, "exceptions", tuple(sorted(dict(self.exceptions).items())))
        if set(self.days_off) == set(DAYS):
            raise InputError("Every day is a day off; leave some to collect on.")
        if self.since and self.until:
            check_span(date.fromisoformat(self.since), date.fromisoformat(self.until))


def check_span(first: date, last: date) -> None:
    if not 0 <= (last - first).days < LONGEST_CALENDAR_DAYS:
        raise InputError(
            "The calendar runs from {first} to {last}; give a first day that is before its last, "
            "by up to three years.",
            first=first.isoformat(),
            last=last.isoformat(),
        )
