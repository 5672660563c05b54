"""Weights that carry their unit: in the cell, as "8000 kg" does, or in a column of units."""

import re
from dataclasses import replace

import numpy as np

from zonify.errors import InputError
from zonify.numeric.arrays import Floats
from zonify.readers.headers import HEADERS, words_of
from zonify.readers.numbers import read_amounts
from zonify.readers.table import Table
from zonify.settings.units import KG_PER_UNIT
from zonify.text.names import folded, word_set

TONS = "tons"  # Metric or short, by the country.
UNIT_OF = {
    **{word: unit for unit in ("kg", "tonnes", "pounds") for word in HEADERS[unit]},
    **dict.fromkeys(("kilogram", "kgm"), "kg"),
    **dict.fromkeys(("mt", "to", "tm", "metric ton", "metric tons"), "tonnes"),
    **dict.fromkeys(("pound", "libra"), "pounds"),
    **dict.fromkeys(("st", "short ton", "short tons", "us ton", "us tons"), "short-tons"),
    **dict.fromkeys(("t", "tn", "ton", "tons"), TONS),
}
UNIT_HEADERS = word_set("unit units uom um unidad unidade unite unita einheit me")
LETTERS = re.compile(r"[^\W\d_]{1,12}(?: [^\W\d_]{1,12})?\.?")


def without_units(table: Table, header: str, unit: str | None = None) -> tuple[Table, list[str]]:
    """The table with bare numbers in that column, and each row's unit, or "" if it has none.

    A `unit` that is stated overrules a column with one unit, as that may be the one billed in.
    """
    cells = table.columns[header]
    split = {cell: _split(cell) for cell in {cell for cell in cells if isinstance(cell, str)}}
    pairs = [split[cell] if isinstance(cell, str) else (cell, "") for cell in cells]
    numbers, units = [number for number, _ in pairs], [unit for _, unit in pairs]
    beside = _unit_column(table)
    is_overruled = unit and len({UNIT_OF[text] for text in beside if text in UNIT_OF}) == 1
    for row, text in enumerate([] if is_overruled else beside):
        units[row] = units[row] or UNIT_OF.get(text, "")
        if text and not units[row]:  # Such as cubic yards, or a charge for each tyre.
            numbers[row] = f"{numbers[row]} {text}"
    return replace(table, columns=table.columns | {header: numbers}), units


def kilograms(
    table: Table,
    header: str,
    unit: str | None,
    decimal: str | None,
    uses_pounds: bool,
    beside: list[str],
) -> Floats:
    """`unit` is that of the cells which give none, and may say which tons are meant."""
    table, units = without_units(table, header, unit)
    amounts = read_amounts(table, header, decimal, beside)
    named = set(units) - {""}
    factors = dict(KG_PER_UNIT)
    if TONS in named:
        tons = unit if unit in ("tonnes", "short-tons") else None if uses_pounds else "tonnes"
        if tons is None:
            raise which_tons(header)
        factors[TONS] = factors[tons]
    bare = [row for row, own in enumerate(units) if not own and abs(amounts[row]) > 0]
    if bare and not unit and len(named) != 1:
        raise InputError(
            "“{column}” has several units, and row {row} has none; say which that is.",
            option="unit",
            column=header,
            row=str(table.rows[bare[0]]),
        )
    factors[""] = factors[unit or min(named, default="kg")]
    return amounts * np.array([factors[own] for own in units])


def which_tons(header: str) -> InputError:
    return InputError(
        "“{column}” may be in tonnes or in short tons; say which.",
        option="unit",
        column=header,
        likely="short-tons",
    )


def _split(cell: str) -> tuple[str, str]:
    letters = LETTERS.search(cell)
    if letters and letters[0] != cell and (unit := UNIT_OF.get(folded(letters[0]))):
        return (cell[: letters.start()].rstrip() + cell[letters.end() :]).strip(), unit
    return cell, ""


def _unit_column(table: Table) -> list[str]:
    """A "unit" may also be a truck, so most of its cells must be units of weight."""
    for header in table.columns:
        if UNIT_HEADERS & set(words_of(header)):
            cells = table.texts(header)
            plain = {text: folded(text) for text in set(cells)}
            texts = [plain[text] for text in cells]
            if sum(text in UNIT_OF for text in texts) > sum(map(bool, texts)) / 2:
                return texts
    return []
