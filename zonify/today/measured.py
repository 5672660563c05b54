"""Zones drawn elsewhere, such as those that a city uses today, measured as plans are."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from zonify.city.across import EXACT_DIRECTIONS, extents_of, widths_m
from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.findings.model import texts_of
from zonify.numeric.arrays import Flags, Shapes, sums
from zonify.numeric.colours import colours_of
from zonify.numeric.half_edges import edge_of
from zonify.outline.legs import drawn_leg_counts
from zonify.plan.figures import Zone, measure_zones, summarise, with_days
from zonify.plan.model import Plan
from zonify.readers.files import Source
from zonify.settings.reading import ZonesReading
from zonify.text.messages import Message
from zonify.today.reading import read_zones
from zonify.waste.claims import stop_zones
from zonify.waste.fractions import Filter
from zonify.waste.kerbs import kerb_samples
from zonify.week.loads import collected_as_in
from zonify.week.own_trucks import findings_of_zones

MARKED_SHARE = 0.45  # Of an edge's kerbs: about one whole side.


@dataclass(frozen=True, eq=False)
class MeasuredZones:
    """`gaps` and `overlaps` mark the city's edges that lie in no zone, or in several."""

    existing: ExistingZones
    zones: tuple[Zone, ...]
    figures: dict[str, float]
    gaps: Flags
    overlaps: Flags

    @property
    def shapes(self) -> Shapes:
        return self.existing.shapes

    @property
    def warnings(self) -> tuple[Message, ...]:
        return texts_of(findings_of_zones(self.existing))


def score_zones(
    city: City,
    source: Source,
    *,
    crs: str | None = None,
    name_column: str | None = None,
    day_column: str | None = None,
    street_column: str | None = None,
    encoding: str | None = None,
    only: Filter | None = None,
    shift_column: str | None = None,
    week_column: str | None = None,
    truck_column: str | None = None,
    truck_type_column: str | None = None,
    day_values: Mapping[str, str] | None = None,
) -> MeasuredZones:
    """Measure zones that were drawn elsewhere, as a plan is measured.

    Args:
        city: Its streets and waste are what the zones are weighed by.
        source: A path, bytes or an open binary file: a GIS layer or a table, of polygons, street
            lines, stops or street names. "demo" gives the demo town's fictional zones.
        crs: The EPSG code of projected coordinates, if the file does not state it.
        name_column: The column that names the zones; rows of one name are one zone. By default it
            is guessed, and "" makes each row a zone.
        day_column: The column of their days or schedule. By default it is guessed; "" is none.
        street_column: For a list of streets, the column of their names. By default it is guessed.
        encoding: The file's code page, such as "cp1250". By default it is detected.
        only: The values to keep in some columns, such as {"stream": "refuse"}. The layers of a
            file are the values of "layer".
        shift_column: The column of their shifts. By default it is guessed; "" is none.
        week_column: Likewise, that of their weeks, if they are served in alternate ones.
        truck_column: Likewise, that of their trucks.
        truck_type_column: Likewise, that of their types of truck, for a mixed fleet.
        day_values: What values of the days mean, such as {"1,3,5": "Mon+Wed+Fri"}. The `warnings`
            name those that were not understood.

    Returns:
        An object with `zones`, `figures` and `warnings`, as a `Plan` has.

    Raises:
        InputError: The file holds no zones, or several sets of zones or of days, or they miss the
            city's streets.
    """
    reading = ZonesReading(
        crs=crs,
        name=name_column,
        day=day_column,
        street=street_column,
        encoding=encoding,
        only=only or {},
        shift=shift_column,
        week=week_column,
        truck=truck_column,
        truck_type=truck_type_column,
        day_values=tuple((day_values or {}).items()),
    )
    return measured(city, read_zones(city, source, reading))


def measured(city: City, existing: ExistingZones) -> MeasuredZones:
    """Whatever is called "today" is measured here, on the zones as they were drawn."""
    city = collected_as_in(city, existing)
    return existing.derived(
        "measured", (city.key, city.waste.key), lambda: _measure(city, existing)
    )


def as_existing(zones: ExistingZones | MeasuredZones | Plan) -> ExistingZones:
    """The zones behind whatever the public API takes for today's."""
    if isinstance(zones, Plan):
        return zones.baseline if zones.baseline and zones.is_as_drawn else zones.as_baseline()
    return zones.existing if isinstance(zones, MeasuredZones) else zones


def _measure(city: City, existing: ExistingZones) -> MeasuredZones:
    blocks, shapes, names = city.blocks, existing.shapes, existing.names
    xy, kerb, share = kerb_samples(blocks)
    zone, sample = shapely.STRtree(shapely.points(xy)).query(shapes, "contains")
    metres, claims = share * blocks.kerb_m[kerb], np.bincount(sample, minlength=len(xy))
    street_m = sums(zone, metres[sample], len(shapes)) / 2
    loads = sums(zone, (share * city.waste.load[kerb])[sample], len(shapes))
    if stops := city.waste.stops:  # Where a zone's edge runs behind a kerb, its stops are exact.
        loads = sums(stop_zones(city, shapes), stops.load, len(shapes))
    if existing.owners is not None:
        loads = sums(existing.owners, city.waste.load, len(shapes))
    legs, whole = drawn_leg_counts(city, shapes), shapely.union_all(shapes)
    across_m = widths_m(extents_of(xy[sample], zone, len(shapes), EXACT_DIRECTIONS))
    zones = measure_zones(
        city, shapes, names, street_m, across_m, loads, legs, colours_of(shapes), whole
    )
    zones = with_days(zones, existing.schedules)

    def marked(samples: Flags) -> Flags:
        edge_m = sums(edge_of(kerb), metres, len(blocks.ends))
        return sums(edge_of(kerb), metres * samples, len(blocks.ends)) > MARKED_SHARE * edge_m

    figures = summarise(zones, *(metres[claims > n].sum() / metres.sum() for n in (0, 1)))
    return MeasuredZones(existing, zones, figures, marked(claims == 0), marked(claims > 1))
