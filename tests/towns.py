"""Small generated towns. Places are in blocks of 100 m, east and north of one corner."""

import io
import json
import zipfile
from itertools import pairwise
from xml.sax.saxutils import quoteattr

import numpy as np
import osmium
import shapely

import zonify
from zonify.numeric.projection import Projection

SITE = Projection(-58.0, -35.0)
BLOCK_M = 100
HOSTILE = "<img src=x onerror=alert(1)> `b` {{x}} **c** &"


def lonlat(x, y):
    return tuple(SITE.degrees(np.array([[x, y]]) * BLOCK_M)[0].round(7).tolist())


def latlon(x, y):
    return lonlat(x, y)[::-1]


def shape(geometry):
    return SITE.to_degrees(shapely.transform(geometry, lambda xy: xy * BLOCK_M))


def box(*bounds):
    return shape(shapely.box(*bounds))


def geojson(shapes, properties=None):
    features = [
        {"type": "Feature", "properties": fields, "geometry": shapely.geometry.mapping(each)}
        for each, fields in zip(shapes, properties or [{}] * len(shapes), strict=True)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def block_at(city, x, y):
    return int(city.blocks.at(city.projection.point(latlon(x, y))[None])[0])


def zone_at(plan, x, y):
    return int(plan.labels[block_at(plan.city, x, y)]) + 1


def with_points(city, points):
    rows = (f"{','.join(map(str, lonlat(x, y)))},{kg}" for x, y, kg in points)
    return zonify.load_waste(city, "\n".join(["lon,lat,kg", *rows]).encode())


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return packed.getvalue()


class Town:
    def __init__(self):
        self.nodes, self.ways, self.relations = {}, {}, {}
        self.node_tags = {}

    def node(self, place):
        return self.nodes.setdefault(place, len(self.nodes) + 1)

    def way(self, places, **tags):
        self.ways[len(self.ways) + 1] = ([self.node(place) for place in places], tags)
        return len(self.ways)

    def street(self, places, name=None, **tags):
        return self.way(
            places, **{"highway": "residential", **({"name": name} if name else {}), **tags}
        )

    def house(self, place, street, number, **tags):
        self.node(place)
        self.node_tags[place] = {"addr:street": street, "addr:housenumber": str(number), **tags}

    def village(self, place, name):
        self.node(place)
        self.node_tags[place] = {"place": "village", "name": name}

    def number_houses(self, columns, rows):
        """Along each Calle, two houses a block on each side: 10x + 2 and + 8 to the south, and
        + 1 and + 7 to the north."""
        for y in range(rows + 1):
            for x in range(columns):
                for along, number in ((0.25, 10 * x + 2), (0.75, 10 * x + 8)):
                    self.house((x + along, y - 0.15), f"Calle {y}", number)
                    self.house((x + along, y + 0.15), f"Calle {y}", number - 1)
        return self

    def relation(self, members, **tags):
        self.relations[len(self.relations) + 1] = (members, tags)

    def add_grid(
        self, columns, rows, east=0, north=0, named=True, tags=lambda name: {}, by_block=False
    ):
        lines = {
            f"Calle {north + j}": [(east + i, north + j) for i in range(columns + 1)]
            for j in range(rows + 1)
        }
        lines |= {
            f"Avenida {east + i}": [(east + i, north + j) for j in range(rows + 1)]
            for i in range(columns + 1)
        }
        for name, places in lines.items():
            for run in pairwise(places) if by_block else [places]:
                self.street(run, name if named else None, **tags(name))
        return self

    def way_between(self, one, other):
        wanted = {self.nodes[one], self.nodes[other]}
        return next(way for way, (nodes, _) in self.ways.items() if wanted <= set(nodes))

    def renamed(self, one, other, name):
        self.ways[self.way_between(one, other)][1]["name"] = name
        return self

    def elements(self):
        """The town as Overpass JSON has it."""
        nodes = [
            {"type": "node", "id": node, "lon": lonlat(*place)[0], "lat": lonlat(*place)[1]}
            | ({"tags": self.node_tags[place]} if place in self.node_tags else {})
            for place, node in self.nodes.items()
        ]
        ways = [
            {"type": "way", "id": way, "nodes": refs, "tags": tags}
            for way, (refs, tags) in self.ways.items()
        ]
        relations = [
            {
                "type": "relation",
                "id": number,
                "tags": tags,
                "members": [dict(zip(("type", "ref", "role"), m, strict=True)) for m in members],
            }
            for number, (members, tags) in self.relations.items()
        ]
        return nodes + ways + relations

    def xml(self):
        return as_xml(self.elements())

    def pbf(self, folder):
        (folder / "town.osm").write_bytes(self.xml())
        with osmium.SimpleWriter(folder / "town.osm.pbf") as writer:
            for item in osmium.FileProcessor(folder / "town.osm"):
                writer.add(item)
        return (folder / "town.osm.pbf").read_bytes()

    def lines(self):
        places = {node: place for place, node in self.nodes.items()}
        return [
            (shapely.LineString([places[n] for n in refs]), tags)
            for refs, tags in self.ways.values()
        ]

    def city(self, **options):
        return zonify.load_city(self.xml(), **options)


def grid(columns, rows, **options):
    return Town().add_grid(columns, rows, **options)


def as_xml(elements):
    def tag(name, fields, inner=""):
        attributes = " ".join(f"{key}={quoteattr(str(value))}" for key, value in fields.items())
        return f"<{name} {attributes}>{inner}</{name}>"

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    for element in elements:
        refs = element.get("nodes", [])
        inner = [
            tag("nd", {"ref": ref, **point})
            for ref, point in zip(refs, element.get("geometry", [{}] * len(refs)), strict=True)
        ]
        inner += [tag("member", member) for member in element.get("members", [])]
        inner += [
            tag("tag", {"k": key, "v": value}) for key, value in element.get("tags", {}).items()
        ]
        fields = {key: element[key] for key in ("id", "lat", "lon", "action") if key in element}
        lines.append(tag(element["type"], fields, "".join(inner)))
    return "\n".join([*lines, "</osm>"]).encode()


def ragged_town(seed, size=6):
    """A grid with streets missing, one-ways, a diagonal and dead ends."""
    random, town = np.random.default_rng(seed), Town()
    for line in range(size + 1):
        for step in range(size):
            for name, run in (
                (f"Calle {line}", [(step, line), (step + 1, line)]),
                (f"Avenida {line}", [(line, step), (line, step + 1)]),
            ):
                if line in (0, size):
                    town.street(run, name)
                elif random.random() > 0.15:
                    town.street(run, name, oneway=random.choice(["no", "no", "yes", "-1"]))
    town.street([(i, i) for i in range(size // 2 + 1)], "Diagonal")
    for y in random.choice(size, 2, replace=False).tolist():
        town.street([(size, y), (size + 0.7, y + 0.2)])
    return town
