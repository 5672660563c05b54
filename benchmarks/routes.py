"""python -m benchmarks.routes PROJECT: time a saved plan's routes, or set them beside PyVRP."""

import argparse
import json
import time
from statistics import mean
from typing import Any

import numpy as np

import zonify
from zonify.routes.network.turns import Turn, turns_of
from zonify.routes.search.problem import TourProblem
from zonify.routes.search.sequence import closed_tour
from zonify.routes.zone_router import ZoneRouter
from zonify.support.progress import Monitor

PEER_SECONDS = 3
PEER_ZONES = 14
TICKS_PER_SECOND = 100  # PyVRP takes whole numbers.


def figures(plan: zonify.Plan, route_settings: zonify.RouteSettings) -> dict[str, Any]:
    started = time.monotonic()
    routes = [route for route in zonify.plan_routes(plan, route_settings) if route.tour_km]
    seconds = time.monotonic() - started
    kinds = np.concatenate([turns_of(plan.city).kinds(r.arcs[:-1], r.arcs[1:]) for r in routes])
    count = np.bincount(kinds, minlength=len(Turn)) / len(routes)
    return {
        "routing": round(seconds, 1),
        "km": round(sum(route.tour_km for route in routes)),
        "bound": round(sum(route.lower_bound_km for route in routes)),
        **{turn.name.lower(): round(count[turn]) for turn in (Turn.RIGHT, Turn.LEFT, Turn.U_TURN)},
        "steps": round(mean(len(route.steps) for route in routes)),
    }


def beside_pyvrp(plan: zonify.Plan, route_settings: zonify.RouteSettings) -> dict[str, Any]:
    """Both get the same matrix of seconds, for zones spread over the plan."""
    router = ZoneRouter(plan, route_settings, Monitor())
    labels = np.unique(np.linspace(0, plan.count - 1, PEER_ZONES).astype(int)).tolist()
    problems = [job.problem for label in labels if (job := router.job(label)[0])]
    closed_tour(problems[0], router.search)  # Loads the kernels.
    started = time.monotonic()
    tours = [closed_tour(problem, router.search) for problem in problems]
    seconds = (time.monotonic() - started) / len(problems)
    ours = np.array([problem.seconds(tour) for problem, tour in zip(problems, tours, strict=True)])
    theirs = np.array([_by_pyvrp(p, tour) for p, tour in zip(problems, tours, strict=True)])
    return {
        "zones": len(problems),
        "zonify": round(ours.sum()),
        "seconds a zone": round(seconds, 2),
        "PyVRP": round(theirs.sum()),
        "%": round(100 * (ours.sum() / theirs.sum() - 1), 2),
        "worst zone %": round(100 * (ours / theirs - 1).max(), 2),
    }


def _by_pyvrp(problem: TourProblem, tour: Any) -> float:
    """Its depot is a task with one way, or else a way of our tour. A task's ways are a group."""
    import pyvrp

    ways = problem.ways
    depot = int(tour[ways.sizes[problem.task[tour]].argmin()])
    others = np.flatnonzero(problem.task != problem.task[depot])
    group = np.unique(problem.task[others], return_inverse=True)[1]
    places = np.append(depot, others)
    ticks = np.round(problem.gap[np.ix_(places, places)] * TICKS_PER_SECOND).astype(np.int64)
    np.fill_diagonal(ticks, 0)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(*place) for place in problem.place[problem.task[places]]],
        clients=[pyvrp.Client(at, required=False, group=int(g)) for at, g in enumerate(group, 1)],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(1)],
        distance_matrices=[ticks],
        duration_matrices=[np.zeros_like(ticks)],
        groups=[pyvrp.ClientGroup(np.flatnonzero(group == g).tolist()) for g in np.unique(group)],
    )
    result = pyvrp.solve(data, pyvrp.stop.MaxRuntime(PEER_SECONDS), seed=0, display=False)
    if not result.is_feasible():
        raise ValueError("PyVRP found no route.")
    return result.best.distance() / TICKS_PER_SECOND


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.routes", description=__doc__)
    parser.add_argument("project")
    parser.add_argument("--collect", default="both-sides")
    parser.add_argument("--visit", default="streets")
    parser.add_argument("--pyvrp", action="store_true")
    options = parser.parse_args()
    plan = zonify.open_project(options.project).plan
    assert plan
    route_settings = zonify.RouteSettings(collect=options.collect, visit=options.visit)
    print(json.dumps((beside_pyvrp if options.pyvrp else figures)(plan, route_settings)))


if __name__ == "__main__":
    main()
