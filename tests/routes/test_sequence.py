from itertools import permutations, product

import numpy as np
import pytest

from zonify.routes.search.problem import FacilityGaps, TourProblem
from zonify.routes.search.sequence import Search, closed_tour, trips_of

TASKS = 5


def random_problem(seed):
    random, ways = np.random.default_rng(seed), np.arange(2 * TASKS)
    gap = random.integers(10, 100, (len(ways),) * 2).astype(np.float32)
    loads, places = random.integers(1, 5, TASKS).astype(float), random.random((TASKS, 2))
    to_tip, from_tip = random.integers(10, 100, (2, 2, len(ways))).astype(float)
    facilities = FacilityGaps(
        random.integers(10, 100, len(ways)).astype(float), to_tip, from_tip, np.array([5.0, 30])
    )
    return TourProblem(gap, np.ones(len(ways)), ways // 2, ways ^ 1, loads, places), facilities


def all_orders():
    for tasks, backwards in product(permutations(range(TASKS)), product((0, 1), repeat=TASKS)):
        yield 2 * np.array(tasks) + backwards


def day_seconds(problem, facilities, trips):
    seconds, setting_off = 0, facilities.from_depot
    for ways, tip in trips:
        seconds += setting_off[ways[0]] + problem.gap[ways[:-1], ways[1:]].sum()
        seconds, setting_off = seconds + facilities.to_tip[tip, ways[-1]], facilities.from_tip[tip]
    return seconds + facilities.tip_to_depot[tip]


@pytest.mark.parametrize("seed", range(4))
def test_the_search_finds_the_cheapest_tour_of_a_few_tasks(seed):
    problem, _ = random_problem(seed)
    found = closed_tour(problem, Search())
    assert sorted(problem.task[found]) == list(range(TASKS))
    assert problem.seconds(found) == min(map(problem.seconds, all_orders()))


@pytest.mark.parametrize("seed", range(2))
def test_the_search_finds_the_cheapest_two_trips(seed):
    problem, facilities = random_problem(seed)
    capacity, search = 0.7 * problem.load.sum(), Search(compactness=0)
    cheapest = min(
        day_seconds(problem, facilities, zip(trips, tips, strict=True))
        for order, cut in product(all_orders(), range(1, TASKS))
        if max(problem.load[ways // 2].sum() for ways in np.split(order, [cut])) <= capacity
        for trips, tips in product([np.split(order, [cut])], product((0, 1), repeat=2))
    )
    found = trips_of(problem, closed_tour(problem, search), facilities, capacity, search)
    assert day_seconds(problem, facilities, found) == cheapest


def test_a_search_that_is_stopped_at_once_still_keeps_the_capacity():
    (problem, facilities), search = random_problem(0), Search(should_stop=lambda: True)
    trips = trips_of(problem, closed_tour(problem, search), facilities, 4, search)
    assert max(problem.load[problem.task[trip.ways]].sum() for trip in trips) <= 4
