"""A city as the solvers see it. Everything is in metres, on the city's own projection."""

import hashlib
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property

import numpy as np
import shapely

from zonify.city.addresses import Addresses
from zonify.city.waste import Waste
from zonify.findings.model import Finding, texts_of
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, Shapes, components, heading_of, sums
from zonify.numeric.half_edges import edge_of, twin
from zonify.numeric.projection import Projection
from zonify.readers.extract import OPENSTREETMAP
from zonify.readers.numbering import Numbering
from zonify.support.record import Record
from zonify.support.road_kinds import ROAD_KINDS
from zonify.text.messages import Message

OUTSIDE = -1
POINT_STEP_M = 10.0
SLIVER_M2 = 1.0
# A shared street counts for so much more than open land: its two kerbs are best kept together.
STREET_PULL = 3
KERB_M_PER_STREET_KM = 2000
KERB_OFFSET_M = 2.0  # From the centre line; it decides whether a kerb is in an area.


@dataclass(frozen=True, eq=False)
class Streets(Record):
    """The road network from junction to junction, reaching some way past the service area.

    An arc is a street in one direction (see numeric/half_edges.py).
    A one-way street allows its forward arc.
    """

    lines: Ragged
    ends: Ints
    way: Ints
    kind: Ints
    name: Ints  # Position in City.names, where 0 is no name.
    oneway: Flags
    served: Flags
    closed: Flags
    doorless: Flags  # A tunnel, bridge or motorroad: it has no waste, even if its kind is served.
    roundabout: Flags
    wide: Flags  # Of four lanes or more.
    # By arc, and by the fields of `Limits`: the largest vehicle that may pass, or infinity.
    limits: Floats
    for_access: Flags  # A truck may come to collect, and should not drive through.
    cautions: tuple[tuple[int, str], ...]  # A street, and a tag of it that a map cannot judge.
    max_speed_kmh: Floats  # Infinite where the map gives no limit.
    # Metres from its start to each drive, track or turning circle at which a truck can turn round.
    turning_places: Ragged
    forbidden: Ragged  # Runs of arcs that turn restrictions rule out.

    @cached_property
    def length(self) -> Floats:
        return lines.lengths(self.lines)

    @cached_property
    def shapes(self) -> Shapes:
        return lines.to_shapes(self.lines)

    @cached_property
    def degree(self) -> Ints:
        return np.bincount(self.ends.ravel())

    @cached_property
    def head(self) -> Ints:
        """By arc: the junction that it leads to."""
        return self.ends[:, ::-1].ravel()

    @cached_property
    def junction_points(self) -> Floats:
        points = np.zeros((len(self.degree), 2))
        points[self.ends.ravel()] = lines.first_points(self.lines)
        return points

    @property
    def has_doors(self) -> Flags:
        """Whether there is waste to collect, on one side at least."""
        return self.served & ~self.doorless

    def of_kind(self, *kinds: str) -> Flags:
        return np.isin(self.kind, [ROAD_KINDS.index(kind) for kind in kinds])


class Along(IntEnum):
    """What an edge runs along."""

    STREET = 0
    RIVER = 1
    RAILWAY = 2
    OPEN_LAND = 3
    BOUNDARY = 4


@dataclass(frozen=True, eq=False)
class Blocks(Record):
    """The service area as a planar map of edges, and the blocks between them.

    A half-edge is an edge in one direction (see numeric/half_edges.py). It has its block and its
    kerb on its left. Void blocks fill holes and link detached parts, so that the map is in one
    piece.
    """

    lines: Ragged
    ends: Ints
    along: Ints
    street: Ints  # Of each edge, or -1.
    name: Ints
    block: Ints  # Of each half-edge, or OUTSIDE.
    kerb_m: Floats  # Served kerb of each half-edge.
    void: Flags

    @property
    def count(self) -> int:
        return len(self.void)

    @property
    def tail(self) -> Ints:
        return self.ends.ravel()

    @cached_property
    def head(self) -> Ints:
        return self.ends[:, ::-1].ravel()

    @cached_property
    def opposite(self) -> Ints:
        """The block on each half-edge's right."""
        return self.block.reshape(-1, 2)[:, ::-1].ravel()

    @cached_property
    def following(self) -> Ints:
        """The next half-edge round the same face."""
        steps = lines.first_points(self.lines, 1) - lines.first_points(self.lines)
        return next_round_face(self.tail, heading_of(steps))

    @cached_property
    def heading(self) -> Floats:
        return lines.headings(self.lines)

    @cached_property
    def length(self) -> Floats:
        return lines.lengths(self.lines)

    @cached_property
    def edge_shapes(self) -> Shapes:
        return lines.to_shapes(self.lines)

    def shapes_of_edges(self, edges: Ints) -> Shapes:
        """For a few edges; `edge_shapes` keeps them all, which takes much memory."""
        return lines.to_shapes(self.lines.take(edges))

    def served_edges(self, streets: Ints) -> Ints:
        return np.flatnonzero(np.isin(self.street, streets) & (self.street_m > 0))

    @cached_property
    def street_m(self) -> Floats:
        """Served street length of each edge."""
        return self.kerb_m.reshape(-1, 2).max(axis=1)

    @cached_property
    def swept_m2(self) -> Floats:
        """By half-edge; the sum round a ring is its area, positive if anticlockwise."""
        (x, y), owner = self.lines.items.T, self.lines.owners
        swept = (x[:-1] * y[1:] - x[1:] * y[:-1]) * (owner[1:] == owner[:-1]) / 2
        edge = sums(owner[1:], swept, len(self.ends))
        return lines.both_ways(edge, -edge)

    @cached_property
    def area_m2(self) -> Floats:
        return self.total(self.swept_m2) * ~self.void

    @cached_property
    def places(self) -> Floats:
        """The middle of each block's junctions."""
        corners = self.total(np.ones(len(self.block)))
        return np.column_stack(
            [self.total(axis) / corners for axis in lines.first_points(self.lines).T]
        )

    @cached_property
    def real(self) -> Flags:
        """Whether each half-edge faces a block of the service area."""
        return (self.block != OUTSIDE) & ~self.void[self.block]

    @cached_property
    def inner(self) -> Ints:
        """The half-edges that have two different real blocks on their sides."""
        both = np.repeat(self.real.reshape(-1, 2).all(axis=1), 2)
        return np.flatnonzero(both & (self.block != self.opposite))

    @cached_property
    def part(self) -> Ints:
        """The detached part of the service area that each block is in; -1 for a void."""
        return self.pieces(np.zeros(self.count, np.int64))

    def total(self, per_half_edge: Floats) -> Floats:
        return sums(self.block, per_half_edge, self.count)

    def pieces(self, labels: Ints) -> Ints:
        """Number the connected pieces of equal label; -1 for voids."""
        here, there = self.block[self.inner], self.opposite[self.inner]
        same = labels[here] == labels[there]
        piece = components(self.count, here[same], there[same])
        piece[~self.void] = np.unique(piece[~self.void], return_inverse=True)[1]
        return np.where(self.void, -1, piece)

    def spread(self, labels: Ints, within: Ints | None = None) -> Ints:
        """Give each unlabelled block the label that it shares most border with, from the outside
        in. Voids come last, so that no zone reaches a block only across a hole. No label passes
        between blocks that differ in `within`."""
        labels = labels.copy()
        everywhere = np.flatnonzero((self.block != OUTSIDE) & (self.opposite != OUTSIDE))
        for halves in (self.inner, everywhere):
            if within is not None:
                halves = halves[within[self.block[halves]] == within[self.opposite[halves]]]
            while len(halves := halves[labels[self.block[halves]] < 0]):
                facing = halves[labels[self.opposite[halves]] >= 0]
                if not len(facing):
                    break
                pair = self.block[facing] * self.count + labels[self.opposite[facing]]
                pairs, which = np.unique(pair, return_inverse=True)
                shared = np.bincount(
                    which, (self.length + STREET_PULL * self.street_m)[edge_of(facing)]
                )
                block, label = np.divmod(pairs[np.argsort(shared, kind="stable")], self.count)
                labels[block] = label
        return labels

    def neighbours(self, labels: Ints) -> Ints:
        """The pairs of labels that share an edge, each in both orders."""
        pairs = np.column_stack([labels[self.block[self.inner]], labels[self.opposite[self.inner]]])
        return np.unique(pairs[(pairs[:, 0] != pairs[:, 1]) & (pairs >= 0).all(axis=1)], axis=0)

    def with_neighbours(self, labels: Ints, chosen: Flags) -> Flags:
        """The chosen labels, and those that share an edge with one of them."""
        pairs = self.neighbours(labels)
        return chosen | (sums(pairs[:, 0], chosen[pairs[:, 1]], len(chosen)) > 0)

    def sides(self, labels: Ints) -> Ints:
        """The label on the left of each half-edge; -1 outside the service area."""
        return np.where(self.real, labels[self.block], -1)

    def dissolve(self, labels: Ints, count: int) -> Shapes:
        """One shape for each label."""
        side = self.sides(labels)
        border = np.flatnonzero((side >= 0) & (side != side[twin(np.arange(len(side)))]))
        border = border[np.argsort(side[border], kind="stable")]
        outlines = np.full(count, shapely.MultiLineString(), object)
        if len(border):
            edges = self.shapes_of_edges(edge_of(border))
            shapely.multilinestrings(edges, indices=side[border], out=outlines)
        shapes = shapely.build_area(outlines)
        # An outline alone is misread where pieces touch at corners, all round another's blocks.
        is_misread = np.abs(shapely.area(shapes) - sums(labels, self.area_m2, count)) > SLIVER_M2
        for label in np.flatnonzero(is_misread):
            if len(own := np.flatnonzero((labels == label) & ~self.void)) > 1:
                shapes[label] = shapely.union_all(self.shapes[own])
        return shapes

    @cached_property
    def shapes(self) -> Shapes:
        return self.dissolve(np.arange(self.count), self.count)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    def forget_shapes(self) -> None:
        for name in ("edge_shapes", "shapes", "_tree"):
            vars(self).pop(name, None)

    def at(self, xy: Floats) -> Ints:
        """The block at each point, or OUTSIDE."""
        found = np.full(len(xy), OUTSIDE)
        point, block = self._tree.query(shapely.points(xy), "intersects")
        found[point] = block
        return found


def next_round_face(tail: Ints, heading: Floats) -> Ints:
    """On arriving, leave by the sharpest left turn: that keeps one face on the left."""
    order = np.lexsort((heading, tail))
    first = np.flatnonzero(np.diff(tail[order], prepend=-1))
    previous = np.arange(len(order)) - 1
    previous[first] = np.append(first[1:], len(order)) - 1
    following = np.empty(len(order), np.int64)
    following[twin(order)] = order[previous]
    return following


@dataclass(frozen=True, eq=False)
class Districts(Record):
    """Areas whose borders no zone crosses."""

    names: tuple[str, ...]
    shapes: Shapes  # As they were drawn.
    labels: Ints  # By block. Those past the names are land that no district was drawn on.
    findings: tuple[Finding, ...]


@dataclass(frozen=True, eq=False, repr=False)
class City(Record):
    """A service area with its streets, blocks and waste. `load_city` makes one; none ever changes.

    Attributes:
        name: From the file or the place.
        credit: Whose streets these are, as every map says it.
        street_km: Kilometres of street that are served.
        junction_count: Places in the service area where three streets or more meet.
        block_count: The blocks that zones are made of.
        waste: It has `total`, `unit`, `source`, `notes` and `left_out`.
        addresses: None, or those of `load_addresses`, with `count`, `placed` and `households`.
        notes: Sentences on what was read, and what was left out.
        warnings: Sentences on what the user should check.
    """

    name: str
    projection: Projection
    area: shapely.Geometry
    names: tuple[str, ...]
    streets: Streets
    blocks: Blocks
    waste: Waste
    # Rows of x, y and floor area in square metres.
    buildings: Floats = field(default_factory=lambda: np.empty((0, 3)))
    notes: tuple[Message, ...] = ()
    findings: tuple[Finding, ...] = ()
    credit: str = OPENSTREETMAP
    # Pairs of a name and its spelling in Latin letters, where the map gives one.
    latin_names: tuple[tuple[str, str], ...] = ()
    districts: Districts | None = None
    numbering: Numbering = field(default_factory=Numbering)  # The map's own house numbers.
    addresses: Addresses | None = None

    def __repr__(self) -> str:
        return f"<City {self.name!r}: {self.street_km:.0f} km, {self.block_count} blocks>"

    @property
    def warnings(self) -> tuple[Message, ...]:
        return texts_of((*self.findings, *(self.addresses.findings if self.addresses else ())))

    @property
    def street_km(self) -> float:
        return float(self.blocks.street_m.sum()) / 1000

    @property
    def block_count(self) -> int:
        return int((~self.blocks.void).sum())

    @cached_property
    def junction_count(self) -> int:
        points = self.streets.junction_points[self.streets.degree > 2]
        return int(shapely.intersects_xy(self.area, *points.T).sum())

    @property
    def district_labels(self) -> Ints:
        return self.districts.labels if self.districts else np.zeros(self.blocks.count, np.int64)

    def street_points(self) -> Floats:
        """Longitudes and latitudes all along the streets of the service area."""
        served = self.blocks.edge_shapes[self.blocks.street_m > 0]
        return self.projection.degrees(
            shapely.get_coordinates(shapely.segmentize(served, POINT_STEP_M))
        )

    @cached_property
    def key(self) -> str:
        """The same for cities with the same map, whatever their waste."""
        blocks, streets = self.blocks, self.streets
        digest = hashlib.sha256(repr((self.projection, self.names)).encode())
        for array in (blocks.lines.items, blocks.block, blocks.kerb_m, blocks.name, blocks.street):
            digest.update(array.tobytes())
        for array in (streets.lines.items, streets.ends, streets.kind, streets.oneway):
            digest.update(array.tobytes())
        digest.update(streets.served.tobytes() + streets.closed.tobytes())
        digest.update(streets.forbidden.items.tobytes())
        return digest.hexdigest()[:24]
