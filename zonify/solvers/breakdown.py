"""Share one zone among the trucks near it, for a day. The plan itself does not change."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.findings.fleet import NO_HELPER_FITS
from zonify.findings.model import Finding
from zonify.fleet.mend import divide
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.half_edges import twin
from zonify.plan.mixed_fleet import streets_of_kerbs
from zonify.plan.model import Plan
from zonify.routes.hours import estimated_hours
from zonify.routes.pace import pace_of
from zonify.routes.truck_types import access_of
from zonify.schedule.model import Schedule
from zonify.schedule.reading import read_rounds
from zonify.schedule.words import in_full
from zonify.settings.breakdown import Breakdown
from zonify.settings.checks import checked_round
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message

MOST_HELPERS, FEWEST_HELPERS = 4, 2
NEIGHBOUR_M = 100.0  # A zone across a road or a square is one too.
SLACK = 0.15  # How unequal the parts may be, for simpler outlines.


class SharedZone(NamedTuple):
    """`parts` is the plan with a zone for each helper's part, after all of its own."""

    plan: Plan
    zone: int  # Its label, as are the helpers.
    day: Schedule
    helpers: Ints
    parts: Plan
    extra_hours: Floats  # By helper: for its part's streets, without the way there.
    stranded: Ints  # The kerbs that none of the helpers' trucks can reach.

    @property
    def findings(self) -> list[Finding]:
        if not len(self.stranded):
            return []
        return [NO_HELPER_FITS(**streets_of_kerbs(self.plan.city, self.stranded))]

    @property
    def sentence(self) -> Message:
        zone, *helpers = (self.plan.zones[each].title for each in (self.zone, *self.helpers))
        return Message("The streets of {zone} go to: {helpers}.", zone=zone, helpers=helpers)

    def label_of_part(self, helper: int) -> int:
        """`helper` is a position in `helpers`."""
        return self.zone if helper == 0 else self.plan.count + helper - 1


def shared_zone(plan: Plan, asked: Breakdown, route_settings: RouteSettings) -> SharedZone:
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    zone, city, blocks = plan.label_of(asked.zone), plan.collected_city, plan.city.blocks
    day = _day_of(plan.zone_schedules[zone], asked)
    helpers, area = _helpers(plan, zone, day, asked), plan.labels == zone
    own = plan.owners == zone
    amount = blocks.total((city.waste.load if plan.loads[zone] else blocks.kerb_m) * own)
    part = divide(city, area, len(helpers), amount, SLACK, plan.settings.seed)
    part = blocks.spread(blocks.spread(part, area.astype(np.int64)))
    shapes = blocks.dissolve(np.where(area, part, -1), part.max() + 1)
    apart_m = shapely.distance(shapely.centroid(shapes)[:, None], plan.shapes[helpers])
    apart_m += shapely.distance(shapes[:, None], plan.shapes[helpers])
    served, chosen = linear_sum_assignment(apart_m)
    if len(served) < len(shapes):  # A zone in more pieces than it has helpers.
        part = np.searchsorted(np.sort(chosen), chosen)[apart_m[:, chosen].argmin(axis=1)][part]
        chosen = np.sort(chosen)
    helpers = helpers[chosen]
    # A kerb beyond the outline, as across a border street, goes with the nearest part.
    inside = np.where(area[blocks.block], blocks.block, blocks.block[twin(np.arange(len(own)))])
    helper_of, stranded = _within_reach(plan, helpers, part[inside], route_settings)
    labels = np.append(zone, plan.count + np.arange(len(helpers) - 1))
    parts = Plan(
        problem=replace(plan.problem, city=city),
        settings=plan.settings,
        labels=np.where(area, labels[part], plan.labels),
        owners=np.where(own, labels[helper_of], plan.owners),
        first_labels=plan.labels,
        names=("",) * (plan.count + len(helpers) - 1),
    )
    pace = pace_of(city, route_settings)
    hours = pace.kerb_hours if pace else estimated_hours(city, route_settings)
    extra_hours = sums(np.where(own, helper_of, -1), hours, len(helpers))
    return SharedZone(plan, zone, day, helpers, parts, extra_hours, np.flatnonzero(stranded & own))


def _day_of(schedule: Schedule, asked: Breakdown) -> Schedule:
    """One of the zone's days, with its shift and its weeks."""
    if not (asked.day or schedule.days):
        return schedule
    days = frozenset([min(schedule.days, default=0)])
    if asked.day:
        days = read_rounds([checked_round(Message("Day"), asked.day)])[0].days
    if len(days) != 1 or not days <= schedule.days:
        raise InputError(
            "Zone {zone} has these days: {days}. Choose one of them.",
            option="breakdown-day",
            zone=str(asked.zone),
            days=in_full(schedule),
        )
    return replace(schedule, days=days, text="")


def _helpers(plan: Plan, zone: int, day: Schedule, asked: Breakdown) -> Ints:
    is_out = np.array([day.clashes_with(each) or not day.days for each in plan.zone_schedules])
    is_out[zone] = False
    if asked.helpers:
        named = np.array(list(dict.fromkeys(map(plan.label_of, asked.helpers))))
        if is_out[named].all():
            return named
        raise InputError(
            "Zone {zone} has no truck out at that time; choose another to help.",
            zone=str(named[~is_out[named]][0] + 1),
        )
    if not is_out.any():
        raise InputError("No other truck is out at that time, so none can take the zone's streets.")
    others = np.flatnonzero(is_out)
    apart_m = shapely.distance(plan.shapes[zone], plan.shapes[others])
    near = plan.shapes[zone].buffer(NEIGHBOUR_M)
    shared_m2 = shapely.area(shapely.intersection(near, plan.shapes[others]))
    count = np.clip(np.count_nonzero(shared_m2), FEWEST_HELPERS, MOST_HELPERS)
    nearest = others[np.lexsort((apart_m, -shared_m2))]
    if (typed := plan.typed) is None or not plan.barred_kerbs:
        return nearest[:count]
    # A truck like the one that broke down can enter all its streets.
    alike = nearest[typed.types[nearest] == typed.types[zone]][:1]
    return np.array(list(dict.fromkeys([*alike, *nearest]))[:count])


def _within_reach(
    plan: Plan, helpers: Ints, helper_of: Ints, route_settings: RouteSettings
) -> tuple[Ints, Flags]:
    """By kerb: a helper whose truck can enter its street, and whether there is none."""
    if (typed := plan.typed) is None:
        return helper_of, np.zeros(len(helper_of), bool)
    barred = access_of(plan.city, route_settings, plan.problem.fleet).barred_kerbs
    can = ~replace(typed, barred_kerbs=barred).is_barred[:, typed.types[helpers]]
    none_can = can.sum(axis=1) == 0
    stays = can[np.arange(len(can)), helper_of] | none_can
    return np.where(stays, helper_of, can.argmax(axis=1)), none_can
