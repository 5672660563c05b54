"""Dates as weighbridges and spreadsheets write them."""

import re
from datetime import date, timedelta
from typing import Any

from zonify.errors import InputError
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


def _date(text: str, order: str) -> date:
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):  # A spreadsheet's count of days.
        return SPREADSHEET_EPOCH + timedelta(int(text[:5]))
    if re.fullmatch(r"\d{8}", text):
        return date.fromisoformat(text)
    words = re.findall(r"[a-z]+|\d+", folded(text))
    numbers = [word for word in words if word.isdecimal()]
    months = [m for word in words if (m := MONTH_OF.get(word[:4]) or MONTH_OF.get(word[:3]))]
    if len(numbers) == 2 and months:  # The last, as "martes" comes before "marzo".
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
        return _whole(year, months[-1], day)
    first, second, third = numbers
    if len(first) == 4:
        return _whole(first, second, third)
    return _whole(third, second, first) if order == "dmy" else _whole(third, first, second)


def _whole(year: str, month: Any, day: str) -> date:
    return date(int(year) + CENTURY * (len(year) == 2), int(month), int(day))
