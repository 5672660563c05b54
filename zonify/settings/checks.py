"""Check one value that a user gave, and name it and the remedy if it is wrong."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from numbers import Real
from typing import Any

from zonify.errors import InputError
from zonify.schedule.reading import is_round
from zonify.text.messages import LANGUAGES, Message
from zonify.text.names import one_line


def checked_number(label: Message, value: Any, low: float, high: float) -> Any:
    """Return the value as a plain number. Whole-number bounds ask for a whole number."""
    is_number = isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
    if not is_number or not low <= value <= high:
        raise InputError(
            "{label} is {value}; give a number from {low} to {high}.",
            label=label,
            value=str(value),
            low=low,
            high=high,
        )
    if isinstance(low, int) and value != int(value):
        raise InputError("{label} is {value}; give a whole number.", label=label, value=str(value))
    return int(value) if isinstance(low, int) else float(value)


def checked_point(label: Message, point: Any) -> tuple[float, float]:
    try:
        lat, lon = (
            float(part) for part in (_two_parts(point) if isinstance(point, str) else point)
        )
    except (TypeError, ValueError):
        lat = lon = math.nan
    if not (abs(lat) <= 90 and abs(lon) <= 180):
        raise InputError(
            "{label} is “{value}”; give a latitude and a longitude, such as -34.92, -57.95.",
            label=label,
            value=str(point),
        )
    return lat, lon


def _two_parts(text: str) -> list[str]:
    """With decimal commas, a semicolon or a space must stand between the numbers."""
    parts = re.split(r"\s*;\s*|\s*,\s+|\s+,?", text.strip())
    if len(parts) == 1:
        return text.split(",")
    return [part.replace(",", ".") for part in parts]


def checked_choice(label: Message, value: Any, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(
            "{label} is “{value}”; choose one of: {choices}.",
            label=label,
            value=str(value),
            choices=list(choices),
        )
    return value


def checked_language(language: Any) -> str:
    return checked_choice(Message("Language"), language, LANGUAGES)


def checked_round(label: Message, text: Any) -> str:
    if not (isinstance(text, str) and is_round(text)):
        raise InputError(
            "{label} is “{value}”; give its days, and any shift, such as Mon, Mon+Wed+Fri or "
            "Tue+Thu:night. Mon@1/2 is the first week of two, and a cycle has up to 8.",
            label=label,
            value=str(text),
        )
    return one_line(text)


def checked_switch(label: Message, value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(
            "{label} is “{value}”; choose one of: {choices}.",
            label=label,
            value=str(value),
            choices=["True", "False"],
        )
    return value


def checked_areas(areas: Any) -> tuple[str, ...]:
    """Each is a polygon as WKT."""
    texts = (areas,) if isinstance(areas, str) else tuple(areas)
    if not all(isinstance(text, str) and _is_an_area(text) for text in texts):
        raise InputError("Each area to keep out of must be a polygon, as WKT.")
    return texts


@lru_cache(maxsize=4096)
def _is_an_area(text: str) -> bool:
    import shapely  # Only here, so that `zonify --help` loads nothing heavy.

    shape = shapely.from_wkt(text, on_invalid="ignore")
    return shape is not None and shape.area > 0
