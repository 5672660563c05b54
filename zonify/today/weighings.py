"""Join today's zones to their weights."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from zonify.city.demo_operation import demo_log
from zonify.city.existing import ExistingZones, Log, Weighings
from zonify.city.model import City
from zonify.errors import InputError
from zonify.readers.files import Source
from zonify.readers.layers import open_source, read_table
from zonify.readers.table import Table
from zonify.settings.log import LogColumns
from zonify.settings.units import UNITS
from zonify.settings.waste import Planning
from zonify.text.messages import Message
from zonify.today.measured import MeasuredZones, as_existing
from zonify.waste.log import read_log, weights_in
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
        columns: Which column of the log holds what, and the unit. What is left out is guessed.
        heavy_day: Plan for a day as heavy as this percentile, and not for the mean one.
        growth: A percentage to add.
        collections: A week's waste is divided by this. By default it is the usual number of days.

    Returns:
        The city with that waste. Read `waste.source` and `waste.notes`.

    Raises:
        InputError: The weights cannot be read, are ambiguous, or match none of the zones.
    """
    existing = as_existing(zones)
    log = log_of(city, existing, source, zone_columns, columns or LogColumns())
    planning = Planning(heavy_day=heavy_day, growth=growth, collections=collections)
    return weighed(city, replace(existing, weighings=Weighings(log, planning)))


def log_of(
    city: City,
    zones: ExistingZones,
    source: Source | Table | None,
    zone_columns: Sequence[str],
    given: LogColumns,
) -> Log:
    if (source is None) == (not zone_columns):
        raise InputError("Give either a log of weighings, or columns of today's zones.")
    if source is None:
        return _from_columns(
            city, zones, [zone_columns] if isinstance(zone_columns, str) else zone_columns, given
        )
    if not isinstance(source, Table):
        files = open_source(demo_log() if source == "demo" else source)
        source = read_table(files, encoding=given.encoding)
    return read_log(source, given, zones.keys, city)


def _from_columns(
    city: City, zones: ExistingZones, wanted: Sequence[str], given: LogColumns
) -> Log:
    """Rows of one zone that repeat a weight are parts of its shape. Others are added up."""
    if zones.table is None:
        raise InputError(
            "The columns of today's zones are no longer at hand; load their file again."
        )
    table, zone_of_row = zones.table.table, zones.table.zone_of_row
    headers, weights, unit = [table.header(name) for name in wanted], [], "kg"
    for header in headers:
        kg, unit = weights_in(table, header, given, city)
        for zone in range(len(zones.names)):
            own = np.unique(kg[(zone_of_row == zone) & ~np.isnan(kg)])
            weights.append(own.sum() if len(own) else np.nan)
    source = Message(
        "“{name}”, by {columns}, in {unit}",
        name=zones.source,
        columns=[f"“{header}”" for header in headers],
        unit=UNITS[unit],
    )
    return Log(zones.keys * len(headers), np.full(len(weights), -1), np.array(weights), source, ())
