"""Store what a project's city and waste were made from, where that is small enough."""

from dataclasses import asdict, replace
from typing import Any

from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.city.waste import Recipe
from zonify.project.archive import gzipped
from zonify.readers.files import MEGABYTE, File
from zonify.readers.places import Place
from zonify.settings.streets import StreetColumns

MOST_MB, MOST_GZIPPED_MB = 150, 30  # Of one file.


def origin_entry(origin: CityRequest | None) -> dict[str, Any] | None:
    if origin is None or isinstance(origin.source, City):
        return None
    if not (_fits(origin.source) and _fits(origin.boundary)):
        return None
    source = vars(origin.source) if isinstance(origin.source, Place) else origin.source
    return vars(origin) | {"source": source, "columns": origin.columns and asdict(origin.columns)}


def origin_from(entry: dict[str, Any] | None) -> CityRequest | None:
    if entry is None:
        return None
    source = Place(**entry["source"]) if isinstance(entry["source"], dict) else entry["source"]
    columns = entry["columns"] and StreetColumns(**entry["columns"])
    return replace(CityRequest(**entry), source=source, columns=columns)


def recipe_entry(recipe: Recipe, with_file: bool) -> dict[str, Any]:
    return vars(recipe if with_file and _fits(recipe.file) else replace(recipe, file=None))


def _fits(source: object) -> bool:
    return not isinstance(source, File) or (
        len(source.data) <= MOST_MB * MEGABYTE
        and len(gzipped(source)) <= MOST_GZIPPED_MB * MEGABYTE
    )
