"""Gather OSM elements in any order, and assemble them into an Extract."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.readers import access
from zonify.readers import tags as meaning
from zonify.readers.address_tags import AddressTags
from zonify.readers.extract import Barrier, Boundary, Extract, Restriction, Road
from zonify.readers.footprints import building_of_shape, buildings_of_rings, enclosed_area
from zonify.readers.road_rules import NO_RULES, NODE_KEYS, Rules, node_rules_of, rules_of
from zonify.readers.tags import Tags
from zonify.support.limits import limit
from zonify.support.road_kinds import ROAD_KINDS
from zonify.text.messages import Message
from zonify.text.names import one_line

OUTLINE_ROLES = ("outer", "inner", "")
NO_NODES = np.empty(0, np.int64)


class Member(NamedTuple):
    kind: str  # "n", "w" or "r"
    ref: int
    role: str


class Collector:
    def __init__(self, name: str) -> None:
        self.name = name
        self.left_out: Counter[str] = Counter()
        self._most_nodes = limit("NODES")
        self._node_ids, self._coordinates = array("q"), array("d")
        self._refs, self._way_starts = array("q"), array("q", [0])
        self._way_rows: dict[int, int] = {}
        # Each road, as yet without its nodes, and its direction.
        self._roads: dict[int, tuple[Road, int]] = {}
        self._blocked_nodes: list[int] = []
        self._node_rules: dict[int, Rules] = {}
        self._turning_nodes: list[int] = []
        self._latin_names: dict[str, str] = {}
        self._other_ways: dict[int, Tags] = {}
        self._floors: dict[int, float] = {}
        # Those that are multipolygons: the ways of their outlines, and their floors.
        self._courtyard_buildings: dict[int, tuple[list[int], float]] = {}
        self._relations: dict[int, tuple[list[Member], Tags]] = {}
        self._addresses = AddressTags()

    def add_node(self, node: int, lon: float, lat: float) -> None:
        if abs(lon) <= 180 and abs(lat) <= 90:
            self._node_ids.append(node)
            self._coordinates.extend((lon, lat))
            if len(self._node_ids) > self._most_nodes:
                raise InputError(
                    "“{name}” holds over {limit} map points; cut it down to the city.",
                    name=self.name,
                    limit=self._most_nodes,
                )

    def add_node_tags(self, node: int, tags: Tags) -> None:
        self._addresses.add_node(node, tags)
        if NODE_KEYS.isdisjoint(tags):
            return
        if access.blocks_the_way(tags):
            self._blocked_nodes.append(node)
        elif (rules := node_rules_of(tags)) != NO_RULES:
            self._node_rules[node] = rules
        if meaning.is_turning_place(tags):
            self._turning_nodes.append(node)

    def add_point(self, lon: float, lat: float) -> int:
        """Add a node that has no id. Points in one place get one id, far from any real one."""
        node = -((round((lon + 180) * 1e7) << 31) + round((lat + 90) * 1e7))
        self.add_node(node, lon, lat)
        return node

    def add_way(self, way: int, refs: Iterable[int], tags: Tags) -> None:
        self._way_rows[way] = len(self._way_starts) - 1
        self._refs.extend(refs)
        self._way_starts.append(len(self._refs))
        self._addresses.add_way(way, tags)
        kind = tags.get("highway")
        if kind in ROAD_KINDS and tags.get("area") != "yes":
            self._add_road(way, kind, tags)
        elif kind:
            self.left_out["not roads"] += 1
        elif floors := meaning.floors(tags):
            self._floors[way] = floors
        elif meaning.is_barrier(tags) or meaning.is_named_area(tags):
            self._other_ways[way] = tags
            self._note_latin_name(tags)

    def add_relation(self, relation: int, members: list[Member], tags: Tags) -> None:
        if outer := [m.ref for m in members if m.kind == "w" and m.role == "outer"]:
            self._addresses.add_way(outer[0], tags)
        if access.turn_rule(tags) or meaning.is_named_area(tags):
            self._relations[relation] = (members, tags)
        elif floors := meaning.floors(tags):
            outline = [m.ref for m in members if m.kind == "w" and m.role in OUTLINE_ROLES]
            self._courtyard_buildings[relation] = (outline, floors)

    def has_way(self, way: int) -> bool:
        return way in self._way_rows

    def finish(self) -> Extract:
        ids, first = np.unique(np.frombuffer(self._node_ids, np.int64), return_index=True)
        # OSM's own precision, so that every format of the same data gives the same plan.
        lonlat = np.round(np.frombuffer(self._coordinates).reshape(-1, 2)[first], 7)
        refs = _positions(ids, np.frombuffer(self._refs, np.int64))
        ways = Ragged(refs, np.frombuffer(self._way_starts, np.int64))
        roads = self._assemble_roads(ways)
        if not roads:
            raise InputError(
                "“{name}” holds no streets with their positions; "
                "export the area again with its roads and their nodes.",
                name=self.name,
            )
        barriers = [
            Barrier("waterway" in tags, meaning.road_name(tags), shapely.linestrings(lonlat[run]))
            for way, tags in sorted(self._other_ways.items())
            if meaning.is_barrier(tags)
            for run in _unbroken_runs(ways.row(self._way_rows[way]))
        ]
        boundaries = self._assemble_boundaries(ways, lonlat)
        restrictions = self._assemble_restrictions(ids)
        buildings = self._assemble_buildings(ways, lonlat)
        blocked = _positions(ids, np.array(self._blocked_nodes, np.int64))
        ruled = _positions(ids, np.array(list(self._node_rules), np.int64)).tolist()
        turning = _positions(ids, np.array(self._turning_nodes, np.int64))
        return Extract(
            name=self.name,
            lonlat=lonlat,
            roads=roads,
            barriers=barriers,
            boundaries=boundaries,
            restrictions=restrictions,
            buildings=buildings,
            notes=self._notes(),
            blocked_nodes=blocked[blocked >= 0],
            node_rules=dict(zip(ruled, self._node_rules.values(), strict=True)),
            turning_nodes=turning[turning >= 0],
            latin_names=self._latin_names,
            numbering=self._addresses.assembled(
                lonlat, partial(_positions, ids), partial(self._nodes_of, ways)
            ),
        )

    def _nodes_of(self, ways: Ragged, wanted: Sequence[int]) -> Ragged:
        """A way that the file lacks has none."""
        with_empty_row = Ragged(ways.items, np.append(ways.starts, ways.starts[-1]))
        rows = [self._way_rows.get(way, len(ways.starts) - 1) for way in wanted]
        return with_empty_row.take(np.array(rows, np.int64))

    def _add_road(self, way: int, kind: str, tags: Tags) -> None:
        direction, rules = access.direction(tags), rules_of(tags)
        road = Road(
            way=way,
            nodes=NO_NODES,
            kind=kind,
            name=meaning.road_name(tags),
            oneway=direction != 0,
            closed=access.is_closed(tags),
            doorless=meaning.is_doorless(tags),
            roundabout=meaning.is_roundabout(tags),
            wide=meaning.is_wide(tags),
            rules=rules.reversed() if direction < 0 else rules,
        )
        self._roads[way] = road, direction
        self._note_latin_name(tags)

    def _note_latin_name(self, tags: Tags) -> None:
        name = meaning.road_name(tags)
        if not name.isascii() and (latin := meaning.latin_name(tags)):
            self._latin_names[name] = latin

    def _assemble_roads(self, ways: Ragged) -> list[Road]:
        roads = []
        incomplete = set(ways.owners[ways.items < 0].tolist())
        for way, (road, direction) in sorted(self._roads.items()):
            row = self._way_rows[way]
            self.left_out["missing nodes"] += row in incomplete
            runs = _unbroken_runs(ways.row(row)) if row in incomplete else [ways.row(row)]
            roads += [road._replace(nodes=run[:: direction or 1]) for run in runs if len(run) > 1]
        return roads

    def _assemble_boundaries(self, ways: Ragged, lonlat: Floats) -> list[Boundary]:
        def boundary(reference: str, outline: Sequence[int], tags: Tags) -> Boundary:
            shape = self._enclosed_by(outline, ways, lonlat)
            return Boundary(one_line(tags["name"]), reference, tags.get("admin_level", ""), shape)

        found, used = [], set()
        for relation, (members, tags) in sorted(self._relations.items()):
            outline = {m.ref for m in members if m.kind == "w" and m.role in OUTLINE_ROLES}
            if meaning.is_named_area(tags) and outline:
                found.append(boundary(f"relation/{relation}", sorted(outline), tags))
                used |= {(way, tags["name"]) for way in outline}
        for way, tags in sorted(self._other_ways.items()):
            if meaning.is_named_area(tags) and (way, tags["name"]) not in used:
                ring = boundary(f"way/{way}", [way], tags)
                found += [ring] if ring.shape else []
        return sorted(found, key=lambda area: area.name)

    def _assemble_restrictions(self, node_ids: Ints) -> list[Restriction]:
        restrictions = []
        for _, (members, tags) in sorted(self._relations.items()):
            if not (rule := access.turn_rule(tags)):
                continue
            sources, vias, targets = (
                [m.ref for m in members if m.role == role and m.kind == "w"]
                for role in ("from", "via", "to")
            )
            nodes = [m.ref for m in members if m.role == "via" and m.kind == "n"]
            node = int(_positions(node_ids, np.array(nodes[:1]))[0]) if nodes else None
            if not (sources and targets and (vias or nodes)) or node == -1:
                self.left_out["restrictions"] += 1
                continue
            restrictions += [
                Restriction((source, *vias, target), node, rule.startswith("only_"))
                for source, target in product(sources, targets)
            ]
        return restrictions

    def _assemble_buildings(self, ways: Ragged, lonlat: Floats) -> Floats:
        rows, used = [], set()
        for _, (outline, floors) in sorted(self._courtyard_buildings.items()):
            if (shape := self._enclosed_by(outline, ways, lonlat)) is not None:
                rows.append(building_of_shape(shape, floors))
                used.update(outline)
        present = sorted(way for way in self._floors if self.has_way(way) and way not in used)
        rings = ways.take(np.array([self._way_rows[way] for way in present], np.int64))
        plain = buildings_of_rings(rings, lonlat, np.array([self._floors[way] for way in present]))
        return np.vstack([plain, *rows])

    def _enclosed_by(
        self, outline: Sequence[int], ways: Ragged, lonlat: Floats
    ) -> shapely.Geometry | None:
        runs = [ways.row(self._way_rows[way]) for way in outline if self.has_way(way)]
        return enclosed_area(runs, lonlat) if len(runs) == len(outline) > 0 else None

    def _notes(self) -> tuple[Message, ...]:
        count = self.left_out
        notes = {
            "deleted": Message(
                "Left out, marked as deleted: {count} element.",
                "Left out, marked as deleted: {count} elements.",
                count=count["deleted"],
            ),
            "not roads": Message(
                "Left out, not for trucks (cycleways, steps, squares, works): {count} way.",
                "Left out, not for trucks (cycleways, steps, squares, works): {count} ways.",
                count=count["not roads"],
            ),
            "missing nodes": Message(
                "Split where the file lacks some of its nodes: {count} way.",
                "Split where the file lacks some of their nodes: {count} ways.",
                count=count["missing nodes"],
            ),
            "restrictions": Message(
                "Left out, incomplete: {count} turn restriction.",
                "Left out, incomplete: {count} turn restrictions.",
                count=count["restrictions"],
            ),
        }
        return tuple(note for reason, note in notes.items() if count[reason])


def _positions(sorted_ids: Ints, wanted: Ints) -> Ints:
    """Where each wanted id stands, or -1."""
    if not len(sorted_ids):
        return np.full(len(wanted), -1)
    position = np.minimum(np.searchsorted(sorted_ids, wanted), len(sorted_ids) - 1)
    return np.where(sorted_ids[position] == wanted, position, -1)


def _unbroken_runs(nodes: Ints) -> list[Ints]:
    runs = (run[run >= 0] for run in np.split(nodes, np.flatnonzero(nodes < 0)))
    return [run for run in runs if len(run) > 1]
