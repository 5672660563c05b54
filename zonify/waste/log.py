"""Read a weighbridge's log: a date, a route and a net weight in each row."""

import re
from collections import Counter

import numpy as np

from zonify.city.existing import Log
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.weighings import WEIGHINGS_LEFT_OUT
from zonify.numeric.arrays import Floats
from zonify.readers.dates import ORDERS, parsed, read_dates
from zonify.readers.headers import HEADERS, matching_headers, words_of
from zonify.readers.numbers import read_amounts
from zonify.readers.table import Table
from zonify.settings.checks import checked_choice
from zonify.settings.log import LogColumns
from zonify.settings.setting import settings_of
from zonify.settings.units import KG_PER_UNIT, UNITS
from zonify.text.messages import Message, first_few
from zonify.text.names import folded, word_set
from zonify.waste.amount_headers import RANKS
from zonify.waste.columns import header_meaning

NET = word_set("net neto netto nett liquido nettogewicht")
GROSS = word_set("gross bruto brut brutto lordo tare tara bruttogewicht")
# A truck's usual load is far inside this range, so one outside it is in another unit.
LEAST_KG, MOST_KG = 100.0, 150_000.0
SAMPLE_ROWS = 200


def read_log(table: Table, given: LogColumns, names: tuple[str, ...], city: City) -> Log:
    settings_of(LogColumns)["dates"].checked(given.dates)
    route = table.header(given.route) if given.route else _route_column(table, names)
    others = [header for header in table.columns if header != route]
    date = table.header(given.date) if given.date else _date_column(table, others)
    others = [header for header in others if header != date]
    weight = table.header(given.weight) if given.weight else _weight_column(table, others, city)
    kg, unit = weights_in(table, weight, given, city)
    days, routes = read_dates(table, date, given.dates), table.texts(route)
    usable = [
        row for row, day in enumerate(days) if day and routes[row] and row not in table.overfull
    ]
    if not usable:
        raise InputError(
            "No row of “{name}” has a date in “{column}”; choose the column of dates.",
            option="date",
            name=table.name,
            column=date,
        )
    unusable = [str(table.rows[row]) for row in sorted(set(range(len(days))) - set(usable))]
    finding = WEIGHINGS_LEFT_OUT(count=len(unusable), rows=first_few(unusable))
    return Log(
        route=tuple(routes[row] for row in usable),
        day=np.array([day.toordinal() for row in usable if (day := days[row])]),
        kg=kg[usable],
        source=Message(
            "“{name}”, by {columns}, in {unit}",
            name=table.name,
            columns=[f"“{header}”" for header in (date, route, weight)],
            unit=UNITS[unit],
        ),
        findings=(*table.findings, *[finding] * bool(unusable)),
    )


def weights_in(table: Table, header: str, given: LogColumns, city: City) -> tuple[Floats, str]:
    """In kilograms, and the unit that they were in. Nothing weighs nothing, so zero is missing."""
    settings_of(LogColumns)["decimal"].checked(given.decimal)
    meaning = header_meaning(header, city)
    unit = given.unit or (meaning.unit if meaning and RANKS[meaning.role] == 0 else "kg")
    if unit is None:
        raise InputError(
            "“{column}” may be in tonnes or in short tons; say which.", option="unit", column=header
        )
    amounts = read_amounts(table, header, given.decimal, beside=[])
    kg = (
        np.where(amounts > 0, amounts, np.nan)
        * KG_PER_UNIT[checked_choice(Message("Unit"), unit, KG_PER_UNIT)]
    )
    if np.isnan(kg).all():
        raise InputError(
            "“{column}” holds no weight; choose the column of net weights.",
            option="weight",
            column=header,
        )
    if not given.unit and not LEAST_KG <= np.nanmedian(kg) <= MOST_KG:
        raise InputError(
            "Read as {unit}, the usual weight in “{column}” is {kg} kg, which is no truck's load; "
            "give its unit.",
            option="unit",
            unit=UNITS[unit],
            column=header,
            kg=round(float(np.nanmedian(kg)), 1),
        )
    return kg, unit


def zones_of_routes(routes: tuple[str, ...], names: tuple[str, ...]) -> dict[str, int]:
    """Names match whatever their case, punctuation and leading zeros. Failing that, "Route 12"
    matches "12". A spelling that two zones share matches neither."""
    found: dict[str, int] = {}
    for spelled in (str.casefold, _plain, _without_route_words):
        spellings = [spelled(name) for name in names]
        counts = Counter(spellings)
        zone_of = {text: zone for zone, text in enumerate(spellings) if text and counts[text] == 1}
        for route in set(routes) - set(found):
            if (zone := zone_of.get(spelled(route))) is not None:
                found[route] = zone
    return found


def _plain(name: str) -> str:
    return " ".join(part.lstrip("0") or "0" for part in re.findall(r"\d+|[^\W\d]+", folded(name)))


def _without_route_words(name: str) -> str:
    return " ".join(part for part in _plain(name).split() if part not in HEADERS["zone"])


def _route_column(table: Table, names: tuple[str, ...]) -> str:
    """That which names most of the zones. Of equals, one that is headed as a route."""
    headed = matching_headers(table.columns, "zone")

    def fitness(header: str) -> tuple[bool, bool, float]:
        texts = table.texts(header)
        matched = zones_of_routes(tuple(texts), names)
        rows = sum(text in matched for text in texts) / len(texts)
        return bool(matched), header in headed, rows * len(set(matched.values()))

    best = max(table.columns, key=fitness)
    if not fitness(best)[0]:
        raise InputError(
            "No column of “{name}” has the names of today's zones, such as {examples}; check that "
            "the zones are named by the column that the log uses.",
            name=table.name,
            examples=[f"“{name}”" for name in names[:3]],
        )
    return best


def _date_column(table: Table, headers: list[str]) -> str:
    def holds_dates(header: str) -> bool:
        texts = [text for text in table.texts(header)[:SAMPLE_ROWS] if text]
        # A number may be a spreadsheet's date, but only under such a header.
        texts = texts if header in headed else [t if re.search(r"\D.*\D", t) else "" for t in texts]
        return sum(any(parsed(text, order) for order in ORDERS) for text in texts) > len(texts) / 2

    headed = matching_headers(headers, "date")
    if found := next(filter(holds_dates, [*headed, *headers]), None):
        return found
    raise InputError(
        "No column of “{name}” was recognised as dates; choose one of: {choices}.",
        option="date",
        name=table.name,
        choices=headers,
    )


def _weight_column(table: Table, headers: list[str], city: City) -> str:
    def is_weight(header: str) -> bool:
        meaning = header_meaning(header, city)
        return (
            meaning is not None and RANKS[meaning.role] == 0 and not GROSS & set(words_of(header))
        )

    net = [header for header in headers if NET & set(words_of(header))]
    found = (
        [header for header in net if is_weight(header)] or net or list(filter(is_weight, headers))
    )
    if len(found) != 1:
        raise InputError(
            "It is not clear which column of “{name}” holds the net weights; choose one of: "
            "{choices}.",
            option="weight",
            name=table.name,
            choices=found or headers,
        )
    return found[0]
