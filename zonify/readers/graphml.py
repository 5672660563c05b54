"""A street network saved by OSMnx."""

import ast
from dataclasses import replace
from xml.etree.ElementTree import Element

import shapely

from zonify.errors import InputError
from zonify.readers.collector import Collector
from zonify.readers.crs import named_crs, to_wgs84
from zonify.readers.extract import Extract
from zonify.readers.files import File
from zonify.readers.xml_tree import parse_xml
from zonify.support.road_kinds import ROAD_KINDS


def read_graphml(file: File) -> Extract:
    root = parse_xml(file)[0]
    names = {key.get("id"): key.get("attr.name", "") for key in root.iter("key")}

    def fields(element: Element) -> dict[str, str]:
        return {names[data.get("key")]: data.text for data in element.findall("data") if data.text}

    graph = next(root.iter("graph"))
    nodes = {node.get("id"): fields(node) for node in graph.iter("node")}
    if not nodes or not all("x" in node and "y" in node for node in nodes.values()):
        raise InputError(
            "“{name}” is a graph without positions; save it with OSMnx's save_graphml.",
            name=file.name,
        )
    edges, lines = [fields(edge) for edge in graph.iter("edge")], []
    edge_ends = [[nodes[e.get(end)] for end in ("source", "target")] for e in graph.iter("edge")]
    for ends, edge in zip(edge_ends, edges, strict=True):
        straight = shapely.LineString([(float(end["x"]), float(end["y"])) for end in ends])
        lines.append(shapely.from_wkt(edge["geometry"]) if edge.get("geometry") else straight)
    crs = named_crs(fields(graph).get("crs", "EPSG:4326"))
    collector = Collector(file.name)
    # Streets drop repeated segments, so the two directions of a two-way road become one.
    for row, (edge, line) in enumerate(zip(edges, to_wgs84(lines, crs, file.name), strict=True)):
        tags = {key: _values(text)[0] for key, text in edge.items() if key != "geometry"}
        if len(_values(edge.get("osmid", ""))) > 1:
            # Of several ways joined into one edge, a bridge or a tunnel is mostly a small part.
            tags = {key: tags[key] for key in tags if key not in ("bridge", "tunnel", "motorroad")}
        kinds = _values(edge.get("highway", "road"))
        tags["highway"] = next((kind for kind in ROAD_KINDS if kind in kinds), kinds[0])
        tags["oneway"] = "yes" if edge.get("oneway", "").lower() in ("true", "yes") else "no"
        points = [collector.add_point(x, y) for x, y, *_ in line.coords]
        collector.add_way(row, points, tags)
        for point, node in zip((points[0], points[-1]), edge_ends[row], strict=True):
            collector.add_node_tags(point, node)
    extract = collector.finish()
    way_ids = [int(_values(edge.get("osmid", "0"))[0]) for edge in edges]
    return replace(extract, roads=[road._replace(way=way_ids[road.way]) for road in extract.roads])


def _values(text: str) -> list[str]:
    """OSMnx writes a Python list where it has joined several ways into one edge."""
    if text.startswith("[") and text.endswith("]"):
        try:
            return sorted(str(value) for value in ast.literal_eval(text)) or [""]
        except (ValueError, SyntaxError):
            pass
    return [text]
