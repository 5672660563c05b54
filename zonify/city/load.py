"""Get a City from a file, a download or the demo town."""

from collections.abc import Sequence
from dataclasses import replace
from threading import Event

from zonify.city.boundary import BoundaryChoice, area_to_download, named_boundary
from zonify.city.build import READING, build_city
from zonify.city.demo import demo_town
from zonify.city.model import City
from zonify.city.rebuild import extract_of, with_ways_of
from zonify.city.request import CityRequest, city_request
from zonify.city.streets import checked_kinds
from zonify.numeric.memory import give_back_memory
from zonify.readers.city_file import read_city_file
from zonify.readers.download import download
from zonify.readers.extract import Extract, credited
from zonify.readers.files import Source
from zonify.readers.places import Place, area_of, find_places, likeliest
from zonify.settings.checks import checked_language
from zonify.settings.streets import MapSettings, StreetColumns
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.messages import Message


def load_city(
    source: Source | None = None,
    *,
    place: str | Place | None = None,
    boundary: BoundaryChoice | None = None,
    centre: tuple[float, float] | None = None,
    radius_km: float | None = None,
    roads: Sequence[str] | None = None,
    crs: str | None = None,
    buildings: bool = False,
    columns: StreetColumns | None = None,
    credit: str | None = None,
    language: str = "en",
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> City:
    """Build a city from a map file, the demo town or a download.

    Give either `source` or `place`. The service area is `boundary`, or a circle, or by default
    the built-up area of a file and the outline of a place.

    Args:
        source: A path, bytes or an open binary file (docs/files.md), or "demo".
        place: A name to look up and download, or a match from `find_places`.
        boundary: A polygon file, the name of a boundary in the map, or a shape in WGS 84.
        centre: The (latitude, longitude) of a circular service area.
        radius_km: Its radius; with `place` and no `centre`, round that place.
        roads: The `highway` kinds to serve, in place of the usual ones.
        crs: The EPSG code of a street or boundary file that does not state its own.
        buildings: Whether a download includes buildings and house numbers.
        columns: For street lines: which column holds what. Whatever is left out is guessed.
        credit: The owner of the streets, to be named on every map.
        language: "en" or "es", for the name of a place that is looked up.
        progress: Called with each `Progress`.
        stop: Set it to cancel a download.

    Returns:
        The city, with 250 kg of waste on each kilometre of street. Read its `warnings`.

    Raises:
        InputError: A file or an argument cannot be used, or the area holds no street to serve.
        DownloadError: The place or its streets could not be downloaded whole.
    """
    monitor = Monitor(progress, stop)
    checked_language(language)
    settings = MapSettings(
        radius_km=radius_km,
        roads=checked_kinds(None if roads is None else list(roads)),
        crs=crs,
        credit=credit,
    )
    request = city_request(source, place, boundary, centre, settings, columns)
    if place is not None:
        if not isinstance(place, Place):
            matches = find_places(str(place), language=language, progress=progress, stop=stop)
            place = likeliest(matches, radius_km)
        request = replace(request, source=place, buildings=buildings)
    city = city_of(request, read_map(request, monitor), monitor)
    give_back_memory()
    return city


def read_map(request: CityRequest, monitor: Monitor, was_downloaded: bool = False) -> Extract:
    source = request.source
    if isinstance(source, City):
        extract = extract_of(source)
    elif isinstance(source, Place):
        monitor.report(Message("Downloading the streets"), READING)
        area = area_to_download(source, request.radius_km, request.boundary, request.crs)
        # A part of the place that was downloaded whole needs no network.
        if was_downloaded and (source.area or request.radius_km):
            whole = area_of(source, request.radius_km)
            area = whole if whole.covers(area) else area
        extract = download(
            source.name, area, checked_kinds(request.roads), request.buildings, monitor
        )
    else:
        monitor.report(Message("Reading the map"), READING)
        extract = read_city_file(source, request.crs, request.columns) if source else demo_town()
    return credited(extract, request.credit)


def city_of(request: CityRequest, extract: Extract, monitor: Monitor) -> City:
    name = request.boundary_name
    boundary = request.boundary if name is None else named_boundary(name, extract)
    city = build_city(extract, boundary, checked_kinds(request.roads), request.crs, monitor)
    return with_ways_of(request.source, city) if isinstance(request.source, City) else city
