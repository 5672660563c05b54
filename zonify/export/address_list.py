"""The user's own rows, each with its zone, days and truck: old and new, for a mail merge."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from zonify.addresses.list_file import table_in
from zonify.addresses.words import HOW_WORDS, doubts_in_words
from zonify.city.addresses import Addresses, How
from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.errors import InputError
from zonify.export import tables
from zonify.export.streams import ShownStream
from zonify.numeric.arrays import Flags, Ints
from zonify.plan.changes import changes_from
from zonify.plan.households import address_changes, zones_of_addresses
from zonify.plan.week_words import truck_title
from zonify.routes.coverage import coverage_of
from zonify.schedule.words import in_full
from zonify.text.messages import Message, translate
from zonify.text.names import folded
from zonify.waste.kerbs import NOWHERE

Columns = dict[str, list[Any]]
DEGREE_DECIMALS = 6
IN_SEVERAL_ZONES = Message("its street is in several zones, and its number is not on the map")
NOT_COLLECTED = Message("no route collects at its door")


def address_list_bytes(
    opened: ShownStream, others: Sequence[ShownStream], suffix: str, language: str
) -> bytes:
    """The other streams' columns start with their names."""
    city = opened.plan.city
    if (addresses := city.addresses) is None:
        raise InputError("There are no addresses to list; give them first.")
    added, remarks = _of_stream(opened, language)
    for stream in others:
        prefix = "_".join(folded(stream.name).split())
        added |= {
            f"{prefix}_{name}": cells for name, cells in _of_stream(stream, language)[0].items()
        }
    return _file(_given(addresses), added | _of_placing(city, addresses, remarks, language), suffix)


def placing_bytes(city: City, suffix: str, language: str) -> bytes:
    """Before there is a plan: only how each row was placed."""
    addresses = city.addresses
    assert addresses
    placing = _of_placing(city, addresses, [""] * addresses.count, language)
    return _file(_given(addresses), placing, suffix)


def _file(given: Columns, added: Columns, suffix: str) -> bytes:
    """A column of the user's that has the name of one of ours stays, under another."""
    columns: Columns = {}
    for header, cells in given.items():
        while header.casefold() in added or header in columns:
            header = f"given_{header}"
        columns[header] = cells
    columns |= added
    rows = zip(*columns.values(), strict=True)
    if suffix == ".xlsx":
        return tables.workbook(
            {"addresses": [dict(zip(columns, row, strict=True)) for row in rows]}
        )
    return tables.csv_of_cells(columns, rows)


def _given(addresses: Addresses) -> Columns:
    if addresses.file is None or addresses.columns is None:
        return {
            "street": addresses.street.texts(),
            "number": addresses.number.texts(),
            "households": addresses.homes.astype(int).tolist(),
        }
    table = table_in(addresses.file, addresses.columns.encoding)
    if len(table.rows) != addresses.count:
        raise InputError(
            "“{name}” now reads differently than when it was placed; give the list again.",
            name=table.name,
        )
    return {header: table.texts(header) for header in table.columns}


def _of_stream(stream: ShownStream, language: str) -> tuple[Columns, list[str]]:
    """And for each row, why it has no zone or no day although it was placed."""
    plan, addresses = stream.plan, stream.plan.city.addresses
    assert addresses
    zone = zones_of_addresses(plan.city, plan.owners)
    is_collected = coverage_of(plan, stream.route_settings).is_collected[addresses.kerb]
    served = np.where(is_collected, zone, NOWHERE)
    zones = plan.zones
    columns = {
        "zone": _by_zone([each.number for each in zones], zone),
        "zone_name": _by_zone(plan.names, zone),
        "day": _by_zone([each.day for each in zones], served),
        "day_in_words": _by_zone([translate(in_full(z.schedule), language) for z in zones], served),
        "truck": _by_zone(
            [translate(truck_title(z), language) if z.truck else "" for z in zones], served
        ),
    }
    if stream.earlier:
        columns |= _of_earlier(stream, stream.earlier, zone, served, language)
    has_owner = addresses.is_placed & (plan.owners[addresses.kerb] != NOWHERE)
    reasons = ("", IN_SEVERAL_ZONES, NOT_COLLECTED)
    why = np.select([has_owner & (zone == NOWHERE), addresses.is_placed & ~is_collected], [1, 2], 0)
    return columns, [reasons[each] for each in why.tolist()]


def _of_earlier(
    stream: ShownStream, zones: ExistingZones, now: Ints, served: Ints, language: str
) -> Columns:
    """By address: `now` is its zone, and `served` the same where a route collects."""
    plan = stream.plan
    earlier, changes_days = address_changes(plan.city, zones, served, plan.zone_schedules)
    successor = changes_from(zones, plan.city, plan.owners, plan.zone_schedules).matched_zone

    def yes_or_no(answer: Flags, zone: Ints) -> list[Any]:
        return _by_zone([0, 1], np.where((earlier != NOWHERE) & (zone != NOWHERE), answer, NOWHERE))

    words = [translate(in_full(each), language) for each in zones.schedules]
    return {
        "old_zone": _by_zone(zones.keys, earlier),
        "old_day": _by_zone(zones.days, earlier),
        "old_day_in_words": _by_zone(words, earlier),
        "old_truck": _by_zone(zones.trucks or [""] * len(zones.names), earlier),
        "zone_changes": yes_or_no(successor[earlier] != now, now),
        "day_changes": yes_or_no(changes_days, served),
    }


def _by_zone(values: Sequence[Any], zone: Ints) -> list[Any]:
    with_blank = [*values, ""]
    return [with_blank[each] for each in zone.tolist()]


def _of_placing(city: City, addresses: Addresses, remarks: list[str], language: str) -> Columns:
    @cache
    def to_check(how: int, doubts: int, remark: str) -> str:
        said = [HOW_WORDS[How(how)]] if how >= How.NO_ADDRESS else doubts_in_words(doubts)
        return "; ".join(translate(each, language) for each in (*said, remark) if each)

    ways = {how: translate(words, language) for how, words in HOW_WORDS.items()}
    hows, has_door = addresses.how.tolist(), addresses.has_own_door.tolist()
    lon, lat = city.projection.degrees(addresses.xy).round(DEGREE_DECIMALS).T.tolist()
    return {
        "placed": [ways[how] if how < How.NO_ADDRESS else "" for how in hows],
        "check": list(map(to_check, hows, addresses.doubts.tolist(), remarks)),
        "map_street": addresses.street.texts(),
        "door_lon": [each if has else "" for each, has in zip(lon, has_door, strict=True)],
        "door_lat": [each if has else "" for each, has in zip(lat, has_door, strict=True)],
    }
