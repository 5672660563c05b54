"""How each type of a mixed fleet is routed, and which streets it cannot reach."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Flags, Ints
from zonify.numeric.memo import Memo
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.routes.network.roads import roads_for
from zonify.routes.service import Service
from zonify.settings.cover import CoverSettings
from zonify.settings.routes import RouteSettings
from zonify.settings.truck import TruckType


class Access(NamedTuple):
    barred_kerbs: dict[str, Ints]  # By the name of a type: those that only other types can reach.
    closed_kerbs: Ints  # Those that only a truck smaller than any of them could.


_lost: Memo[Flags] = Memo(16)


def settings_for(truck: TruckType, route_settings: RouteSettings) -> RouteSettings:
    own: dict[str, Any] = truck.size
    return replace(route_settings, **own, keeps_out_of=truck.keeps_out_of, trip_capacity=None)


def settings_by_zone(plan: Plan, route_settings: RouteSettings) -> list[RouteSettings]:
    if (typed := plan.typed) is None:
        return [route_settings] * plan.count
    of_types = [settings_for(truck, route_settings) for truck in plan.problem.fleet]
    return [of_types[kind] for kind in typed.types]


def access_of(city: City, route_settings: RouteSettings, fleet: Sequence[TruckType]) -> Access:
    lost = np.zeros((len(fleet), len(city.blocks.block)), bool)
    for kind, truck in enumerate(fleet):
        own_settings = settings_for(truck, route_settings)
        if roads_for(city, own_settings).too_small.any():
            for_any_size = _lost_kerbs(city, settings_for(TruckType(), route_settings))
            lost[kind] = _lost_kerbs(city, own_settings) & ~for_any_size
    for_all = lost[[bool(truck.count) for truck in fleet]].all(axis=0)
    barred = {
        truck.name: np.flatnonzero(own & ~for_all) for truck, own in zip(fleet, lost, strict=True)
    }
    return Access({name: own for name, own in barred.items() if len(own)}, np.flatnonzero(for_all))


def _lost_kerbs(city: City, route_settings: RouteSettings) -> Flags:
    """With each detached part of the city as one zone."""

    def lost() -> Flags:
        labels = city.blocks.spread(city.blocks.part)
        names = ("",) * (labels.max() + 1)
        parts = Plan(
            Problem(city), CoverSettings(), labels, city.blocks.sides(labels), labels, names
        )
        service = Service(parts, route_settings)
        kerbs = np.concatenate([service.share_of(part).lost.kerb for part in range(parts.count)])
        return np.bincount(kerbs, minlength=len(city.blocks.block)) > 0

    return _lost.get((city.key, city.waste.key, route_settings), lost)
