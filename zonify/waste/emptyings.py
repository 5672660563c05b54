"""A waste table whose rows are dated emptyings, several of each bin."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.waste import (
    DATES_ADDED_UP,
    EMPTYINGS_AVERAGED,
    EMPTYINGS_WITHOUT_PERIOD,
    ROWS_LEFT_OUT,
)
from zonify.numeric.arrays import Floats, Ints, Ragged, sums
from zonify.readers.dates import date_columns, hour_of, read_dates
from zonify.readers.headers import HEADERS, matching_headers, words_of
from zonify.readers.table import Table
from zonify.schedule.model import WEEK
from zonify.settings.reading import WasteColumns
from zonify.settings.units import KG_PER_UNIT
from zonify.text.messages import Message, first_few
from zonify.text.names import word_set
from zonify.waste.amount_headers import PERIOD_WORDS
from zonify.waste.columns import PLACE_ROLES, free_headers
from zonify.waste.log.tickets import Tickets, standing
from zonify.waste.log.times import NO_DATE, Dates, named_periods
from zonify.waste.weekly import week_of

# A register of bins has dates too, such as when each was put there.
REGISTER_WORDS = word_set(
    "install installed installation created updated modified edited edit last since start alta "
    "baja instalacion instalacao actualizacion creacion colocacion pose maj aufstellung"
)
BIN_WORDS = word_set(
    "bin cart container rfid chip tag stop site contenedor contentor conteneur bac cassonetto "
    "behalter behaelter tonne"
)
NOT_NAMES = word_set("type tipo size volume capacity count status typ")
OTHER_THINGS = word_set("truck vehicle route driver crew camion ruta circuito circuit zone zona")
LEAST_REPEATED_SHARE = 0.5  # Of the rows, those of a bin that has several dates.
MOST_SAME_DAY_SHARE = 0.3  # A column that repeats more often on one date does not name bins.
LONGEST_WEEKLY_STEP = 10  # Days. A bin with longer steps is not emptied every week.


class Bins(NamedTuple):
    """A row for each bin, with the mean of its emptyings."""

    table: Table
    amount: Floats
    gap_days: Floats | None
    id_header: str
    findings: list[Finding]


def by_bin(table: Table, amount: Floats, given: WasteColumns, columns: WasteColumns) -> Bins:
    """Any other table comes back as it is."""
    unchanged, free = Bins(table, amount, None, "", []), free_headers(table, columns)
    dated = [h for h in date_columns(table, free) if not REGISTER_WORDS & set(words_of(h))]
    totals = None if dated else _periods(table, free)
    if not (dated := list(totals.headers[::-1]) if totals else dated):
        return unchanged
    day, is_order_known = (totals.day, True) if totals else _days(table, dated[0])
    is_weight = columns.unit in KG_PER_UNIT
    named = [h for h in free if h not in dated]
    header = table.header(given.id) if given.id else _bin_column(table, named, day)
    # Several bins may stand at one place, so only weights are taken for its emptyings.
    keys = _keys(table, header, columns) if header or is_weight else []
    if not keys or _repeated_share(keys, day) < LEAST_REPEATED_SHARE:
        dates = np.unique(day[day != NO_DATE])
        is_long = is_weight and columns.period == "collection" and len(dates) > 1
        is_long = is_long and np.ptp(dates) >= WEEK
        return unchanged._replace(
            findings=[DATES_ADDED_UP(column=dated[0], count=len(dates))] * bool(is_long)
        )

    if totals and is_weight and not given.period and columns.period == "collection":
        raise InputError(
            "The rows seem to be totals for each “{column}”; give the period of their amounts.",
            option="period",
            column=dated[0],
        )
    is_timed = np.array([hour_of(text) is not None for text in table.texts(dated[0])])
    tickets = standing(Tickets(table, keys, day, amount), named, {}, is_timed)
    is_dated = day != NO_DATE
    is_dated[list(table.overfull)] = False
    rows = np.flatnonzero(tickets.stands & is_dated)
    if not len(rows):
        return unchanged
    number = {key: n for n, key in enumerate(dict.fromkeys(keys[row] for row in rows))}
    bin_ = np.array([number[keys[row]] for row in rows])
    visits, visit = np.unique(np.column_stack([bin_, day[rows]]), axis=0, return_inverse=True)
    is_weighed = ~np.isnan(tickets.kg[rows])
    weighed = sums(visits[:, 0], np.bincount(visit.ravel(), is_weighed) > 0, len(number))
    total = sums(bin_, np.nan_to_num(tickets.kg[rows]), len(number))
    findings = [
        EMPTYINGS_AVERAGED(column=dated[0], rows=len(rows), bins=len(number)),
        *tickets.findings(table, is_dated),
        *[EMPTYINGS_WITHOUT_PERIOD(column=dated[0])] * (not is_order_known),
    ]
    if undated := [str(table.rows[row]) for row in np.flatnonzero(~is_dated)]:
        reason = Message("date missing or unreadable")
        findings.append(ROWS_LEFT_OUT(reason=reason, count=len(undated), rows=first_few(undated)))
    return Bins(
        table.take(_usual_rows(rows, bin_, _keys(table, "", columns))),
        total / np.where(weighed, weighed, np.nan),
        _gap_days(*visits.T) if is_order_known and not totals else None,
        header,
        findings,
    )


def _periods(table: Table, headers: list[str]) -> Dates | None:
    """Cells such as 2025-03, under a header that speaks of time."""
    timed = {*HEADERS["date"], "period", "periodo"}.union(*PERIOD_WORDS.values())
    headers = [h for h in headers if timed.issuperset(words_of(h))]
    return named_periods(table, headers, headers)


def _days(table: Table, header: str) -> tuple[Ints, bool]:
    """Dates tell emptyings apart even if the order of day and month is not known."""
    try:
        dates, is_order_known = read_dates(table, header, None), True
    except InputError:
        dates, is_order_known = read_dates(table, header, "dmy"), False
    return np.array([each.toordinal() if each else NO_DATE for each in dates]), is_order_known


def _bin_column(table: Table, headers: list[str], day: Ints) -> str:
    def names_bins(header: str) -> bool:
        texts = table.texts(header)
        once_a_day = len(set(zip(texts, day.tolist(), strict=True))) / len(texts)
        is_repeated = _repeated_share(texts, day) >= LEAST_REPEATED_SHARE
        return is_repeated and once_a_day >= 1 - MOST_SAME_DAY_SHARE

    headers = [h for h in headers if not (NOT_NAMES | OTHER_THINGS) & set(words_of(h))]
    headed = [header for header in headers if BIN_WORDS & set(words_of(header))]
    headed += matching_headers(headers, "id")
    headed = [h for h in headed if " ".join(words_of(h)) not in HEADERS["count"]]
    return max(filter(names_bins, headed), key=lambda h: len(set(table.texts(h))), default="")


def _keys(table: Table, header: str, columns: WasteColumns) -> list[str]:
    """What tells each row's bin: its name, or else its place. It is "" if it has neither."""
    placed_by = [name for role in PLACE_ROLES if (name := getattr(columns, role))]
    if placed_by:
        cells = zip(*map(table.texts, placed_by), strict=True)
        places = ["|".join(each) if all(each) else "" for each in cells]
    else:
        places = [text or "" for text in shapely.to_wkb(table.shapes, hex=True)]
    names = table.texts(header) if header else places
    return [name or place for name, place in zip(names, places, strict=True)]


def _repeated_share(keys: list[str], day: Ints) -> float:
    key = np.unique(keys, return_inverse=True)[1]
    dates = np.bincount(np.unique(np.column_stack([key, day]), axis=0)[:, 0])
    return float(((dates[key] > 1) & (np.array(keys) != "")).mean())


def _usual_rows(rows: Ints, bin_: Ints, places: list[str]) -> list[int]:
    """For each bin, a row with its commonest place, as a truck's position may be off or missing."""
    own = Ragged.grouped(rows, bin_, int(bin_.max()) + 1)
    chosen = []
    for each in range(len(own.sizes)):
        placed = [row for row in own.row(each).tolist() if places[row]] or [int(own.row(each)[0])]
        _, first, counts = np.unique(
            [places[row] for row in placed], return_index=True, return_counts=True
        )
        chosen.append(placed[first[np.lexsort((first, -counts))[0]]])
    return chosen


def _gap_days(bin_: Ints, day: Ints) -> Floats:
    """From each bin's dates, in order. A week with no row for any bin is a gap in the table."""
    count = int(bin_.max()) + 1
    dates = np.unique(week_of(day))[:, None] * WEEK + 1 + np.arange(WEEK)
    covered = ((dates >= day.min()) & (dates <= day.max())).sum(axis=0)
    gap = WEEK / sums(bin_, 1 / covered[(day - 1) % WEEK], count)
    follows = np.diff(bin_) == 0
    steps = Ragged.grouped(np.diff(day)[follows], bin_[1:][follows], count)
    for each in np.flatnonzero(steps.sizes).tolist():
        if np.median(steps.row(each)) > LONGEST_WEEKLY_STEP:
            gap[each] = steps.row(each).mean()
    return gap
