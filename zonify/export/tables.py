"""CSV and xlsx, in which users' text must stay text."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain, zip_longest
from typing import Any

from zonify.city.waste import Waste
from zonify.plan.model import Plan
from zonify.routes.route import Route
from zonify.text.messages import translate

Rows = Sequence[Mapping[str, Any]]
MOST_CELL_LETTERS = 32_767  # Excel's limit. openpyxl would cut the rest off without a word.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
NEGATIVE_DECIMAL = re.compile(r"-\d+[.,]\d+")  # Such as a longitude in the user's own rows.


def as_text(value: Any) -> Any:
    """Spreadsheets run a CSV cell that looks like a formula, unless it starts with a quote mark."""
    is_risky = isinstance(value, str) and value.lstrip(" ").startswith(FORMULA_STARTS)
    return f"'{value}" if is_risky and not NEGATIVE_DECIMAL.fullmatch(value) else value


def csv_file(rows: Rows, headers: Sequence[str] = ()) -> bytes:
    """`headers` are for when there are no rows."""
    return csv_of_cells(rows[0] if rows else headers, (row.values() for row in rows))


def csv_of_cells(headers: Iterable[str], rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(as_text, row) for row in chain([headers], rows))
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to read accents.


def workbook(sheets: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet, rows = book.create_sheet(title), _with_long_cells_continued(rows)
        sheet.freeze_panes = "A2"
        for index, header in enumerate(rows[0], 1):
            widest = max(len(str(row[header])) for row in rows[:200])
            sheet.column_dimensions[get_column_letter(index)].width = min(
                60, max(widest, len(header)) + 2
            )
        for cells in chain([list(rows[0])], (list(row.values()) for row in rows)):
            for index, value in enumerate(cells):
                if isinstance(value, str):
                    cells[index] = WriteOnlyCell(sheet, value)
                    cells[index].data_type = "s"
            sheet.append(cells)
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


def _with_long_cells_continued(rows: Rows) -> Rows:
    """Text that is too long for a cell goes on in further columns, such as "streets (2)"."""
    parts_needed: dict[str, int] = {}
    for row in rows:
        for header, value in row.items():
            if isinstance(value, str) and len(value) > MOST_CELL_LETTERS // 2:
                parts_needed[header] = max(parts_needed.get(header, 1), len(_cell_parts(value)))

    def continued(row: Mapping[str, Any]) -> Mapping[str, Any]:
        cells = dict(row)
        for header, count in parts_needed.items():
            cells[header], *rest = _cell_parts(row[header])
            for number, part in zip_longest(range(2, count + 1), rest):
                cells[f"{header} ({number})"] = part
        return cells

    return list(map(continued, rows)) if parts_needed else rows


def _cell_parts(value: Any) -> list[Any]:
    if not value or not isinstance(value, str):
        return [value]
    # Excel counts a rare letter, such as an emoji, as two.
    size = MOST_CELL_LETTERS // (2 if max(value) > "\uffff" else 1)
    return [value[start : start + size] for start in range(0, len(value), size)]


def left_out_csv(waste: Waste, language: str = "en") -> bytes:
    rows = [
        {"row": n, "reason": translate(why, language), "cells": cells}
        for n, why, cells in waste.left_out
    ]
    return csv_file(rows)


def directions_csv(routes: Sequence[Route], language: str) -> bytes:
    rows = []
    for route in routes:
        total_km = accumulate(step.km for step in route.steps)
        for step, so_far in zip(route.steps, total_km, strict=True):
            rows.append(
                {
                    "zone": route.zone,
                    "trip": step.trip,
                    "step": step.number,
                    "direction": translate(step.text, language),
                    "street": step.street,
                    "action": step.action,
                    "km": round(step.km, 3),
                    "total_km": round(so_far, 3),
                    "load": round(step.load, 1),
                    "load_unit": route.city.waste.unit,
                    "minutes": round(step.minutes, 1),
                    "stops": "; ".join(step.stops),
                    "dead_ends": "; ".join(step.dead_ends),
                }
            )
    return csv_file(rows)


def trade_off_csv(plans: Sequence[Plan]) -> bytes:
    names = (
        "zones",
        "moved_pct",
        "day_changed_pct",
        "load_dev_max_pct",
        "load_max",
        "legs_mean",
        "corners_mean",
    )
    return csv_file([{name: plan.figures.get(name) for name in names} for plan in plans])
