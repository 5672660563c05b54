"""The towns, and the files that a user brings to them. Places are in blocks of 100 m."""

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

import shapely

from tests.today.operations import log, weeks
from tests.towns import Town, box, geojson, lonlat, shape

LOW_BRIDGE_M = 3.0
MARGIN = 0.6  # Of land round the streets, in the service area.


@dataclass(frozen=True, eq=False)
class Place:
    name: str
    streets: dict  # By name: its points.
    low: str  # The street under a low bridge.
    on_street: float  # An x at which a street runs north, or a side street leaves.
    one_way: str = ""

    def __repr__(self):
        return f"TOWNS[{self.name!r}]"

    @cached_property
    def lines(self):
        return {name: shapely.LineString(points) for name, points in self.streets.items()}

    @cached_property
    def bounds(self):
        west, south, east, north = shapely.total_bounds(list(self.lines.values())).tolist()
        return west - MARGIN, south - MARGIN, east + MARGIN, north + MARGIN

    @cached_property
    def km(self):
        return sum(line.length for line in self.lines.values()) / 10

    @cached_property
    def spans(self):
        """Each street from one junction to the next, as (name, line)."""
        points = [point for each in self.streets.values() for point in each]
        found = []
        for name, own in self.streets.items():
            cuts = [n for n, p in enumerate(own) if n in (0, len(own) - 1) or points.count(p) > 1]
            found += [(name, shapely.LineString(own[a : b + 1])) for a, b in pairwise(cuts)]
        return found

    @cached_property
    def city(self):
        town = Town()
        for name, points in self.streets.items():
            tags = {"maxheight": LOW_BRIDGE_M} if name == self.low else {}
            town.street(points, name, **tags, **({"oneway": "yes"} if name == self.one_way else {}))
        for (street, number), (x, y, _) in houses(self).items():
            town.house((x, y), street, number)
        return town.city(boundary=geojson([box(*self.bounds)]))

    def corner(self, which):
        """The start of the first street or the end of the last, for a depot or a tip."""
        return list(self.streets.values())[which][which]

    def click(self, which):
        """A place on some street, clear of its junctions."""
        _, line = self.spans[which % len(self.spans)]
        return line.interpolate(0.45).coords[0]


def _grid(columns, rows, east=0, word=""):
    xs, ys = range(east, east + columns + 1), range(rows + 1)
    return {f"Calle {word}{y}": [(x, y) for x in xs] for y in ys} | {
        f"Avenida {word}{x}": [(x, y) for y in ys] for x in xs
    }


_DEAD_ENDS = {"Camino": [(x, 0) for x in range(7)]} | {
    f"Pasaje {x}": [(x, 0), (x, side), (x, 2 * side)]
    for x, side in zip(range(1, 6), (1, -1, 1, -1, 1), strict=True)
}
_LONG_ROAD = {"Ruta": [(x, 0) for x in range(13)], "Puente": [(12, 0), (13, 0)]}
_VILLAGES = _grid(2, 2) | {"Ruta": [(x, 1) for x in range(2, 6)]} | _grid(2, 2, 5, "E")
TOWNS = {
    place.name: place
    for place in (
        Place("grid", _grid(4, 3), low="Calle 2", on_street=3, one_way="Avenida 1"),
        Place("dead-ends", _DEAD_ENDS, low="Pasaje 4", on_street=2),
        Place("long-road", _LONG_ROAD, low="Puente", on_street=4),
        Place("two-villages", _VILLAGES, low="Avenida 1", on_street=2, one_way="Calle E1"),
    )
}


@cache
def drawing(town, kind):
    """Areas by name, which cover the town. They serve as today's zones, or as districts."""
    west, south, east, north = town.bounds
    x = town.on_street
    cuts = {"on-streets": [x], "off-streets": [x - 0.7], "three": [x - 1, x + 0.3]}[kind]
    edges = pairwise([west, *cuts, east])
    return {"ABC"[n]: shapely.box(a, south, b, north) for n, (a, b) in enumerate(edges)}


DRAWINGS = ("on-streets", "off-streets", "three")


def areas_file(areas, days=()):
    rows = [{"route": name} | ({"day": days[n]} if days else {}) for n, name in enumerate(areas)]
    return geojson([shape(each) for each in areas.values()], rows)


@cache
def bins(town, heavy):
    """Stops by id, as (x, y, kg): one to a block's length of street, 8 m to one side of it."""
    found = {}
    for points in town.streets.values():
        for (x, y), (x2, y2) in pairwise(points):
            number = len(found)
            side = 0.08 if number % 2 else -0.08
            place = (x + 0.55 * (x2 - x) - side * (y2 - y), y + 0.55 * (y2 - y) + side * (x2 - x))
            found[f"bin{number}"] = (*place, heavy if number == 3 else 10 + number * 7 % 30)
    return found


@cache
def houses(town):
    """Where the bins are, by street and number, as (x, y, households)."""
    streets = [name for name, points in town.streets.items() for _ in points[1:]]
    places = zip(streets, bins(town, 40).values(), strict=True)
    return {(street, n + 1): (x, y, 1 + n % 4) for n, (street, (x, y, _)) in enumerate(places)}


def addresses_file(town):
    """Typed, with the number first, and one row that is nowhere."""
    rows = (f"{n} {street.upper()},{homes}" for (street, n), (*_, homes) in houses(town).items())
    return "\n".join(["address,households", *rows, "1 Elm St,1"]).encode()


def bins_file(stops):
    rows = (f"{id_},{','.join(map(str, lonlat(x, y)))},{kg}" for id_, (x, y, kg) in stops.items())
    return "\n".join(["id,lon,lat,kg", *rows]).encode()


def log_file(kg_by_zone, times_a_week):
    """Each route weighs the same at every collection, so its week's waste is beyond doubt."""
    days = (0, 3)[:times_a_week]
    return log(*(row for name, kg in kg_by_zone for row in weeks(name, kg, days, range(12))))
