"""Dates as weighbridges and spreadsheets write them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any

from zonify.errors import InputError
from zonify.readers.headers import matching_headers
from zonify.readers.table import Table, cell_text
from zonify.text.names import folded

ORDERS = ("dmy", "mdy")
# From January, in English, Spanish, Portuguese, French, Italian and German.
MONTHS = (
    "jan ene gen", "feb fev", "mar", "apr abr avr", "may mai mag", "jun juin giu",
    "jul juil lug", "aug ago aou", "sep set", "oct out ott okt", "nov", "dec dic dez",
)  # fmt: skip
MONTH_OF = {start: month for month, starts in enumerate(MONTHS, 1) for start in starts.split()}
TIME = re.compile(
    r"(?:T|\b)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[ap]\.?\s?m\b\.?)?(?:Z|[+-]\d{2}:?\d{2})?",
    re.I,
)
EARLIEST, LATEST = date(1990, 1, 1), date(2100, 1, 1)
SPREADSHEET_EPOCH = date(1899, 12, 30)
CENTURY = 2000
SAMPLE_ROWS = 200
HOURS = 24
CLOCK = re.compile(
    r"(?<![\d:+])(\d{1,2}):(\d{2})(?::\d{2}(?:[.,]\d+)?)?\s*(?:([ap])\.?\s?m\b)?", re.I
)
ISO_WEEK = re.compile(r"(\d{4}) ?w ?(\d{1,2})")
QUARTER = re.compile(r"(?P<year>\d{4}) ?[qt]([1-4])|[qt]([1-4]) (?P<last>\d{4})")


def date_columns(table: Table, headers: Iterable[str]) -> list[str]:
    """Those whose cells are mostly dates. The ones that are headed so come first."""

    def holds_dates(header: str) -> bool:
        texts = [text for text in map(cell_text, table.columns[header][:SAMPLE_ROWS]) if text]
        # A number may be a spreadsheet's date, but only under such a header.
        texts = texts if header in headed else [t if re.search(r"\D.*\D", t) else "" for t in texts]
        return sum(any(parsed(text, order) for order in ORDERS) for text in texts) > len(texts) / 2

    headers = list(headers)
    headed = matching_headers(headers, "date")
    return list(filter(holds_dates, dict.fromkeys([*headed, *headers])))


def read_dates(table: Table, column: str, order: str | None) -> list[date | None]:
    """One order of day and month holds for a column: the user's, or the only one that fits."""
    cells = table.columns[column]
    texts = {cell: cell_text(cell) for cell in set(cells)}
    readings = {
        each: {cell: parsed(text, each) for cell, text in texts.items()}
        for each in ([order] if order else ORDERS)
    }
    best, *rivals = sorted(readings.values(), key=lambda found: list(found.values()).count(None))
    for rival in rivals:
        is_as_good = list(rival.values()).count(None) == list(best.values()).count(None)
        if is_as_good and (
            doubtful := [texts[cell] for cell in cells if best[cell] != rival[cell]]
        ):
            raise InputError(
                "“{name}” has dates such as “{value}”; say whether the day or the month comes "
                "first.",
                option="dates",
                name=table.name,
                value=doubtful[0],
            )
    return [best[cell] for cell in cells]


def parsed(text: str, order: str) -> date | None:
    try:
        found = _date(TIME.sub(" ", text).strip(), order)
    except (ValueError, OverflowError):
        return None
    return found if EARLIEST <= found < LATEST else None


def hour_of(text: str) -> float | None:
    """The time of day in a cell. Midnight sharp is how programs write a date that has none."""
    if serial := re.fullmatch(r"(?:\d{5}|0)[.,](\d+)", text):  # A spreadsheet's share of a day.
        return HOURS * float(f"0.{serial[1]}") or None
    if not (clock := CLOCK.search(text)):
        return None
    hour, half = int(clock[1]), (clock[3] or "").lower()
    if half:
        hour = hour % (HOURS // 2) + HOURS // 2 * (half == "p")
    return (hour + int(clock[2]) / 60 or None) if hour < HOURS else None


def parsed_period(text: str) -> tuple[date, str] | None:
    """The first day and the kind of a period such as 2025-W10, Mar 2025, 2025 Q1 or 2025."""
    try:
        found = _period(folded(text))
    except (ValueError, OverflowError):
        return None
    return found if EARLIEST <= found[0] < LATEST else None


def _period(text: str) -> tuple[date, str]:
    if week := ISO_WEEK.fullmatch(text):
        return date.fromisocalendar(int(week[1]), int(week[2]), 1), "week"
    if quarter := QUARTER.fullmatch(text):
        month = 3 * int(quarter[2] or quarter[3]) - 2
        return _whole(quarter["year"] or quarter["last"], month, "1"), "quarter"
    if re.fullmatch(r"\d{4}(\d\d)?", text):
        return _whole(text[:4], text[4:] or 1, "1"), "month" if text[4:] else "year"
    numbers, months = _numbers_and_months(text)
    if months:
        (year,) = numbers
        return _whole(year, months[-1], "1"), "month"
    number, year = sorted(numbers, key=len)
    if len(year) != 4 or re.search(r"[a-ln-z]", text):  # Only 2025M03 has a letter.
        raise ValueError(text)
    return _whole(year, number, "1"), "month"


def _numbers_and_months(text: str) -> tuple[list[str], list[int]]:
    words = re.findall(r"[a-z]+|\d+", folded(text))
    months = [m for word in words if (m := MONTH_OF.get(word[:4]) or MONTH_OF.get(word[:3]))]
    return [word for word in words if word.isdecimal()], months


def _date(text: str, order: str) -> date:
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):  # A spreadsheet's count of days.
        return SPREADSHEET_EPOCH + timedelta(int(text[:5]))
    if re.fullmatch(r"\d{8}", text):
        return date.fromisoformat(text)
    numbers, months = _numbers_and_months(text)
    if len(numbers) == 2 and months:  # The last, as "martes" comes before "marzo".
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
        return _whole(year, months[-1], day)
    first, second, third = numbers
    if len(first) == 4:
        return _whole(first, second, third)
    return _whole(third, second, first) if order == "dmy" else _whole(third, first, second)


def _whole(year: str, month: Any, day: str) -> date:
    return date(int(year) + CENTURY * (len(year) == 2), int(month), int(day))
