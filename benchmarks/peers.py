"""One baseline on zonify's own blocks and loads. Prints its figures as JSON."""

import argparse
import json
import time
from functools import partial
from typing import Any

import numpy as np
from scipy.sparse import csr_array

import zonify
from benchmarks.scoring import add_city_arguments, city_from
from zonify.city.model import OUTSIDE, City
from zonify.cover.candidates import street_quadrilaterals
from zonify.cover.coverage import build_coverage, window_program
from zonify.numeric.arrays import Ints, renumbered
from zonify.numeric.mip import minimise
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.support.progress import Monitor

TOLERANCE = 0.05
SCIP_SECONDS, GERRYCHAIN_SECONDS = 60, 30


def whole_model(city: City) -> dict[str, Any]:
    """The thesis's model from cold, with equal rows joined and the overlap limit hard."""
    settings = zonify.CoverSettings()
    coverage = build_coverage(city, street_quadrilaterals(city, settings, Monitor()))
    columns, nothing = np.arange(len(coverage.centres)), np.zeros(len(coverage.streets), np.int64)
    program, _ = window_program(coverage, columns, nothing, columns[:0], settings)
    program.ceiling[~program.whole] = 0
    solution = minimise(program, {"limits/time": SCIP_SECONDS})
    if solution.values is None:
        return {"failed": "infeasible" if solution.bound > len(columns) else "no solution"}
    return {
        "candidates": len(columns),
        "selected": round(solution.values[columns].sum()),
        "objective": round(float(program.cost @ solution.values), 3),
        "optimal": solution.optimal,
    }


def _adjacency(city: City) -> Any:
    """Shared metres between blocks. Voids take part, so that the graph is connected."""
    blocks = city.blocks
    shared = (
        (blocks.block != OUTSIDE) & (blocks.opposite != OUTSIDE) & (blocks.block != blocks.opposite)
    )
    metres = np.ceil(np.repeat(blocks.length, 2)[shared]).astype(np.int64)
    return csr_array((metres, (blocks.block[shared], blocks.opposite[shared])), (blocks.count,) * 2)


def metis(city: City, trucks: int) -> Ints:
    """The shortest borders in twenty tries. Parts are contiguous unless that ruins the balance."""
    import pymetis

    graph, load = _adjacency(city), city.blocks.total(city.waste.load)
    weights = np.round(load / load.mean() * 1000).astype(np.int64).tolist()
    adjacency = pymetis.CSRAdjacency(graph.indptr.tolist(), graph.indices.tolist())
    for contiguous in (1, 0):
        # ufactor bounds only the heaviest part: 3% keeps the lightest near the tolerance too.
        options = pymetis.Options(contig=contiguous, ufactor=30, ncuts=20, seed=0)
        result = pymetis.part_graph(
            trucks,
            adjacency,
            vweights=weights,
            eweights=graph.data.tolist(),
            options=options,
            recursive=False,
        )
        labels = np.array(result.vertex_part, np.int64)
        if np.bincount(labels, load).min() > (1 - 2 * TOLERANCE) * load.sum() / trucks:
            break
    return labels


def gerrychain(city: City, trucks: int) -> Ints:
    """Recombination from METIS's plan, keeping each step that adds no cut edges."""
    import networkx
    from gerrychain import Graph, Partition, proposals, tree, updaters

    load, best = city.blocks.total(city.waste.load), metis(city, trucks)
    graph = networkx.Graph(
        zip(*(axis.tolist() for axis in _adjacency(city).nonzero()), strict=True)
    )
    for block, node in graph.nodes.items():
        node.update(load=float(load[block]), start=int(best[block]), block=block)
    tallies = {"population": updaters.Tally("load", alias="population")}
    state: Any = Partition(Graph.from_networkx(graph), "start", tallies)
    split = partial(tree.bipartition_tree, max_attempts=30, allow_pair_reselection=True)
    started, step = time.monotonic(), 0
    while time.monotonic() - started < GERRYCHAIN_SECONDS:
        step += 1
        try:
            trial = proposals.recom(
                state, "load", load.sum() / trucks, TOLERANCE, bipartition_tree_fn=split, rng=step
            )
        except (RuntimeError, ValueError, KeyError):
            continue  # No balanced cut, or METIS left the pair in pieces.
        if len(trial["cut_edges"]) <= len(state["cut_edges"]):
            state, trial.parent = trial, None
    for node, zone in state.assignment.items():
        best[state.graph.node_data(node)["block"]] = zone
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=("scip", "metis", "gerrychain"))
    add_city_arguments(parser)
    parser.add_argument("-o")
    parser.add_argument("--trucks", type=int)
    options = parser.parse_args()
    city = city_from(options)
    if options.peer == "scip":
        print(json.dumps(whole_model(city)))
        return
    labels = renumbered(
        {"metis": metis, "gerrychain": gerrychain}[options.peer](city, options.trucks)
    )
    settings, names = zonify.FleetSettings(trucks=options.trucks), ("",) * (labels.max() + 1)
    plan = Plan(Problem(city), settings, labels, city.blocks.sides(labels), labels, names)
    zonify.write_plan(plan, options.o)
    print(json.dumps(plan.figures))


if __name__ == "__main__":
    main()
