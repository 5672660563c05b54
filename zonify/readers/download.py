"""Find a place with Nominatim, and download its streets from Overpass."""

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path
from threading import Event
from typing import Any

import shapely

from zonify import environment
from zonify.errors import DownloadError, InputError
from zonify.limits import limit
from zonify.names import one_line
from zonify.numeric.projection import Projection, circle
from zonify.progress import Monitor
from zonify.readers.extract import Extract
from zonify.readers.files import MEGABYTE, File, reading
from zonify.readers.osm import read_overpass
from zonify.readers.tags import RAILWAYS, RIVERS
from zonify.road_kinds import LINK_KIND, SERVED_KINDS, THROUGH_KINDS

SERVICES = {
    "nominatim": "https://nominatim.openstreetmap.org",
    "overpass": "https://overpass-api.de/api",
}
MARGIN_M = 500.0  # Routes may leave the service area to turn round.
REFUSED = 3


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


def find_places(name: str, *, stop: Event | None = None) -> list[Place]:
    """Look a place up with Nominatim.

    Args:
        name: Such as "Tandil, Argentina".
        stop: Set it to cancel.

    Returns:
        One match or more, the best first. Pass one to `load_city` as `place`.

    Raises:
        InputError: The name is blank.
        DownloadError: Nothing has that name, or the server cannot be reached or refuses.
    """
    if not name.strip():
        raise InputError("Type the name of a town, such as “Tandil, Argentina”.")
    fields = {"q": name.strip(), "format": "json", "limit": 10, "polygon_geojson": 1}
    answer = _request("nominatim", fields, min(20, limit("DOWNLOAD_SECONDS")), stop)
    try:
        return [_place(match) for match in json.loads(answer)]
    except (KeyError, TypeError, ValueError, AttributeError, shapely.errors.ShapelyError):
        raise _failure("nominatim", "garbled", "") from None


def likeliest(matches: list[Place], radius_km: float | None) -> Place:
    """The first match, or with no radius the first that has an outline."""
    return next((match for match in matches if match.area or radius_km), matches[0])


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


def download(
    name: str,
    area: shapely.Geometry,
    kinds: tuple[str, ...] = SERVED_KINDS,
    buildings: bool = False,
    stop: Event | None = None,
) -> Extract:
    projection = Projection.around(shapely.get_coordinates(area))
    hull = projection.to_metres(area).convex_hull
    if not hull.area < limit("DOWNLOAD_KM2") * 1e6:
        raise InputError(
            "“{name}” covers more than {limit} km²; choose a town or give a radius.",
            name=name,
            limit=limit("DOWNLOAD_KM2"),
        )
    outline = projection.to_degrees(hull.buffer(MARGIN_M).simplify(MARGIN_M / 5)).exterior
    seconds = limit("DOWNLOAD_SECONDS")
    query = _query(outline, kinds, buildings, seconds)
    answer = File(name, _request("overpass", {"data": query}, seconds, stop))
    with reading(answer):
        return replace(read_overpass(answer), area=area)


def _place(match: dict[str, Any]) -> Place:
    geometry = match.get("geojson", {})
    area = shapely.geometry.shape(geometry) if "Polygon" in geometry.get("type", "") else None
    name, kind = one_line(match["display_name"]), one_line(match.get("type", ""))
    return Place(name, kind, float(match["lat"]), float(match["lon"]), area)


def _query(outline: shapely.Geometry, kinds: tuple[str, ...], buildings: bool, seconds: int) -> str:
    """Only numbers and fixed words go into the query, never the user's text."""
    inside = '(poly:"{}")'.format(" ".join(f"{y:.5f} {x:.5f}" for x, y in outline.coords))
    roads = "|".join(sorted({*SERVED_KINDS, *THROUGH_KINDS, LINK_KIND, *kinds}))
    others = [f'["waterway"~"^({"|".join(RIVERS)})$"]', f'["railway"~"^({"|".join(RAILWAYS)})$"]']
    others += ['["building"]'] * buildings
    return (
        f'[out:json][timeout:{seconds}];way["highway"~"^({roads})$"]{inside}->.roads;'
        f"(.roads;{''.join(f'way{other}{inside};' for other in others)});(._;>;);out body qt;"
        'rel(bw.roads)["type"~"^restriction"];out body qt;'
    )


def _request(service: str, fields: dict[str, Any], seconds: int, stop: Event | None) -> bytes:
    contact = environment.text("CONTACT", "waste-collection zoning")
    job = {
        "service": service,
        "url": environment.text(f"{service.upper()}_URL", SERVICES[service]),
        "fields": fields,
        "agent": f"zonify/{version('zonify')} ({contact})",
        "cache": str(environment.cache_folder() / "downloads"),
        "seconds": seconds + 5,
        "most_bytes": limit("TEXT_MB") * MEGABYTE,
    }
    monitor = Monitor(stop=stop, time_limit=seconds)
    command = [sys.executable, "-P", str(Path(__file__).with_name("osmnx_request.py"))]
    with tempfile.TemporaryFile() as question, tempfile.TemporaryFile() as answer:
        question.write(json.dumps(job).encode())
        question.seek(0)
        child = subprocess.Popen(command, stdin=question, stdout=answer, stderr=subprocess.DEVNULL)
        try:
            while child.poll() is None:
                if monitor.should_stop():
                    raise _failure(service, "cancelled" if monitor.stop_requested else "late", "")
                Event().wait(0.05)
        finally:
            child.kill()
            child.wait()
        answer.seek(0)
        if child.returncode == 0:
            return answer.read()
        reason, detail = json.load(answer) if child.returncode == REFUSED else ("garbled", "")
    raise _failure(service, reason, detail)


def _failure(service: str, reason: str, detail: str) -> DownloadError:
    server = service.capitalize()
    match reason, detail:
        case "cancelled", _:
            return DownloadError("The download was cancelled.")
        case "unreachable", _:
            return DownloadError(
                "{server} cannot be reached; check the network, or use a map file instead.",
                server=server,
            )
        case "status", "429":
            return DownloadError(
                "{server} has had too many requests (429); wait a minute and try again.",
                server=server,
            )
        case ("status", "504") | ("late", _):
            return DownloadError(
                "{server} is too busy to answer in time; try again later, or with a smaller area.",
                server=server,
            )
        case "status", _:
            return DownloadError(
                "{server} refused the request (HTTP {status}); try again later, "
                "or use a map file instead.",
                server=server,
                status=detail,
            )
        case "empty", _ if service == "nominatim":
            return DownloadError("No place has that name; check the spelling, or add the country.")
        case "empty", _:
            return DownloadError("No streets were found there; try another match or a radius.")
        case "partial", _:
            return DownloadError(
                "Overpass sent only a part of the city ({detail}); "
                "try again later, or with a smaller area.",
                detail=one_line(detail)[:160],
            )
        case "large", _:
            return DownloadError("The download is too large; choose a smaller area.")
    return DownloadError(
        "{server} sent an answer that cannot be read; try again, or use a map file instead.",
        server=server,
    )
