"""Give a plan's zones their trucks: the types, the streets that only some can enter, the roster."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of, forward, twin
from zonify.plan.borders import kerb_owners
from zonify.plan.model import Plan
from zonify.week.truck_types import with_trucks_by_type
from zonify.week.trucks import with_trucks

# What a zone is taken to be farther by, when a street looks for one that can enter it.
OTHER_DAYS_M, OTHER_AREA_M, LOCKED_M = 1e5, 1e6, 1e7


def rostered(plan: Plan, kept: Sequence[int] = ()) -> Plan:
    """Zones keep their trucks in `kept` where they can."""
    if (typed := plan.typed) is None:
        return replace(plan, trucks=with_trucks(plan.schedules, plan.workloads, kept))
    trucks = with_trucks_by_type(plan.schedules, plan.workloads, kept, typed.types)
    return replace(plan, trucks=trucks)


def with_one_type_a_truck(plan: Plan) -> Plan:
    """A new fleet or new loads can give other types to zones that already have their trucks."""
    return rostered(plan, plan.trucks) if plan.typed and plan.trucks else plan


def with_types(
    plan: Plan, names: Sequence[str], previous: Ints | None = None, areas: Ints | None = None
) -> Plan:
    """A zone with no name gets a type that is free. The streets stay with their `previous` owners
    where they can, and else within their `areas`, which are by block."""
    plan = replace(plan, planned_types=tuple(names) if any(names) else ())
    if (typed := plan.typed) is None:
        return plan
    owners = kerb_owners(
        plan.problem,
        plan.settings,
        plan.labels,
        previous,
        plan.locked,
        plan.schedules,
        typed.limits,
    )
    plan = replace(plan, planned_types=typed.names, owners=owners)
    areas = plan.city.district_labels if areas is None else areas
    plan = replace(plan, owners=_handed_over(plan, previous, areas))
    return rostered(plan, plan.trucks) if plan.trucks else plan


def _handed_over(plan: Plan, previous: Ints | None, areas: Ints) -> Ints:
    """A street that its zone's truck cannot enter goes to the nearest zone whose truck can."""
    typed, blocks, owners = plan.typed, plan.city.blocks, plan.owners.copy()
    assert typed
    if not len(kerbs := np.flatnonzero(typed.stranded)):
        return owners
    area_of_zone = np.zeros(plan.count, np.int64)
    area_of_zone[plan.labels[~blocks.void]] = areas[~blocks.void]
    round_of = np.array([plan.zone_schedules.index(each) for each in plan.zone_schedules])
    apart_m = shapely.distance(blocks.edge_shapes[edge_of(kerbs), None], plan.shapes)
    apart_m += OTHER_DAYS_M * (round_of[owners[kerbs], None] != round_of)
    # Where one truck had both sides of a street, both go to the same one again.
    first_side = np.where(owners[kerbs] == owners[twin(kerbs)], forward(edge_of(kerbs)), kerbs)
    apart_m += OTHER_AREA_M * (areas[blocks.block[first_side], None] != area_of_zone)
    apart_m[:, list(plan.locked)] += LOCKED_M
    if previous is not None:
        apart_m[previous[first_side, None] == np.arange(plan.count)] = 0
    apart_m[typed.is_barred[kerbs][:, typed.types] | np.isnan(apart_m)] = np.inf
    has_one = np.isfinite(apart_m).any(axis=1)
    owners[kerbs[has_one]] = apart_m[has_one].argmin(axis=1)
    return owners
