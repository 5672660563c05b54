"""Put whole zones into rounds: each in one piece, of about as many zones, at the least penalty."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from zonify.city.model import Blocks
from zonify.fleet.search import LARGEST_SEED
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Array, Floats, Ints, Ragged, components, sums
from zonify.numeric.compiled import inner_kernel, kernel
from zonify.numeric.half_edges import edge_of
from zonify.numeric.random_numbers import uniform
from zonify.numeric.threads import side_by_side


class ZoneGraph(NamedTuple):
    """Zone z's neighbours are `other[starts[z]:starts[z + 1]]`."""

    starts: Ints
    other: Ints
    border: Floats  # In mean zones' widths.
    centres: Floats


def grouped(blocks: Blocks, labels: Ints, penalty: Floats, seed: int) -> Ints:
    """Each zone's round. `penalty` is by zone and round, in mean zones' loads."""
    graph, random = _graph_of(blocks, labels), np.random.default_rng(seed)
    penalty = TUNING.changed_day_cost * penalty
    starts = [_sliced(graph.centres, penalty, random) for _ in range(TUNING.groupings)]
    had_loose = 0
    if np.ptp(penalty, axis=1).any():  # The rounds as they are may need only a little mending.
        starts[::2] = [penalty.argmin(axis=1) for _ in starts[::2]]
        had_loose = _loose_pieces(graph, starts[0])
    seeds = random.integers(LARGEST_SEED, size=len(starts)).astype(np.uint64)
    moves = TUNING.grouping_moves_per_zone * len(penalty)

    def attempt(number: int) -> tuple[float, Ints]:
        # A large loose piece never melts away zone by zone, so some attempts begin with none.
        stays_whole = number >= len(starts) // 2
        group = _made_whole(graph, starts[number]) if stays_whole else starts[number]
        _anneal(graph, penalty, group, moves, stays_whole, seeds[number : number + 1])
        return _cost(graph, penalty, group, had_loose), group

    return min(side_by_side(attempt, range(len(starts))), key=lambda found: found[0])[1]


def _graph_of(blocks: Blocks, labels: Ints) -> ZoneGraph:
    count, real = labels.max() + 1, ~blocks.void
    centres = np.column_stack(
        [sums(labels, axis * real, count) / sums(labels, real, count) for axis in blocks.places.T]
    )
    zone, other = labels[blocks.block[blocks.inner]], labels[blocks.opposite[blocks.inner]]
    border = blocks.length[edge_of(blocks.inner)] / np.sqrt(blocks.area_m2.sum() / count)
    apart = zone != other
    near, far = _bridges(centres, components(count, zone, other))
    ends = (np.concatenate([zone[apart], near, far]), np.concatenate([other[apart], far, near]))
    lengths = np.append(border[apart], np.full(2 * len(near), TUNING.bridge_border))
    matrix = coo_array((lengths, ends), shape=(count, count)).tocsr()
    return ZoneGraph(
        matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64), matrix.data, centres
    )


def _bridges(centres: Floats, part: Ints) -> tuple[Ints, Ints]:
    """The nearest pairs of zones that join the detached parts of the city."""
    gaps = np.where(part[:, None] == part, 1.0, 2.0 + cdist(centres, centres))
    near, far = minimum_spanning_tree(gaps).nonzero()
    across = part[near] != part[far]
    return near[across], far[across]


def _sliced(centres: Floats, penalty: Floats, random: np.random.Generator) -> Ints:
    """Halve the zones along random lines into rounds, named so that the penalty is least."""
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    def slices(zones: Ints, count: int) -> list[Ints]:
        if count == 1:
            return [zones]
        in_line = zones[np.argsort(centres[zones] @ random.normal(size=2), kind="stable")]
        first = count // 2
        cut = round(len(zones) * first / count)
        return slices(in_line[:cut], first) + slices(in_line[cut:], count - first)

    members = slices(np.arange(len(centres)), penalty.shape[1])
    names = linear_sum_assignment([penalty[zones].sum(axis=0) for zones in members])[1]
    rows = Ragged.of(members)
    return names[rows.owners][np.argsort(rows.items)].astype(np.int64)


def _pieces(graph: ZoneGraph, group: Ints) -> Ints:
    zone = Ragged(graph.other, graph.starts).owners
    same = group[zone] == group[graph.other]
    return components(len(group), zone[same], graph.other[same])


def _loose_pieces(graph: ZoneGraph, group: Ints) -> int:
    return int(_pieces(graph, group).max()) + 1 - len(np.unique(group))


def _made_whole(graph: ZoneGraph, group: Ints) -> Ints:
    """Each round keeps its largest piece, and those grow over the rest."""
    piece, whole = _pieces(graph, group), np.full(len(group), -1)
    for each in np.unique(group):
        whole[piece == np.bincount(piece[group == each]).argmax()] = each
    zone = Ragged(graph.other, graph.starts).owners
    while (reached := (whole[zone] < 0) & (whole[graph.other] >= 0)).any():
        whole[zone[reached]] = whole[graph.other[reached]]
    return np.where(whole < 0, group, whole)


def _cost(graph: ZoneGraph, penalty: Floats, group: Ints, had_loose: int) -> float:
    """Rounds that are in pieces already are joined only if few zones change days for it."""
    count, rounds = penalty.shape
    zone = Ragged(graph.other, graph.starts).owners
    same = group[zone] == group[graph.other]
    sizes = np.bincount(group, minlength=rounds)
    loose = _loose_pieces(graph, group)
    new_loose = max(0, loose - had_loose)
    return float(
        penalty[np.arange(count), group].sum()
        + graph.border[~same].sum() / 2
        + TUNING.last_grouping_weight * ((sizes**2).sum() / 2 + TUNING.loose_piece_cost * new_loose)
        + TUNING.changed_day_cost * TUNING.zones_for_a_piece * loose
    )


@kernel
def _anneal(
    graph: ZoneGraph, penalty: Floats, group: Ints, moves: int, stays_whole: bool, random: Array
) -> None:
    """Move one zone at a time to another round. Writes `group`.

    The rounds' sizes are weighed by their squares, so a surplus passes freely along full rounds.
    """
    count, rounds = penalty.shape
    sizes = np.zeros(rounds, np.int64)
    for zone in range(count):
        sizes[group[zone]] += 1
    mark, queue = np.zeros(count, np.int64), np.zeros(count, np.int64)
    for move in range(moves):
        zone = int(uniform(random) * count)
        first, last = graph.starts[zone], graph.starts[zone + 1]
        old, new = group[zone], int(uniform(random) * rounds)
        if last > first and uniform(random) > TUNING.leap_share:
            new = group[graph.other[first + int(uniform(random) * (last - first))]]
        if new == old:
            continue
        done = move / moves
        temperature = _between(
            TUNING.first_grouping_temperature, TUNING.last_grouping_temperature, done
        )
        weight = _between(TUNING.first_grouping_weight, TUNING.last_grouping_weight, done)
        rise = penalty[zone, new] - penalty[zone, old] + weight * (sizes[new] - sizes[old] + 1)
        for link in range(first, last):
            beside = group[graph.other[link]]
            rise += graph.border[link] * (int(beside == old) - int(beside == new))
        loose = _pieces_beside(graph, group, zone, old, mark, queue, 2 * move + 1)
        loose -= _pieces_beside(graph, group, zone, new, mark, queue, 2 * move + 2)
        loose += int(sizes[old] == 1) - int(sizes[new] == 0)  # A round's first piece is not loose.
        if stays_whole and loose > 0:
            continue
        if rise + weight * TUNING.loose_piece_cost * loose < -temperature * np.log(uniform(random)):
            group[zone] = new
            sizes[old] -= 1
            sizes[new] += 1


@inner_kernel
def _between(first: float, last: float, share: float) -> float:
    return first * (last / first) ** share


@inner_kernel
def _pieces_beside(
    graph: ZoneGraph, group: Ints, zone: int, of_round: int, mark: Ints, queue: Ints, stamp: int
) -> int:
    """How many pieces of a round, without the zone, touch it. Writes `mark` and `queue`."""
    mark[zone], pieces = stamp, 0
    for link in range(graph.starts[zone], graph.starts[zone + 1]):
        start = graph.other[link]
        if group[start] != of_round or mark[start] == stamp:
            continue
        pieces += 1
        queue[0], mark[start], size = start, stamp, 1
        while size:
            size -= 1
            here = queue[size]
            for onward in range(graph.starts[here], graph.starts[here + 1]):
                there = graph.other[onward]
                if group[there] == of_round and mark[there] != stamp:
                    queue[size], mark[there] = there, stamp
                    size += 1
    return pieces
