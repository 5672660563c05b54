"""Which truck gets which zone, and the order of the rounds."""

import numpy as np
import pytest

from tests.today.operations import today_plan
from tests.towns import grid, with_points
from zonify.schedule.reading import read_rounds
from zonify.week.fewest import fewest_trucks
from zonify.week.rounds import NO_DAYS_COLOUR, ROUND_COLOURS, colours_by_day, rounds_of
from zonify.week.trucks import with_trucks


def dealt(*zones):
    """A plan of a row of blocks. Each is a zone, and is given as its days and its load."""
    points = [(x + 0.5, 0.1, kg) for x, (_, kg) in enumerate(zones)]
    city = with_points(grid(len(zones), 1).city(), points)
    strips = {f"Z{x}": (x, -1, x + 1, 2) for x in range(len(zones))}
    return today_plan(city, strips, day=[days for days, _ in zones])


def loads_by_truck(plan):
    trucks = {zone.truck for zone in plan.zones}
    return sorted([round(z.load) for z in plan.zones if z.truck == truck] for truck in trucks)


def test_a_zone_counts_once_for_each_of_its_days():
    thrice = "Mon+Wed+Fri"
    plan = dealt((thrice, 100), (thrice, 60), ("Tue", 90), ("Tue", 20), ("Thu", 60), ("Thu", 10))
    # 3 × 60 + 90 + 60 = 3 × 100 + 20 + 10.
    assert loads_by_truck(plan) == [[60, 90, 60], [100, 20, 10]]
    assert plan.figures["truck_dev_max_pct"] == 0


def test_the_trucks_imbalance_is_that_of_their_weeks():
    plan = dealt(("Mon+Thu", 100), ("Mon+Thu", 50), ("Tue", 10), ("Tue", 90))
    assert plan.figures["truck_dev_max_pct"] == 5  # 210 and 190.


def test_earlier_days_are_dealt_again_once_the_later_are_known():
    plan = dealt(("Mon", 20), ("Mon", 10), ("Tue", 30), ("Tue", 10), ("Wed", 40), ("Wed", 10))
    assert loads_by_truck(plan) == [[10, 10, 40], [20, 30, 10]]


def test_a_zone_with_no_days_has_no_truck():
    assert [zone.truck for zone in dealt(("Mon", 10), ("", 10), ("Tue", 10)).zones] == [1, None, 1]


@pytest.mark.parametrize(
    ("days", "trucks"),
    [
        (["Mon", "Tue", "Wed"], 1),
        (["Mon:morning", "Mon:night"], 1),
        (["Mon:morning", "Mon:night", "Mon"], 2),
        (["Mon+Thu", "Thu", "Tue"], 2),
    ],
)
def test_there_are_as_many_trucks_as_zones_that_go_out_at_once(days, trucks):
    assert (
        max(with_trucks(read_rounds(days), np.ones(len(days))))
        == fewest_trucks(read_rounds(days))
        == trucks
    )


def test_no_truck_is_counted_while_some_days_are_not_understood():
    plan = dealt(("Mon", 10), ("A", 10))
    assert [zone.truck for zone in plan.zones] == [None, None]
    assert "trucks" not in plan.figures


def test_a_truck_is_added_where_rounds_overlap_in_a_ring():
    # Only two go out on any day, but each shares a day with both the others.
    assert sorted(with_trucks(read_rounds(["Mon+Tue", "Tue+Wed", "Mon+Wed"]), np.ones(3))) == [
        1,
        2,
        3,
    ]


def test_rounds_of_many_days_are_fitted_in_first():
    # If Monday and Tuesday each took a truck of its own, the third zone would need another.
    assert max(with_trucks(read_rounds(["Mon", "Tue", "Mon+Tue"]), np.ones(3))) == 2
    assert max(with_trucks(read_rounds(["Mon", "Tue+Wed", "Wed+Thu+Mon", "Tue"]), np.ones(4))) == 2


def test_trucks_that_are_kept_stay_and_the_idlest_takes_the_new_zone():
    days, loads = ["Mon", "Tue", "Wed", "Thu"], np.array([30.0, 10, 20, 5])
    assert with_trucks(read_rounds(days), loads, kept=[1, 3, 2, 0]) == (1, 3, 2, 3)
    assert with_trucks(read_rounds(["", ""]), np.ones(2)) == ()


def test_rounds_run_from_monday_morning_to_the_zones_with_no_days():
    days = ["", "B", "Sun", "Mon:extra", "Mon:night", "Mon:morning", "Mon", "lunes"]
    rounds = rounds_of(read_rounds(days))
    assert [each.zones for each in rounds] == [(7, 8), (6,), (5,), (4,), (3,), (2,), (1,)]
    assert colours_by_day(rounds) == [NO_DAYS_COLOUR, *ROUND_COLOURS[5::-1], ROUND_COLOURS[0]]
    assert [
        each.zones for each in rounds_of(*map(read_rounds, (["Mon", "Tue"], ["Tue", "Fri"])))
    ] == [(2,), (1,)]


def test_the_imbalance_counts_every_truck():
    plan = dealt(("Mon", 100), ("Mon", 70), ("Mon", 130))
    assert plan.figures["truck_dev_max_pct"] == 30
