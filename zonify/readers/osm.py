"""The three spellings of OSM data: XML, PBF and Overpass JSON."""

import json
from typing import Any
from xml.parsers import expat

import osmium

from zonify.errors import InputError
from zonify.readers.address_tags import ADDRESS_NODE_KEYS
from zonify.readers.collector import Collector, Member
from zonify.readers.extract import Extract
from zonify.readers.files import File
from zonify.readers.road_rules import NODE_KEYS
from zonify.readers.text import decode, marked_encoding

ABSENT_NODE = 2**62
TELLING_KEYS = NODE_KEYS | ADDRESS_NODE_KEYS


def read_pbf(file: File) -> Extract:
    collector = Collector(file.name)
    processor: Any = osmium.FileProcessor(osmium.io.FileBuffer(file.data, "pbf"))
    for item in processor:
        if item.is_node():
            place = item.location
            collector.add_node(item.id, place.x / 1e7, place.y / 1e7)
        elif item.is_way():
            collector.add_way(item.id, [node.ref for node in item.nodes], dict(iter(item.tags)))
        elif item.is_relation():
            members = [Member(member.type, member.ref, member.role) for member in item.members]
            collector.add_relation(item.id, members, dict(item.tags))
    # A second pass, in which pyosmium picks the few nodes that matter, is quicker than asking each.
    processor = osmium.FileProcessor(osmium.io.FileBuffer(file.data, "pbf"), osmium.osm.NODE)
    for node in processor.with_filter(osmium.filter.KeyFilter(*TELLING_KEYS)):
        collector.add_node_tags(node.id, dict(iter(node.tags)))
    return collector.finish()


def read_overpass(file: File) -> Extract:
    collector = Collector(file.name)

    def consume(item: dict[str, Any]) -> Any:
        # Elements are dropped as they are parsed, so that a large answer is never held twice.
        if item.get("type") in ("node", "way", "relation") and isinstance(item.get("id"), int):
            _add_element(collector, item)
            return None
        return item

    answer = json.loads(decode(file)[0], object_hook=consume)
    _refuse_partial(file.name, answer.get("remark", ""))
    return collector.finish()


def read_xml(file: File) -> Extract:
    """Parse with expat, as pyosmium ignores JOSM's deletions and Overpass's inline geometry."""
    reader = _XmlReader(file.name)
    if (marked_encoding(file.data) or "utf-8").startswith("utf-8"):
        reader.parser.Parse(file.data.removeprefix(b"\xef\xbb\xbf").lstrip(), True)
    else:
        reader.parser.Parse(decode(file)[0].lstrip(), True)
    _refuse_partial(file.name, "".join(reader.remark))
    return reader.collector.finish()


class _XmlReader:
    """Turns each XML element into the dictionary that Overpass JSON would have for it."""

    def __init__(self, name: str) -> None:
        self.collector = Collector(name)
        self.remark: list[str] = []
        self.element: dict[str, Any] = {"tags": {}, "nodes": [], "geometry": [], "members": []}
        self.outline = self.element
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.EntityDeclHandler = refuse_entities

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "nd":
            self.outline["geometry"].append(attributes if "lat" in attributes else None)
            if "ref" in attributes:
                self.outline["nodes"].append(int(attributes["ref"]))
        elif tag == "tag":
            self.element["tags"][attributes["k"]] = attributes.get("v", "")
        elif tag in ("node", "way", "relation"):
            parts: dict[str, Any] = {"tags": {}, "nodes": [], "geometry": [], "members": []}
            self.element = self.outline = {**attributes, **parts, "type": tag}
        elif tag == "member":
            self.outline = {**attributes, "nodes": [], "geometry": []}
            self.element["members"].append(self.outline)
        elif tag == "remark":
            self.parser.CharacterDataHandler = self.remark.append

    def end(self, tag: str) -> None:
        if tag == "remark":
            self.parser.CharacterDataHandler = None
        elif tag in ("node", "way", "relation"):
            if self.element.get("action") == "delete" or self.element.get("visible") == "false":
                self.collector.left_out["deleted"] += 1
            else:
                _add_element(self.collector, self.element)


def refuse_entities(*_: Any) -> None:
    raise ValueError("XML entities are not allowed")


def _add_element(collector: Collector, element: dict[str, Any]) -> None:
    number, tags = int(element["id"]), element.get("tags", {})
    if element["type"] == "node":
        if "lat" in element:
            collector.add_node(number, float(element["lon"]), float(element["lat"]))
        if not TELLING_KEYS.isdisjoint(tags):
            collector.add_node_tags(number, tags)
    elif element["type"] == "way":
        # Overpass repeats a way without its tags when a relation also refers to it.
        if tags or not collector.has_way(number):
            collector.add_way(number, _way_nodes(collector, element), tags)
    else:
        members = []
        for member in element.get("members", []):
            members.append(Member(member["type"][0], int(member["ref"]), member.get("role", "")))
            if member.get("geometry") and not collector.has_way(members[-1].ref):
                collector.add_way(members[-1].ref, _way_nodes(collector, member), {})
        collector.add_relation(number, members, tags)


def _way_nodes(collector: Collector, way: dict[str, Any]) -> list[int]:
    """The way's node ids, after adding any positions written inline by `out geom`."""
    points = [(float(p["lon"]), float(p["lat"])) if p else None for p in way.get("geometry", [])]
    if not way.get("nodes"):
        return [collector.add_point(*point) if point else ABSENT_NODE for point in points]
    for node, point in zip(way["nodes"], points, strict=False):
        if point:
            collector.add_node(node, *point)
    return way["nodes"]


def _refuse_partial(name: str, remark: str) -> None:
    if remark.strip():
        raise InputError(
            "“{name}” is a partial answer from Overpass ({detail}); download a smaller area.",
            name=name,
            detail=" ".join(remark.split())[:160],
        )
