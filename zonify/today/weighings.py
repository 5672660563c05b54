"""Join today's zones to their weights."""

from collections.abc import Sequence

import numpy as np

from zonify.city.demo_operation import demo_log
from zonify.city.model import City
from zonify.errors import InputError
from zonify.readers.files import Source
from zonify.readers.layers import open_source, read_table
from zonify.text.messages import Message
from zonify.today.as_plan import ZonesInUse
from zonify.today.measured import Survey
from zonify.today.reading import DrawnZones
from zonify.waste.log import Log, LogColumns, read_log, weights_in
from zonify.waste.units import UNITS
from zonify.waste.weighed import Weighings, weighed


def load_weighings(
    city: City,
    zones: Survey,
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
    log = log_of(city, zones.reading or zones, source, zone_columns, columns or LogColumns())
    return with_weighings(city, zones, Weighings(log, heavy_day, growth, collections))


def with_weighings(city: City, zones: ZonesInUse, weighings: Weighings) -> City:
    days = zones.days or ("",) * len(zones.names)
    return weighed(city, zones.shapes, keys_of(zones), days, weighings)


def keys_of(zones: ZonesInUse) -> tuple[str, ...]:
    """What a log calls each zone: its name, or else its number."""
    return tuple(name or str(number) for number, name in enumerate(zones.names, 1))


def log_of(
    city: City,
    zones: ZonesInUse,
    source: Source | None,
    zone_columns: Sequence[str],
    given: LogColumns,
) -> Log:
    if (source is None) == (not zone_columns):
        raise InputError("Give either a log of weighings, or columns of today's zones.")
    if source is None:
        return _from_columns(
            city, zones, [zone_columns] if isinstance(zone_columns, str) else zone_columns, given
        )
    table = read_table(
        open_source(demo_log() if source == "demo" else source), encoding=given.encoding
    )
    return read_log(table, given, keys_of(zones), city)


def _from_columns(city: City, zones: ZonesInUse, wanted: Sequence[str], given: LogColumns) -> Log:
    """Rows of one zone that repeat a weight are parts of its shape. Others are added up."""
    if not isinstance(zones, DrawnZones):
        raise InputError(
            "The columns of today's zones are no longer at hand; load their file again."
        )
    headers, weights, unit = [zones.table.header(name) for name in wanted], [], "kg"
    for header in headers:
        kg, unit = weights_in(zones.table, header, given, city)
        for zone in range(len(zones.names)):
            own = np.unique(kg[(zones.zone_of_row == zone) & ~np.isnan(kg)])
            weights.append(own.sum() if len(own) else np.nan)
    source = Message(
        "“{name}”, by {columns}, in {unit}",
        name=zones.file_name,
        columns=[f"“{header}”" for header in headers],
        unit=UNITS[unit],
    )
    return Log(
        keys_of(zones) * len(headers), np.full(len(weights), -1), np.array(weights), source, ()
    )
