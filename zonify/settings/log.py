"""How a log of weighings is read. Whatever is left as None is guessed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from zonify.settings.reading import column, decimal_mark, encoding_name
from zonify.settings.setting import Listed, setting
from zonify.settings.units import KG_PER_UNIT, UNITS
from zonify.text.messages import Message

DATE_ORDERS = {"dmy": Message("Day first"), "mdy": Message("Month first")}
WEIGHT_UNITS = {unit: UNITS[unit] for unit in KG_PER_UNIT}
LOG_PERIODS = {
    "collection": Message("A ticket"),
    "day": Message("A day's total"),
    "week": Message("A week's total"),
    "month": Message("A month's total"),
    "quarter": Message("A quarter's total"),
    "year": Message("A year's total"),
}


@dataclass(frozen=True, kw_only=True)
class LogColumns:
    """How to read the weighings, for `load_weighings`. Any left as None is guessed.

    Attributes:
        date: The column of dates.
        route: The column that has the zones' names.
        weight: The column of net weights.
        unit: "kg", "tonnes", "pounds" or "short-tons".
        dates: "dmy" or "mdy", where the dates do not show which comes first.
        decimal: "." or ",", likewise.
        encoding: The code page of a CSV file, such as "cp1250".
        only: The values to keep in some columns, such as {"material": ["refuse"]}.
        since: The first date to use, such as "2025-03-01".
        until: The last one.
        period: What a row is for: a "collection", or a "day", "week", "month", "quarter" or "year".
    """

    date: str | None = column(Message("Date"))
    route: str | None = column(Message("Route"))
    weight: str | None = column(Message("Net weight"))
    unit: str | None = setting(None, Message("Unit"), choices=WEIGHT_UNITS)
    dates: str | None = setting(None, Message("Order of the dates"), choices=DATE_ORDERS)
    decimal: str | None = decimal_mark()
    encoding: str | None = encoding_name()
    only: Mapping[str, str | Sequence[str]] | None = setting(
        None,
        Message("Filter by"),
        Message("Only the rows with these values are kept."),
        listed=Listed.REPEATED,
        flag="filter",
        form="COLUMN=VALUE",
    )
    since: str | None = setting(None, Message("First date"), flag="from", form="DATE")
    until: str | None = setting(None, Message("Last date"), flag="to", form="DATE")
    period: str | None = setting(None, Message("Each row is"), choices=LOG_PERIODS)
