"""Take the document of a project of format 1 to format 2."""

import numpy as np

from zonify.project.archive import Document
from zonify.readers.extract import OPENSTREETMAP
from zonify.text.messages import Message

# Only a city made of street lines had this note in format 1.
LINES_NOTE = Message("Lines that cross are taken to meet, bridges included.")


def from_format_1(document: Document) -> Document:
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
