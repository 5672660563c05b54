"""Sizes, weights and speeds as OpenStreetMap's tags spell them. Each is None if it is no number."""

import re

METRES_PER_FOOT, METRES_PER_INCH, KM_PER_MILE = 0.3048, 0.0254, 1.609344
METRES = {"": 1.0, "m": 1.0, "cm": 0.01, "ft": METRES_PER_FOOT, "feet": METRES_PER_FOOT}
SHORT_TON, POUND = 0.90718, 0.00045359
TONNES = {
    "": 1.0, "t": 1.0, "tonne": 1.0, "tonnes": 1.0, "kg": 0.001, "lb": POUND, "lbs": POUND,
    # A sign in "tons" is American, and that is also the smallest ton.
    "st": SHORT_TON, "ton": SHORT_TON, "tons": SHORT_TON, "lt": 1.01605,
}  # fmt: skip
KMH = {"": 1.0, "km/h": 1.0, "kmh": 1.0, "kph": 1.0, "mph": KM_PER_MILE}
SMALL_UNITS = ("kg", "lb", "lbs")  # Before these, "10,000" is ten thousand and not ten.
LEAST_PLAIN_KILOGRAMS = 500  # No road has a limit of so many tonnes.
WALKING_KMH = 7.0
NUMBER_AND_UNIT = re.compile(r"(\d[\d.,\s]*?)\s*([a-z/]*)")
IN_THOUSANDS = re.compile(r"\d{1,3}([.,\s]\d{3})+")
PLAIN_NUMBER = re.compile(r"\d+([.,]\d+)?")
FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:'|ft)\s*(?:(\d+(?:\.\d+)?)\s*(?:\"|''|in)?)?")


def metres(text: str) -> float | None:
    if imperial := FEET_AND_INCHES.fullmatch(text):
        return (
            int(imperial[1]) * METRES_PER_FOOT + float(imperial[2] or 0) * METRES_PER_INCH or None
        )
    return _measure(text, METRES)


def tonnes(text: str) -> float | None:
    if text.isdecimal() and float(text) >= LEAST_PLAIN_KILOGRAMS:
        text += " kg"
    return _measure(text, TONNES)


def kmh(text: str) -> float | None:
    return WALKING_KMH if text == "walk" else _measure(text, KMH)


def _measure(text: str, units: dict[str, float]) -> float | None:
    if not (found := NUMBER_AND_UNIT.fullmatch(text)) or found[2] not in units:
        return None
    number, unit = found.groups()
    if unit in SMALL_UNITS and IN_THOUSANDS.fullmatch(number):
        number = re.sub(r"\D", "", number)
    if not PLAIN_NUMBER.fullmatch(number):
        return None
    return float(number.replace(",", ".")) * units[unit] or None
