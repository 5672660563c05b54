"""The shortest closed walk that passes along each required street (the rural postman problem).

SCIP chooses how often each turn is taken. Its answer may be several circuits: these are patched
into one, and if that costs much, SCIP is asked again with rows that forbid them.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import dijkstra

from zonify.numeric.arrays import Array, Floats, Ints, components
from zonify.numeric.mip import PSEUDO_COST_BRANCHING, Program, minimise
from zonify.routes.network import walk_back
from zonify.routes.tuning import TUNING

SMALL = {"limits/gap": TUNING.small_zone_gap, "limits/nodes": TUNING.small_zone_nodes}
LARGE = {
    "limits/gap": TUNING.large_zone_gap,
    "limits/nodes": 1,
    "separating/maxroundsroot": TUNING.large_zone_cut_rounds,
    **PSEUDO_COST_BRANCHING,
}


class Problem(NamedTuple):
    """A strongly connected graph of states (see Network)."""

    turns: Any
    length: Floats
    street: Ints
    task: Ints  # Its street's number among the required ones, or -1.
    head: Ints  # The junction that it arrives at.
    # For each junction, how many required streets end there.
    required_degree: Ints


class Tour(NamedTuple):
    """The states that do the serving, in order, each followed by the way to the next."""

    stretches: list[list[int]]
    metres: float
    bound: float


def shortest_tour(problem: Problem, should_stop: Callable[[], bool]) -> Tour:
    turns = problem.turns.tocoo()
    before, after = turns.row.astype(np.int64), turns.col.astype(np.int64)
    states, tasks = len(problem.length), problem.task.max() + 1

    def rows(row: Ints, count: int) -> Any:
        kept = np.flatnonzero(row >= 0)
        return csr_array((np.ones(len(kept)), (row[kept], kept)), (count, len(before)))

    balance = rows(after, states) - rows(before, states)
    balance.eliminate_zeros()
    # A walk leaves a junction as often as it arrives, so an odd one is passed once more.
    odd = np.flatnonzero(problem.required_degree % 2)
    passes = rows(problem.head[before], len(problem.required_degree))[odd]
    demands = [rows(problem.task[after], tasks), passes]
    least = [np.ones(tasks), (problem.required_degree[odd] + 1) / 2]
    small = tasks <= TUNING.small_zone_streets
    best, bound = None, 0.0
    for _ in range(TUNING.small_zone_attempts if small else 1):
        low = np.concatenate(least)
        program = Program(
            cost=problem.length[after],
            matrix=vstack([balance, *demands]),
            low=np.append(np.zeros(states), low),
            high=np.append(np.zeros(states), np.full(len(low), np.inf)),
            ceiling=np.full(len(before), np.inf),
            whole=np.ones(len(before), bool),
        )
        start, relaxed_m = _rounded(program, problem, balance, rows(after, states))
        solution = minimise(
            program, SMALL if small else LARGE, start=start, should_stop=should_stop
        )
        flow = np.round(start if solution.values is None else solution.values).astype(np.int64)
        bound = max(bound, relaxed_m, solution.bound)
        tour = _patched(
            problem, _circuits(problem, np.repeat(before, flow), np.repeat(after, flow))
        )
        best = tour if best is None or tour.metres < best.metres else best
        cuts = _connection_rows(problem, before, after, flow)
        if best.metres <= TUNING.good_enough * bound or not cuts or should_stop():
            break
        demands.append(csr_array(np.array(cuts, float)))
        least.append(np.ones(len(cuts)))
    assert best is not None
    return best._replace(bound=min(bound, best.metres))


def _rounded(
    program: Program, problem: Problem, balance: Any, entering: Any
) -> tuple[Floats, float]:
    """Serve each street in the direction that the relaxation prefers; what remains is a
    min-cost flow, whose optimum is whole. Also returns the relaxation's length."""
    from scipy.optimize import linprog  # It is slow to import, and only routes need it.

    states = len(problem.length)
    nothing = np.zeros(states)
    relaxed = linprog(
        program.cost, -program.matrix.tocsr()[states:], -program.low[states:], balance, nothing
    )
    use = entering @ relaxed.x
    chosen = np.zeros(problem.task.max() + 2, np.int64)
    order = np.argsort(use, kind="stable")
    chosen[problem.task[order]] = order
    flow = linprog(
        program.cost,
        -entering[chosen[:-1]],
        -np.ones(len(chosen) - 1),
        balance,
        nothing,
        method="highs-ds",
    )
    return np.round(flow.x), float(relaxed.fun)


def _circuits(problem: Problem, before: Ints, after: Ints) -> list[list[int]]:
    """Split the turns taken into closed walks, keeping only the first pass along each street."""
    exits: dict[int, list[int]] = {}
    for state, following in zip(before.tolist(), after.tolist(), strict=True):
        exits.setdefault(state, []).append(following)
    circuits, served = [], {-1}
    for start, onward in exits.items():
        stack, walk = [start] * bool(onward), []
        while stack:  # Hierholzer's algorithm.
            if exits[stack[-1]]:
                stack.append(exits[stack[-1]].pop())
            else:
                walk.append(stack.pop())
        circuits.append(walk[::-1])
    serving: list[list[int]] = []
    for walk in sorted(circuits, key=len, reverse=True):
        serving.append([])
        for state in walk:
            if problem.task[state] not in served:
                served.add(int(problem.task[state]))
                serving[-1].append(state)
    return [walk for walk in serving if walk]


def _patched(problem: Problem, circuits: list[list[int]]) -> Tour:
    """Join the circuits into one tour, with the shortest way from each visit to the next."""
    visits = np.concatenate(circuits)
    gap, previous = _ways_between(problem, visits)
    following = _joined(np.array([len(circuit) for circuit in circuits]), gap)
    stretches, visit = [], 0
    for _ in visits:
        way_back = walk_back(previous[visit], visits[following[visit]])
        stretches.append([int(visits[visit]), *reversed(way_back[1:])])
        visit = following[visit]
    return Tour(stretches, float(problem.length[np.concatenate(stretches)].sum()), bound=0.0)


def _ways_between(problem: Problem, visits: Ints) -> tuple[Array, Array]:
    """The metres from each visit to each other, and each visit's tree of shortest paths."""
    # A truck that stays in its state has gone nowhere, so trees start from a copy of it.
    count = len(problem.length)
    graph = vstack([problem.turns, problem.turns[visits]]).tocsr()
    graph.resize((count + len(visits),) * 2)
    gaps, trees = [], []
    for batch in np.array_split(np.arange(len(visits)), len(visits) // TUNING.trees_at_once + 1):
        distance, previous = dijkstra(graph, indices=count + batch, return_predecessors=True)
        gaps.append(distance[:, visits].astype(np.float32))
        trees.append(np.where(previous >= count, -1, previous)[:, :count])
    return np.vstack(gaps), np.vstack(trees)


def _joined(sizes: Ints, gap: Array) -> Ints:
    """The visit that follows each, once the circuits of these sizes are one.

    The smallest joins another where swapping two successors costs least (Karp's patching).
    """
    circuit, visits = np.repeat(np.arange(len(sizes)), sizes), np.arange(sizes.sum())
    following = visits + 1
    following[np.cumsum(sizes) - 1] = np.cumsum(sizes) - sizes
    for _ in range(len(sizes) - 1):
        labels, members = np.unique(circuit, return_counts=True)
        mine = np.flatnonzero(circuit == labels[members.argmin()])
        rest = np.flatnonzero(circuit != circuit[mine[0]])
        now = gap[visits, following]
        extra = gap[np.ix_(mine, following[rest])] + gap[np.ix_(rest, following[mine])].T
        row, column = np.unravel_index((extra - now[mine, None] - now[rest]).argmin(), extra.shape)
        one, other = mine[row], rest[column]
        following[one], following[other] = following[other], following[one]
        circuit[mine] = circuit[other]
    return following


def _connection_rows(problem: Problem, before: Ints, after: Ints, flow: Ints) -> list[Any]:
    """One row for each group of streets that the flow never leaves, though it must."""
    used = flow > 0
    street = np.unique(problem.street, return_inverse=True)[1]
    group = components(street.max() + 1, street[before[used]], street[after[used]])[street]
    groups = np.unique(group[problem.task >= 0])
    return [(group[before] == g) & (group[after] != g) for g in groups] if len(groups) > 1 else []
