"""Give finished zones the days of a week, and their trucks."""

import math
from dataclasses import replace

import numpy as np
import shapely

from zonify.fleet.grouping import grouped
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints, maxima
from zonify.plan.crewing import rostered
from zonify.plan.model import Plan
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.week.trucks import NO_TRUCK, collections_per_week

OTHER_FREQUENCY_PENALTY = 3.0  # In mean zones' loads. It outweighs any change of days.
APART_M, FAR_M = 300.0, 1e5  # A zone so far from its round costs as much as changing its days.


def with_week(plan: Plan, frequencies: Floats | None = None) -> Plan:
    """The zones stay as they are. As little waste as can be changes its days.

    By block, `frequencies` are those that the zones were sized for; by default, their present ones.
    """
    penalties = _day_change_penalties(plan) + _frequency_penalties(plan, frequencies)
    round_of = grouped(plan.city.blocks, plan.labels, penalties, plan.settings.seed)
    if not np.ptp(penalties, axis=1).any():  # The days then cross the city as the numbers do.
        first_zone = np.unique(round_of, return_index=True)[1]
        round_of = np.argsort(np.argsort(first_zone))[np.unique(round_of, return_inverse=True)[1]]
    return with_rounds(plan, _within_the_fleet(plan, round_of, penalties))


def _within_the_fleet(plan: Plan, round_of: Ints, penalties: Floats) -> Ints:
    """Where a round has more zones of a type than there are trucks, some go to the nearest that
    has one free."""
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    if (typed := plan.typed) is None:
        return round_of
    rounds, settled = len(plan.week), round_of.copy()
    apart_m = np.nan_to_num(shapely.distance(plan.shapes[:, None], plan.shapes))
    for kind, count in enumerate(typed.counts):
        zones = np.flatnonzero(typed.types == kind)
        most = max(min(count, round_of.size), math.ceil(len(zones) / rounds))
        if np.bincount(round_of[zones], minlength=1).max() <= most:
            continue
        places = np.repeat(np.arange(rounds), most)
        to_round_m = np.column_stack(
            [apart_m[zones][:, round_of == each].min(axis=1, initial=FAR_M) for each in places]
        )
        costs = (places != round_of[zones, None]) * (1 + to_round_m / APART_M)
        settled[zones] = places[linear_sum_assignment(costs + penalties[zones][:, places])[1]]
    return settled


def with_rounds(plan: Plan, round_of: Ints) -> Plan:
    """A zone keeps its truck if it keeps its days, and the fleet still has that truck."""
    week = [_with_known_week_name(each, plan) for each in plan.week]
    schedules = tuple(week[position] for position in round_of)
    fleet = int(np.bincount(round_of).max())
    kept = [
        truck if old == new and truck <= fleet else NO_TRUCK
        for truck, old, new in zip(plan.trucks, plan.schedules, schedules, strict=False)
    ]
    return rostered(replace(plan, schedules=schedules), kept)


def _with_known_week_name(asked: Schedule, plan: Plan) -> Schedule:
    """Residents who know "odd weeks" are not told "week 1 of 2"."""
    earlier = plan.baseline.schedules if plan.baseline else ()
    names = (e.week_name for e in earlier if (e.weeks, e.cycle) == (asked.weeks, asked.cycle))
    return replace(asked, week_name=asked.week_name or next(filter(None, names), ""))


def _frequency_penalties(plan: Plan, frequencies: Floats | None) -> Floats:
    """By zone and round. They are 0 if the week leaves no choice."""
    own = collections_per_week(plan.zone_schedules)
    if frequencies is not None:
        own = maxima(plan.labels, frequencies * ~plan.city.blocks.void, plan.count)
    differs = own[:, None] != collections_per_week(plan.week)
    return OTHER_FREQUENCY_PENALTY * (differs & ~differs.all(axis=1, keepdims=True))


def _day_change_penalties(plan: Plan) -> Floats:
    """By zone and round: the waste that would change its days, in mean zones' loads."""
    penalties = np.zeros((plan.count, len(plan.week)))
    if not (plan.baseline and (changes := plan.changes)):
        return penalties
    by_old_zone = np.array(
        [
            [_change(old, new) for new in plan.week]
            for old in (*plan.baseline.schedules, NO_SCHEDULE)
        ]
    )
    held = changes.holdings
    share = plan.count * held.weekly / held.weekly.sum()
    np.add.at(penalties, changes.now, share[:, None] * by_old_zone[held.zone])
    return penalties


def _change(before: Schedule, after: Schedule) -> float:
    """Of other days, those that have some in common with the old are a little better."""
    if before.has_other_days_than(after):
        return 1 - TUNING.shared_day_share * bool(before.days & after.days)
    return TUNING.other_shift_share * bool(before.shift and after.shift and before != after)
