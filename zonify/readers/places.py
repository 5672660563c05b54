"""Find a place by its name, with Nominatim."""

import json
from dataclasses import dataclass
from threading import Event
from typing import Any

import shapely

from zonify.errors import InputError
from zonify.numeric.projection import circle
from zonify.readers.web import Refusal, failure, request
from zonify.settings.checks import checked_language
from zonify.support.limits import limit
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.names import one_line

SETTLEMENTS = (
    "city", "town", "village", "hamlet", "municipality", "borough", "suburb", "city_district",
    "quarter", "neighbourhood",
)  # fmt: skip
REGIONS = (
    "administrative", "census", "civil_parish", "county", "district", "island", "locality",
    "province", "region", "state", "state_district", "subdistrict", "township",
)  # fmt: skip
SETTLEMENT, REGION, OTHER = range(3)
MOST_MATCHES = 10
SEARCH_SECONDS = 30


@dataclass(frozen=True)
class Place:
    """A match for a name, from `find_places`.

    Attributes:
        name: Its full name, with its region and country.
        kind: What it is, such as "town".
        lat: The latitude of its centre, in degrees.
        lon: Its longitude.
        area: Its outline in WGS 84, or None where OpenStreetMap knows only a point.
    """

    name: str
    kind: str
    lat: float
    lon: float
    area: shapely.Geometry | None


def find_places(
    name: str,
    *,
    language: str = "en",
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> list[Place]:
    """Look a place up with Nominatim.

    Args:
        name: Such as "Tandil, Argentina".
        language: "en" or "es", for the names of the matches.
        progress: Called with a `Progress` when a busy server is tried again.
        stop: Set it to cancel.

    Returns:
        One match or more, settlements first and by importance. Pass one to `load_city`.

    Raises:
        InputError: The name is blank, or the language is not known.
        DownloadError: Nothing has that name, or the server cannot be reached or refuses.
    """
    if not name.strip():
        raise InputError("Type the name of a town, such as “Tandil, Argentina”.")
    fields = {
        "q": name.strip(),
        "format": "json",
        "limit": MOST_MATCHES,
        "polygon_geojson": 1,
        "accept-language": checked_language(language),
    }
    seconds = min(SEARCH_SECONDS, limit("DOWNLOAD_SECONDS"))
    answer = request("nominatim", fields, seconds, Monitor(progress, stop))
    try:
        matches = sorted(json.loads(answer), key=lambda match: -float(match.get("importance") or 0))
        return sorted((_place(match) for match in matches), key=_tier)
    except (KeyError, TypeError, ValueError, AttributeError, shapely.errors.ShapelyError):
        raise failure("nominatim", Refusal("garbled")) from None


def likeliest(matches: list[Place], radius_km: float | None) -> Place:
    """The first match, or with no radius the first with an outline. But a school or a park that
    bears a town's name never stands in for the town."""
    worst = max(_tier(matches[0]), REGION)
    fit = (match for match in matches if (match.area or radius_km) and _tier(match) <= worst)
    return next(fit, matches[0])


def _tier(place: Place) -> int:
    return SETTLEMENT if place.kind in SETTLEMENTS else REGION if place.kind in REGIONS else OTHER


def area_of(place: Place, radius_km: float | None) -> shapely.Geometry:
    if radius_km is not None:
        return circle((place.lat, place.lon), radius_km)
    if place.area is None:
        raise InputError(
            "“{name}” is only a point on the map; give a radius around it.",
            option="radius-km",
            name=place.name,
        )
    return place.area


def _place(match: dict[str, Any]) -> Place:
    geometry = match.get("geojson", {})
    area = shapely.geometry.shape(geometry) if "Polygon" in geometry.get("type", "") else None
    # A town's outline has the type "administrative"; its address type says that it is a town.
    name, kind = (
        one_line(match["display_name"]),
        one_line(match.get("addresstype") or match.get("type", "")),
    )
    return Place(name, kind, float(match["lat"]), float(match["lon"]), area)
