"""Weigh a row of blocks, each a zone with one container, by a log that is given as text."""

from dataclasses import replace
from datetime import timedelta
from functools import cache

import pytest

import zonify
from tests.today.operations import MONDAY, zones_file
from tests.towns import grid, with_points


@cache
def street(count):
    return with_points(grid(count, 1).city(), [(x + 0.5, 0.1, 1) for x in range(count)])


def zones_of(names, name_column=None, schedules=None, **fields):
    strips = {name: (x, -1, x + 1, 2) for x, name in enumerate(names)}
    file = zones_file(strips, **fields)
    zones = zonify.score_zones(street(len(names)), file, name_column=name_column).existing
    return replace(zones, schedules=tuple(schedules)) if schedules else zones


def weigh(text, zones=None, **columns):
    """The weighed city. The zones are A and B unless others are given."""
    zones = zones or zones_of("AB")
    city, data = street(len(zones.names)), text if isinstance(text, bytes) else text.encode()
    return zonify.load_weighings(city, zones, data, columns=zonify.LogColumns(**columns))


def loads(city):
    return pytest.approx(city.waste.stops.load.tolist())


def a_week(city):
    return pytest.approx((city.waste.load * 7 / city.waste.gap_days).sum())


def said(city, code):
    return " ".join(each.text for each in city.waste.findings if each.code == code)


def asked(text, zones=None, **columns):
    """The option that is asked for, and its likely answer."""
    with pytest.raises(zonify.InputError) as refusal:
        weigh(text, zones, **columns)
    return refusal.value.option, refusal.value.message.values.get("likely")


def tickets(header, *rows, weeks=range(3)):
    """Each row is a day after a Monday and the rest of its line, with {w} for the week."""
    lines = (
        f"{MONDAY + timedelta(7 * week + day)}{rest.format(w=week)}"
        for week in weeks
        for day, rest in rows
    )
    return "\n".join([f"date,{header}", *lines])
