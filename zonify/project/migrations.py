"""Bring the document of an older project file up to the present format, one step at a time."""

from collections.abc import Callable
from typing import Any

import numpy as np

from zonify.errors import InputError
from zonify.readers.extract import OPENSTREETMAP
from zonify.text.messages import Message

# The JSON of a project file, with its arrays, shapes and messages already decoded.
Document = dict[str, Any]

VERSION = 2
# Only a city made of street lines had this note in format 1.
LINES_NOTE = Message("Lines that cross are taken to meet, bridges included.")


def _from_1(document: Document) -> Document:
    """The city keeps its kerbs and loads. What format 1 did not record is taken to be absent."""
    city = document["city"]
    count = len(city["streets"]["ends"])
    flags = {name: np.zeros(count, bool) for name in ("doorless", "roundabout", "wide")}
    limits = {
        name: np.full(count, np.inf) for name in ("max_height_m", "max_weight_t", "max_width_m")
    }
    city = city | {
        "streets": city["streets"] | flags | limits,
        "credit": f"© {city['name']}" if LINES_NOTE in city["notes"] else OPENSTREETMAP,
        "latin_names": (),
        "districts": None,
    }
    recipe = _recipe_in(document["wastes"][0]["source"])
    return document | {
        "city": city,
        "wastes": [waste | {"stops": None, "unweighed": None} for waste in document["wastes"]],
        "routes": [None] * len(document["runs"]),
        "baselines": (),
        "districts": (),
        "weighings": None,
        "sketch": None,
        "origin": None,
        "recipe": recipe,
    }


def _recipe_in(source: Message) -> Document | None:
    """Format 1 had the rates of an estimate only in its sentence, and never a table's file."""
    values = source.values
    if source.template.startswith("By street length"):
        return {"method": "length", "options": {"kg_per_km": values["kg"]}}
    if "room" in values:
        options = {"floor_m2_per_person": values["room"], "kg_per_person_day": values["kg"]}
        return {"method": "buildings", "options": options | {"days": values["days"]}}
    return None


# STEPS[n] takes a document of format n, and returns one of format n + 1.
STEPS: dict[int, Callable[[Document], Document]] = {1: _from_1}


def check_not_newer(version: int, file_name: str) -> None:
    if version > VERSION:
        raise InputError(
            "“{name}” was saved by a newer zonify (format {version}); update to open it.",
            name=file_name,
            version=version,
        )


def migrated(document: Document) -> Document:
    for version in range(document["version"], VERSION):
        document = STEPS[version](document) | {"version": version + 1}
    return document
