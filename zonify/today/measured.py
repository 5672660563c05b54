"""Zones drawn elsewhere, such as those that a city uses today, measured as plans are."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from zonify.city.model import City, Waste
from zonify.numeric.arrays import Flags, Shapes, sums
from zonify.numeric.colours import colours_of
from zonify.numeric.half_edges import edge_of
from zonify.outline.legs import drawn_leg_counts
from zonify.plan.figures import Zone, measure_zones, summarise, with_days
from zonify.readers.files import Source
from zonify.text.messages import Message
from zonify.today.reading import DrawnZones, read_zones
from zonify.waste.claims import stop_zones
from zonify.waste.kerbs import kerb_samples

MARKED_SHARE = 0.45  # Of an edge's kerbs: about one whole side.


@dataclass(frozen=True, eq=False)
class Survey:
    """`gaps` and `overlaps` mark the city's edges that lie in no zone, or in several."""

    name: str
    waste: Waste
    shapes: Shapes
    zones: tuple[Zone, ...]
    figures: dict[str, float]
    gaps: Flags
    overlaps: Flags
    warnings: tuple[Message, ...]
    # How the file was read. A project does not keep this.
    reading: DrawnZones | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(zone.name for zone in self.zones)

    @property
    def days(self) -> tuple[str, ...]:
        return tuple(zone.day for zone in self.zones)

    @property
    def name_column(self) -> str:
        return self.reading.name_column if self.reading else ""

    @property
    def headers(self) -> tuple[str, ...]:
        return self.reading.headers if self.reading else ()


def score_zones(
    city: City,
    source: Source,
    *,
    crs: str | None = None,
    name_column: str | None = None,
    day_column: str | None = None,
) -> Survey:
    """Measure zones that were drawn elsewhere, as a plan is measured.

    Args:
        city: Its streets and waste are what the zones are weighed by.
        source: A path, bytes or an open binary file: a GIS layer or a table, of polygons, street
            lines or stops. "demo" gives the demo town's fictional zones.
        crs: The EPSG code of projected coordinates, if the file does not state it.
        name_column: The column that names the zones; rows of one name are one zone. By default it
            is guessed, and "" makes each row a zone.
        day_column: The column of their days or schedule. By default it is guessed; "" is none.

    Returns:
        An object with `zones`, `figures` and `warnings`, as a `Plan` has.

    Raises:
        InputError: The file holds no zones, or they miss the city's streets.
    """
    drawn = read_zones(city, source, crs, name_column, day_column)
    survey = survey_of(city, drawn.file_name, drawn.shapes, drawn.names, drawn.warnings, drawn.days)
    return replace(survey, reading=drawn)


def remeasured(survey: Survey, city: City) -> Survey:
    """The same zones under the city's present waste."""
    if survey.waste is city.waste:
        return survey
    measured = survey_of(
        city, survey.name, survey.shapes, survey.names, survey.warnings, survey.days
    )
    return replace(measured, reading=survey.reading)


def survey_of(
    city: City,
    name: str,
    shapes: Shapes,
    names: tuple[str, ...],
    notes: tuple[Message, ...],
    days: tuple[str, ...] = (),
) -> Survey:
    blocks = city.blocks
    xy, kerb, share = kerb_samples(blocks)
    zone, sample = shapely.STRtree(shapely.points(xy)).query(shapes, "contains")
    metres, claims = share * blocks.kerb_m[kerb], np.bincount(sample, minlength=len(xy))
    street_m = sums(zone, metres[sample], len(shapes)) / 2
    loads = sums(zone, (share * city.waste.load[kerb])[sample], len(shapes))
    if stops := city.waste.stops:  # Where a zone's edge runs behind a kerb, its stops are exact.
        loads = sums(stop_zones(city, shapes), stops.load, len(shapes))
    legs, whole = drawn_leg_counts(city, shapes), shapely.union_all(shapes)
    zones = measure_zones(city, shapes, names, street_m, loads, legs, colours_of(shapes), whole)
    zones = with_days(zones, days)

    def marked(samples: Flags) -> Flags:
        edge_m = sums(edge_of(kerb), metres, len(blocks.ends))
        return sums(edge_of(kerb), metres * samples, len(blocks.ends)) > MARKED_SHARE * edge_m

    figures = summarise(zones, *(metres[claims > n].sum() / metres.sum() for n in (0, 1)))
    return Survey(
        name, city.waste, shapes, zones, figures, marked(claims == 0), marked(claims > 1), notes
    )
