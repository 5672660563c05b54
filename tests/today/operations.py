"""Zones in use for the square town of eight by eight blocks, and logs of their weights."""

from datetime import date, timedelta

import zonify
from tests.towns import box, geojson

MONDAY = date(2024, 1, 15)
QUARTERS = {"SW": (-1, -1, 4, 4), "SE": (4, -1, 9, 4), "NW": (-1, 4, 4, 9), "NE": (4, 4, 9, 9)}
UNEVEN = {"SW": (-1, -1, 5, 4), "SE": (5, -1, 9, 4), "NW": (-1, 4, 4, 9), "NE": (4, 4, 9, 9)}


def zones_file(bounds, **columns):
    rows = [
        {"route": name, **{header: cells[n] for header, cells in columns.items()}}
        for n, name in enumerate(bounds)
    ]
    return geojson([box(*each) for each in bounds.values()], rows)


def today_plan(city, bounds, **columns):
    return zonify.plan_from_zones(city, zonify.score_zones(city, zones_file(bounds, **columns)))


def log(*rows, header="date,route,net_kg"):
    """Each row is a number of days after a Monday, a route and a weight."""
    lines = (f"{MONDAY + timedelta(day)},{route},{kg}" for day, route, kg in rows)
    return "\n".join([header, *lines]).encode()


def weeks(route, kg, days=(0, 2, 4), numbers=range(4)):
    return [(7 * week + day, route, kg) for week in numbers for day in days]
