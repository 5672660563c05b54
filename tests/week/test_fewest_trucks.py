import random
from itertools import combinations, count

import numpy as np

from zonify.schedule.model import Schedule
from zonify.schedule.reading import read_rounds
from zonify.week.fewest import fewest_trucks
from zonify.week.trucks import with_trucks, without_clashes


def by_brute_force(schedules, kept):
    def fits(trucks, fleet):
        if 0 not in trucks:
            return True
        zone = trucks.index(0)
        busy = {
            t
            for t, each in zip(trucks, schedules, strict=True)
            if each.clashes_with(schedules[zone])
        }
        free = set(range(1, min(fleet, max(trucks) + 1) + 1)) - busy
        return any(fits([*trucks[:zone], truck, *trucks[zone + 1 :]], fleet) for truck in free)

    return next(fleet for fleet in count(max(kept)) if fits(kept, fleet))


def any_schedule(chance):
    days, cycle = frozenset(chance.sample(range(6), chance.randint(1, 3))), chance.choice([1, 1, 2])
    shift = chance.choice(["", "", "morning", "night"])
    return Schedule(days, shift, frozenset({chance.randint(1, cycle)}), cycle)


def test_dealing_needs_no_more_trucks_than_brute_force():
    chance = random.Random(1)
    for trial in range(120):
        schedules = chance.choices([any_schedule(chance) for _ in range(6)], k=chance.randint(3, 9))
        wished = [chance.choice([0, 0, 0, 1, 2, 3]) * (trial % 2) for _ in schedules]
        kept = without_clashes(schedules, wished)
        trucks = with_trucks(schedules, np.array([chance.random() for _ in schedules]), kept)
        assert max(trucks) == by_brute_force(schedules, kept)
        assert fewest_trucks(schedules) == by_brute_force(schedules, [0] * len(kept))
        assert all(truck == (own or truck) > 0 for truck, own in zip(trucks, kept, strict=True))
        for (truck, one), (other_truck, other) in combinations(
            zip(trucks, schedules, strict=True), 2
        ):
            assert truck != other_truck or not one.clashes_with(other)


def test_two_thrice_weekly_zones_and_one_that_meets_both_need_two_trucks():
    schedules = read_rounds(["Mon+Wed+Fri", "Tue+Thu+Sat", "Tue+Fri"])
    assert with_trucks(schedules, np.ones(3)) in ((1, 1, 2), (2, 2, 1))


def test_a_large_ring_of_rounds_needs_more_than_its_busiest_day():
    # A truck can do only two of the five, so 200 zones need 100, though 80 go out on any day.
    schedules = read_rounds(["Mon+Tue", "Tue+Wed", "Wed+Thu", "Thu+Fri", "Mon+Fri"]) * 40
    assert fewest_trucks(schedules) == max(with_trucks(schedules, np.ones(200))) == 100
