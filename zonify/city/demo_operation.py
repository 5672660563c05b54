"""The fictional zones that Villa Serena uses today, with a weighbridge log and timesheets."""

import json
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise

import numpy as np
import shapely
from shapely import affinity

from zonify.city.demo import BLOCK_M, NORTH_TURN, SITE, demo_town, river_course
from zonify.readers.files import File
from zonify.schedule.model import WEEK
from zonify.schedule.reading import read_schedules
from zonify.text.names import folded

BEYOND = 60  # Blocks; past the town's edge.
# Bands of blocks from south to north, each with the avenues and streets that divide it.
OLD_TOWN = {
    (-BEYOND, 10): (13, 20, 27),
    (10, 16): (11, 18, 24, 31),
    (16, 21): (14, 22, 30),
    (21, BEYOND): (15, 27),
}
NORTH = {(-BEYOND, 40): (16, 27), (40, 46): (20,), (46, BEYOND): ()}
SCHEDULES = ("Mon Wed Fri", "Tue Thu Sat")
RECYCLING_STEMS = ("recy", "recic")
RECYCLING_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")
EAST_SIDE = 17  # Zones from this street on have the second schedule.
FIRST_MONDAY, WEEKS = date(2025, 3, 3), 12
OUTLINE_DETAIL = 0.3
KG_PER_FLOOR_M2 = 0.03
ROUTE_SPREAD, DAY_SPREAD, UNWEIGHED_SHARE = 0.08, 0.14, 0.1
START_HOUR, DAY_HOURS, HOURS_PER_KM2, CREW_SPREAD = 6, 3.0, 2.8, 0.1


def demo_zones(stream: str = "") -> File:
    """A stream of recycling has zones of its own, and any other those of the refuse."""
    is_recycling = folded(stream).startswith(RECYCLING_STEMS)
    features = [
        {
            "type": "Feature",
            "properties": {"route": name, "days": days},
            "geometry": shapely.geometry.mapping(SITE.to_degrees(shape)),
        }
        for name, days, shape in (_recycling_zones() if is_recycling else _zones())
    ]
    document = {"type": "FeatureCollection", "features": features}
    return File(
        f"fictional-{'recycling' if is_recycling else 'zones'}.geojson",
        json.dumps(document).encode(),
    )


def demo_log() -> File:
    random, buildings = np.random.default_rng(2025), demo_town().buildings
    xy, floor_m2 = SITE.metres(buildings[:, :-1]), buildings[:, -1]
    lines = ["date,route,net_kg"]
    for name, days, shape in _zones():
        (schedule,) = read_schedules([days])
        usual_kg = KG_PER_FLOOR_M2 * floor_m2[shapely.contains_xy(shape, *xy.T)].sum()
        usual_kg *= random.normal(1, ROUTE_SPREAD)
        for day in (FIRST_MONDAY + timedelta(number) for number in range(WEEKS * WEEK)):
            if day.weekday() in schedule.days:
                kg = usual_kg * random.normal(1, DAY_SPREAD) * (random.random() > UNWEIGHED_SHARE)
                lines.append(f"{day},{name},{round(kg, -1):.0f}")
    return File("fictional-weighings.csv", "\n".join(lines).encode())


def demo_timesheets() -> File:
    random, lines = np.random.default_rng(2026), ["date,route,start,end"]
    for name, days, shape in _zones():
        (schedule,) = read_schedules([days])
        usual_hours = (DAY_HOURS + HOURS_PER_KM2 * shape.area / 1e6) * random.normal(1, CREW_SPREAD)
        for day in (FIRST_MONDAY + timedelta(number) for number in range(WEEKS * WEEK)):
            if day.weekday() in schedule.days:
                end = START_HOUR + usual_hours * random.normal(1, DAY_SPREAD)
                lines.append(f"{day},{name},{START_HOUR}:00,{int(end)}:{int(end % 1 * 60):02}")
    return File("fictional-timesheets.csv", "\n".join(lines).encode())


def _outline() -> shapely.Geometry:
    homes = shapely.multipoints(SITE.metres(demo_town().buildings[:, :-1]))
    return (
        shapely.concave_hull(homes, OUTLINE_DETAIL)
        .buffer(BLOCK_M, join_style="mitre")
        .simplify(BLOCK_M / 4)
    )


def _zones() -> Iterator[tuple[str, str, shapely.Geometry]]:
    river, town = river_course(), _outline()
    south = shapely.Polygon([*river.coords, (5400, -500), (-600, -500)])
    north = shapely.Polygon([*river.coords, (5400, 7000), (-600, 7000)])
    number = 0
    for bands, bank, angle in ((OLD_TOWN, south, 0), (NORTH, north, NORTH_TURN["angle"])):
        for (low, high), dividers in bands.items():
            for west, east in pairwise((-BEYOND, *dividers, BEYOND)):
                box = shapely.box(*np.array([west, low, east, high]) * BLOCK_M)
                shape = affinity.rotate(box, angle, NORTH_TURN["origin"]) & bank & town
                number += 1
                yield f"R{number:02}", SCHEDULES[west >= EAST_SIDE], shape


def _recycling_zones() -> Iterator[tuple[str, str, shapely.Geometry]]:
    """Every second week, on weekdays that were chosen with no thought for the refuse."""
    shapes = [shape for _, _, shape in _zones()]
    for number, shape in enumerate(shapes):
        turn, day = divmod(number, len(RECYCLING_DAYS))
        yield f"P{number + 1:02}", f"{RECYCLING_DAYS[day]} {('odd', 'even')[turn % 2]} weeks", shape
