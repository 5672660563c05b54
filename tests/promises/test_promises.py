"""Every plan keeps seven promises after any sequence of actions, or a finding says it does not.

    towns.py        the towns, and the files that a user brings. Add a town to TOWNS.
    record.py       what the user gave, in plain values.
    machine.py      the actions. A new one is a rule that takes it and notes what it gave,
                    and a step in TOUR below.
    files.py        writes the exports and reads them back. A new file is a property of `Files`.
    promises.py     a function for each promise, listed in PROMISES. Give each new check a case in
                    test_checks_can_fail.py.
    test_found.py   a plain test for each fault that this has found.

The same steps are taken on every run. For a long hunt (PROMISES_SHRINK=1 shortens what it finds):

    PROMISES_EXAMPLES=100 PROMISES_SEED=7 pytest tests/promises/test_promises.py -s
"""

import os
from contextlib import contextmanager

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis.stateful import RULE_MARKER, run_state_machine_as_test

from tests.promises.machine import User
from tests.promises.towns import TOWNS

EXAMPLES = int(os.environ.get("PROMISES_EXAMPLES", 0))
SEED = int(os.environ.get("PROMISES_SEED", 0))
SETTINGS = settings(
    max_examples=EXAMPLES or 4,
    stateful_step_count=25 if EXAMPLES else 12,
    suppress_health_check=list(HealthCheck),
    # Shrinking takes minutes, and the steps are printed without it.
    phases=[Phase.generate, *[Phase.shrink] * ("PROMISES_SHRINK" in os.environ)],
    report_multiple_bugs=False,
)


# Hypothesis favours a few rules in each example, so a short run would leave some out altogether.
TOUR = (
    ("use_length", 400),
    ("draw_today", "off-streets", ("Mon+Thu", "Tue+Fri")),
    ("open_today",),
    ("weigh", (300, 200)),
    ("remeasure",),
    ("rebalance", True, 10, None, "each-kerb"),
    ("choose_trade_off", 1),
    ("credit_streets",),
    ("print_save_and_reopen",),
    ("drop_weighings",),
    ("give_period", 7),
    ("solve_by_size", (0.25, 0.35), "one-truck", "simplest"),
    ("switch_tidying", (0.25, 0.35)),
    ("balance",),
    ("use_bins", 200),
    ("grow", 30),
    ("set_districts", "on-streets"),
    ("set_capacity", 260, 2),
    ("set_shift", 0.6),
    ("solve_by_trucks", 2, 10, "one-truck", ("Mon", "Tue")),
    ("set_way_of_working", ("serve", "waste")),
    ("set_way_of_working", ("visit", "stops")),
    ("lock", 0, False),
    ("solve_rest",),
    ("set_day", 1, "Mon:night"),
    ("set_truck", 1, 1),
    ("pass_through_the_command_line", True),
    ("set_districts", None),
    ("lift_limits",),
    ("use_length", 250),
    ("solve_by_capacity", 260, 1, "each-kerb", ()),
    ("correct", "not-served", 1),
    ("correct", "from-mouth", 7),
    ("correct", "close", 4),
    ("merge", 0, 0),
    ("split", 0),
    ("move", 5, 1),
    ("fix_around_edit",),
    ("undo",),
    ("solve_by_shift", 0.6, "each-kerb"),
    ("open_run", 1),
    ("meet_the_request", False, True),
    ("name_run",),
    ("give_letterhead",),
    ("find_routes",),
    ("assume", 150),
    ("try_numbers_of_trucks", ("2", "3"), "one-truck"),
    ("delete_other_runs",),
    ("give_addresses",),
    ("use_households",),
    ("set_holiday", 1, "later"),
    ("solve_by_trucks", 1, 30, "each-kerb", ("Mon+Thu", "Tue+Fri")),
    ("switch_stream",),
    ("keep_same_days", True),
    ("solve_by_trucks", 2, 30, "each-kerb", ("Mon", "Tue")),
    ("set_day", 0, "Tue"),
    ("meet_the_request", False, False),
    ("print_save_and_reopen",),
    ("switch_stream",),
    ("use_length", 250),
    ("draw_today", "on-streets", ()),
    ("open_today",),
    ("measure_hours",),
    ("give_fleet",),
    ("solve_by_fleet", "one-truck", ("Mon", "Tue")),
    ("set_truck_type", 0, "small"),
    ("find_routes",),
    ("break_down", 1),
    ("set_districts", "on-streets"),
    ("solve_by_district_weeks", 3, "each-kerb"),
    ("start_from", "bags"),
    ("size_the_fleet",),
)


@contextmanager
def watched():
    """With -s, this prints how often each action was taken."""
    User.tally.clear()
    yield
    print(dict(sorted(User.tally.items())))
    assert User.tally["checks"]


@pytest.mark.parametrize("name", TOWNS)
def test_promises_hold_after_any_actions(name):
    @seed(f"{name} {SEED}")
    def user():
        return User(TOWNS[name])

    with watched():
        run_state_machine_as_test(user, settings=SETTINGS)


@pytest.mark.parametrize("name", ["grid", pytest.param("dead-ends", marks=pytest.mark.slow)])
def test_promises_hold_on_a_tour_of_every_action(name):
    rules = {name for name, each in vars(User).items() if hasattr(each, RULE_MARKER)}
    assert {step[0] for step in TOUR} == rules
    user = User(TOWNS[name])
    with watched():
        for action, *arguments in TOUR:
            getattr(user, action)(*arguments)
            user.promises_hold()
