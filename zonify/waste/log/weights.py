"""A log's column of net weights, and their unit."""

import re
from typing import NamedTuple

import numpy as np

from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.weighings import UNREADABLE_WEIGHTS, WEIGHT_UNIT_ASSUMED
from zonify.numeric.arrays import Floats
from zonify.readers.headers import words_of
from zonify.readers.table import Table
from zonify.settings.log import LogColumns
from zonify.settings.units import UNITS
from zonify.text.messages import Message, first_few
from zonify.text.names import word_set
from zonify.waste.amount_headers import RANKS
from zonify.waste.cell_units import kilograms, which_tons, without_units
from zonify.waste.columns import header_meaning, uses_pounds

NET = word_set("net neto netto nett liquido nettogewicht")
GROSS = word_set("gross bruto brut brutto lordo tare tara bruttogewicht")
QUANTITY = word_set("quantity qty amount cantidad quantidade quantite quantita menge")
# A truck's usual load is far inside this range, so one outside it is in another unit.
LEAST_KG, MOST_KG = 100.0, 150_000.0
NUMBER = re.compile(r"([\W\d](?<![:/]))+([eE][-+]?\d+)?")
SAMPLE_ROWS = 200
LEAST_NUMBER_SHARE = 0.5


class Weights(NamedTuple):
    header: str
    kg: Floats  # By row, with its sign. NaN where there is no number.
    unit: Message
    is_assumed: bool  # Nothing gave the unit.


def weight_column(table: Table, headers: list[str], city: City) -> str:
    sample = table.take(range(min(SAMPLE_ROWS, len(table.rows))))

    def alone(header: str) -> Table:
        return Table(table.name, {header: sample.columns[header]}, sample.rows)

    def holds_numbers(header: str) -> bool:
        texts = [text for text in without_units(alone(header), header)[0].texts(header) if text]
        numbers = [text for text in texts if NUMBER.fullmatch(text)]
        return len(numbers) >= LEAST_NUMBER_SHARE * len(texts)

    def is_weight(header: str) -> bool:
        meaning = header_meaning(header, city)
        return meaning is not None and RANKS[meaning.role] == 0

    def has_units(header: str) -> bool:
        is_quantity = bool(QUANTITY & set(words_of(header)))
        return any(without_units(sample if is_quantity else alone(header), header)[1])

    usable = [h for h in headers if not GROSS & set(words_of(h)) and holds_numbers(h)]
    net = [header for header in usable if NET & set(words_of(header))]
    weights = list(filter(is_weight, usable))
    found = [h for h in net if h in weights] or net or weights or list(filter(has_units, usable))
    if len(found) != 1:
        raise InputError(
            "It is not clear which column of “{name}” holds the net weights; choose one of: "
            "{choices}.",
            option="weight",
            name=table.name,
            choices=found or headers or list(table.columns),
            likely=next(iter(found or usable[::-1]), ""),
        )
    return found[0]


def read_weights(table: Table, header: str, given: LogColumns, city: City) -> Weights:
    """A cell's own unit comes first, then the user's, then the header's."""
    meaning = header_meaning(header, city)
    names_unit = meaning is not None and RANKS[meaning.role] == 0 and meaning.role != "weight"
    unit = given.unit or (meaning.unit if meaning and names_unit else None)
    in_cells = any(without_units(table, header, unit)[1])
    is_assumed = not (unit or in_cells)
    if is_assumed and names_unit:
        raise which_tons(header)
    unit = "kg" if is_assumed else unit
    try:
        kg = kilograms(table, header, unit, given.decimal, uses_pounds(city), beside=[])
    except InputError as error:
        if error.option != "decimal":
            raise
        # No weighbridge shows grams, so 8,125 kg is in thousands. Of tonnes it may be either.
        own, other = (",", ".") if "," in error.message.values["value"] else (".", ",")
        units = {each or unit for each in without_units(table, header, unit)[1]} - {None}
        are_small = units <= {"kg", "pounds"}
        if is_assumed or not are_small:
            likely = other if are_small else own
            raise InputError(error.message.with_values(likely=likely), option="decimal") from None
        kg = kilograms(table, header, unit, other, uses_pounds(city), beside=[])
    said = Message("the units of its cells") if in_cells else UNITS[unit or "kg"]
    return Weights(header, kg, said, is_assumed)


def check_weights(weights: Weights, given: LogColumns, city: City, days: float) -> list[Finding]:
    """Ask for a unit that is in doubt. `days` is the longest that a row may stand for."""
    header, kg = weights.header, weights.kg[weights.kg > 0]
    if not len(kg):
        raise InputError(
            "“{column}” holds no weight; choose the column of net weights.",
            option="weight",
            column=header,
        )
    usual = round(float(np.median(kg)), 1)
    is_light = usual < LEAST_KG * (days if weights.is_assumed else 1)
    if not given.unit and (is_light or usual > MOST_KG * days):
        tons = "short-tons" if uses_pounds(city) else "tonnes"
        raise InputError(
            "Read as {unit}, the usual weight in “{column}” is {kg} kg, which is no truck's load; "
            "give its unit.",
            option="unit",
            unit=weights.unit,
            column=header,
            kg=usual,
            likely=tons if is_light else "kg",
        )
    if weights.is_assumed and uses_pounds(city):
        raise InputError(
            "“{column}” does not give its unit, and its usual {value} may be pounds or kg; "
            "say which.",
            option="unit",
            column=header,
            value=usual,
            likely="pounds",
        )
    return [WEIGHT_UNIT_ASSUMED(column=header, kg=usual)] * weights.is_assumed


def unreadable_findings(table: Table, weights: Weights) -> list[Finding]:
    """A cell with a digit was meant for a weight, unlike a dash or "n/a"."""
    texts = table.texts(weights.header)
    rows = [
        row for row in np.flatnonzero(np.isnan(weights.kg)) if any(map(str.isdigit, texts[row]))
    ]
    if not rows:
        return []
    numbers = first_few([str(table.rows[row]) for row in rows])
    return [UNREADABLE_WEIGHTS(value=texts[rows[0]], count=len(rows), rows=numbers)]
