"""The units and the periods that an amount of waste can be in."""

from zonify.text.messages import Message

UNITS = {
    "kg": Message("kg"),
    "tonnes": Message("tonnes"),
    "pounds": Message("pounds"),
    "short-tons": Message("short tons (US)"),
    "litres": Message("litres"),
    "persons": Message("persons"),
    "households": Message("households"),
    "count": Message("a plain count"),
}
KG_PER_UNIT = {"kg": 1.0, "tonnes": 1000.0, "pounds": 0.45359237, "short-tons": 907.18474}
PERIODS = {
    "collection": Message("per collection"),
    "day": Message("per day"),
    "week": Message("per week"),
    "month": Message("per month"),
    "year": Message("per year"),
}
DAYS_IN = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "year": 365.25}
# The units that measure the waste itself, and so can be of a period.
FLOWING = (*KG_PER_UNIT, "litres")
