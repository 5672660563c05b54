"""Join today's zones to their weights."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from zonify.city.demo_operation import demo_log
from zonify.city.existing import ExistingZones, Log, Weighings
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.weighings import ZONES_NAMED_BY_LOG
from zonify.readers.files import Source
from zonify.readers.layers import open_source, read_table
from zonify.readers.table import Table
from zonify.settings.log import LogColumns
from zonify.settings.setting import settings_of
from zonify.settings.waste import Planning
from zonify.today.measured import MeasuredZones, as_existing
from zonify.today.reading import zones_in
from zonify.waste.fractions import filtered
from zonify.waste.log.cells import LogTable
from zonify.waste.log.matching import best_match
from zonify.waste.log.periods import MEAN_DAYS, period_of_columns
from zonify.waste.log.reading import described, read_log
from zonify.waste.log.weights import check_weights, read_weights
from zonify.waste.route_table import WeighedRoute, routes_of
from zonify.waste.weighed import weighed


def load_weighings(
    city: City,
    zones: MeasuredZones,
    source: Source | None = None,
    *,
    zone_columns: Sequence[str] = (),
    columns: LogColumns | None = None,
    heavy_day: float | None = None,
    growth: float = 0.0,
    collections: float | None = None,
) -> City:
    """Scale the waste in each of today's zones to what the weighbridge shows.

    Args:
        city: Its waste says only how a zone's weight is spread within it. It is not changed.
        zones: From `score_zones`.
        source: A log with a date, a route and a net weight in each row: a path, bytes or an open
            binary file. "demo" gives the demo town's fictional one.
        zone_columns: In place of a log, columns of the zones' file that each hold a mean weight of
            one collection.
        columns: Which column of the log holds what, the unit, and the rows to use. What is left
            out is guessed.
        heavy_day: Plan for a day as heavy as this percentile, and not for the mean one.
        growth: A percentage to add.
        collections: A week's waste is divided by this. By default it is each zone's own number.

    Returns:
        The city with that waste. Read `waste.source` and `waste.notes`.

    Raises:
        InputError: The weights cannot be read, are ambiguous, or match none of the zones.
    """
    existing, log = log_of(city, as_existing(zones), source, zone_columns, columns or LogColumns())
    planning = Planning(heavy_day=heavy_day, growth=growth, collections=collections)
    return weighed(city, replace(existing, weighings=Weighings(log, planning)))


def weighed_routes(city: City) -> list[WeighedRoute]:
    """What the weighings say of each zone, to check that they were read rightly.

    Args:
        city: From `load_weighings`. Any other gives an empty list.

    Returns:
        For each weighed zone: `name`, `usual_kg`, `days`, `collections_a_week`, `week_kg`, and the
        number of days `weighed`.

    Raises:
        InputError: The city's weighings match none of its zones.
    """
    zones = city.waste.weighed_zones
    return routes_of(zones) if zones and zones.weighings else []


def log_of(
    city: City,
    zones: ExistingZones,
    source: Source | Table | None,
    zone_columns: Sequence[str],
    given: LogColumns,
) -> tuple[ExistingZones, Log]:
    """The zones come back named by another column, if that is the one which the log uses."""
    if (source is None) == (not zone_columns):
        raise InputError("Give either a log of weighings, or columns of today's zones.")
    for name in ("unit", "dates", "decimal", "period"):
        settings_of(LogColumns)[name].checked(getattr(given, name))
    if source is None:
        wanted = [zone_columns] if isinstance(zone_columns, str) else zone_columns
        return zones, _from_columns(city, zones, wanted, given)
    if not isinstance(source, Table):
        files = open_source(demo_log() if source == "demo" else source)
        source = read_table(files, encoding=given.encoding)
    source = LogTable.of(source)
    route = source.header(given.route) if given.route else None
    match = best_match(filtered(source, given.only or {})[0], route, zones)
    if not (match.name and zones.table):
        return zones, read_log(source, match.route, given, zones, city)
    zones = zones_in(city, zones.table.table, replace(zones.table.reading, name=match.name))
    assert zones.table
    zones = replace(zones, table=zones.table._replace(is_name_guessed=True))
    log = read_log(source, match.route, given, zones, city)
    finding = ZONES_NAMED_BY_LOG(column=match.name, route=match.route)
    return zones, log._replace(findings=(finding, *log.findings))


def _from_columns(
    city: City, zones: ExistingZones, wanted: Sequence[str], given: LogColumns
) -> Log:
    """Rows of one zone that repeat a weight are parts of its shape. Others are added up."""
    if zones.table is None:
        raise InputError(
            "The columns of today's zones are no longer at hand; load their file again."
        )
    if given.only or given.since or given.until:
        raise InputError("Only a log has rows and dates to choose from; leave those choices out.")
    table, zone_of_row = zones.table.table, zones.table.zone_of_row
    columns = [read_weights(table, table.header(name), given, city) for name in wanted]
    period, findings = period_of_columns([column.header for column in columns], given.period)
    weights = []
    for column in columns:
        findings += check_weights(column, given, city, MEAN_DAYS[period])
        for zone in range(len(zones.names)):
            own = np.unique(column.kg[(zone_of_row == zone) & (column.kg > 0)])
            weights.append(own.sum() if len(own) else np.nan)
    return Log(
        route=zones.keys * len(columns),
        day=np.full(len(weights), -1),
        kg=np.array(weights),
        source=described(zones.source, [column.header for column in columns], columns[-1].unit),
        findings=tuple(findings),
        period=period,
    )
