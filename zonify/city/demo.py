"""Villa Serena, a fictional town, drawn afresh on each call."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, affinity

from zonify.city.demo_numbers import numbered_houses
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.projection import Projection
from zonify.readers.collector import Collector
from zonify.readers.extract import Extract
from zonify.text.messages import Message

NAME = "Villa Serena"
# Empty pampa, so that a background map shows no real town underneath.
SITE = Projection(-60.35, -36.2)
BLOCK_M = 110.0
TREES = (
    "Acacias, Álamos, Alerces, Algarrobos, Almendros, Araucarias, Aromos, Arrayanes, Caldenes, "
    "Castaños, Cedros, Ceibos, Cerezos, Cipreses, Ciruelos, Espinillos, Eucaliptos, Fresnos, "
    "Higueras, Jacarandás, Lapachos, Laureles, Limoneros, Magnolias, Manzanos, Moras, Naranjos, "
    "Nogales, Olivos, Olmos, Ombúes, Palmeras, Paraísos, Pinos, Quebrachos, Robles, Sauces, "
    "Talas, Tilos, Tipas"
)
BIRDS = (
    "Alondra, Benteveo, Calandria, Cardenal, Chajá, Churrinche, Colibrí, Cóndor, Flamenco, Garza, "
    "Gaviota, Golondrina, Gorrión, Halcón, Hornero, Jilguero, Lechuza, Martineta, Mirlo, Ñandú, "
    "Paloma, Perdiz, Ratona, Tero, Tijereta, Torcaza, Tordo, Tucán, Urraca, "
    "Vencejo, Verderón, Yal, Zorzal"
)
NORTH_TURN: dict[str, Any] = {"angle": 24, "origin": (2200, 4200)}  # Of the grid past the river.
Way = tuple[LineString, dict[str, str]]


def demo_town() -> Extract:
    random = np.random.default_rng(2017)
    river = river_course()
    ways = [way for way in _streets(river, random) if way[0].length > 1]
    collector = Collector(NAME)

    def add(line: LineString, tags: dict[str, str], number: int) -> None:
        points = SITE.degrees(np.round(shapely.get_coordinates(line), 1))
        collector.add_way(number, [collector.add_point(*point) for point in points], tags)

    lines = np.array([line for line, _ in ways], object)
    tree = shapely.STRtree(lines)
    for number, (line, tags) in enumerate(ways, 1):
        add(_with_junctions(line, lines[tree.query(line, "intersects")]), tags, number)
    add(river, {"waterway": "river", "name": "Río Manso"}, len(ways) + 1)
    note = Message("{name} is fictional: its streets and buildings are generated.", name=NAME)
    spots, floor_m2, street = _buildings(tree, random)
    names = [tags["name"] for _, tags in ways]
    has_door = np.array(["bridge" not in tags for _, tags in ways])[street]
    numbering = numbered_houses(lines, names, spots[has_door], floor_m2[has_door], street[has_door])
    return replace(
        collector.finish(),
        buildings=np.column_stack([SITE.degrees(spots), floor_m2]),
        numbering=numbering.moved(SITE.degrees),
        notes=(note,),
    )


def river_course() -> LineString:
    x = np.linspace(-600, 5400, 61)
    return LineString(np.column_stack([x, 3250 + 170 * np.sin(x / 750) - 0.04 * x]))


def _streets(river: LineString, random: np.random.Generator) -> Iterator[Way]:
    south_bank, north_bank = (river.offset_curve(side) for side in (-130, 130))
    south = shapely.Polygon([*south_bank.coords, (5400, -500), (-600, -500)])
    north = shapely.Polygon([*north_bank.coords, (5400, 7000), (-600, 7000)])
    old_town = south & shapely.box(0, 0, 40 * BLOCK_M, 4000)
    old_town -= shapely.box(-1, -1, 4 * BLOCK_M, 5 * BLOCK_M)
    old_town -= shapely.box(34 * BLOCK_M, -1, 5000, 8 * BLOCK_M)
    parks = shapely.MultiPolygon(
        [shapely.box(*np.array(box) * BLOCK_M) for box in ((19, 13, 21, 15), (6, 18, 10, 21))]
    )
    trees = TREES.split(", ")
    for index in range(41):
        name = trees[index % len(trees)] if index else "Poniente"
        yield from _grid_street(index, name, "{}", True, old_town - parks)
    for index in range(31):
        yield from _grid_street(index, str(index + 1), "Calle {}", False, old_town - parks)
    diagonal = LineString(np.array([(6, 0), (19, 13)]) * BLOCK_M)
    yield diagonal, {"highway": "secondary", "name": "Diagonal del Sol"}

    turn = NORTH_TURN
    district = affinity.rotate(shapely.box(*np.array([4, 22, 36, 52]) * BLOCK_M), **turn) & north
    upright = affinity.rotate(district, -turn["angle"], turn["origin"])
    birds = BIRDS.split(", ")
    for index in range(4, 37):
        for line, tags in _grid_street(index, birds[index - 4], "{}", True, upright):
            yield affinity.rotate(line, **turn), tags
    for index in range(22, 53):
        for line, tags in _grid_street(index, str(index + 79), "Calle {}", False, upright):
            yield affinity.rotate(line, **turn), tags

    for bank, town, name in ((south_bank, old_town, "Sur"), (north_bank, district, "Norte")):
        quay = shapely.line_merge(bank & town.buffer(25))
        for line in shapely.get_parts(quay):
            yield line, {"highway": "secondary", "name": f"Costanera {name}"}
    for index, name in ((10, "Viejo"), (20, "del Molino"), (30, "Nuevo")):
        meridian = LineString([(index * BLOCK_M, 2000), (index * BLOCK_M, 5000)])
        bridge = meridian - south.buffer(-0.2) - north.buffer(-0.2)
        yield bridge, {"highway": "primary", "name": f"Puente {name}", "bridge": "yes"}
    for index in range(9, 26):
        foot = Point(40 * BLOCK_M, (index + 0.5) * BLOCK_M)
        tip = affinity.translate(foot, random.uniform(90, 260), random.uniform(-20, 20))
        yield LineString([foot, tip]), {"highway": "residential", "name": f"Pasaje {index - 8}"}


def _grid_street(
    index: int, word: str, pattern: str, upright: bool, district: shapely.Geometry
) -> Iterator[Way]:
    """Every fifth street is a two-way avenue; most others are one-way, in turns."""
    ends = [(index * BLOCK_M, -100), (index * BLOCK_M, 7000)]
    line = LineString(ends if upright else [end[::-1] for end in ends])
    tags = {"highway": "residential", "name": pattern.format(word)}
    if index % 5 == 0:
        tags = {
            "highway": "secondary" if index % 10 == 0 else "tertiary",
            "name": f"Avenida {word}",
        }
    elif index % 5 in (2, 3):
        tags["oneway"] = "yes" if index % 5 == 2 else "-1"
    # Streets overshoot a little, so that they surely cross those that they end on.
    for part in shapely.get_parts(line & district.buffer(0.2, join_style="mitre")):
        yield part, tags


def _with_junctions(line: LineString, others: np.ndarray) -> LineString:
    """Give the line a vertex at each crossing, and trim what it overshoots by."""
    crossings = shapely.intersection(line, others[~shapely.equals(others, line)])
    junctions = shapely.get_coordinates(crossings)
    own = shapely.get_coordinates(line)
    apart = np.linalg.norm(own[:, None] - junctions[None], axis=2).min(axis=1, initial=np.inf) > 2
    points = np.round(np.vstack([junctions, own[apart]]), 3)
    return LineString(points[np.argsort(shapely.line_locate_point(line, shapely.points(points)))])


def _buildings(
    streets: shapely.STRtree, random: np.random.Generator
) -> tuple[Floats, Floats, Ints]:
    """Houses that grow taller towards the main square: their places, floor areas and streets."""
    spots = np.array(list(product(np.arange(20, 4700, 36.7), np.arange(20, 6500, 36.7))))
    spot, street = streets.query(shapely.points(spots), "dwithin", 30)
    # Corner houses take their two streets in turns.
    _, first, count = np.unique(spot, return_index=True, return_counts=True)
    chosen = first + spot[first] % count
    spots = spots[spot[chosen]]
    floors = 1 + 3 * np.exp(-((np.hypot(*(spots - [2200, 1540]).T) / 900) ** 2))
    return spots, floors * random.uniform(80, 220, len(spots)), street[chosen]
