"""What each zone's truck really collects. That is known before any route is searched for."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Ints, Ragged, sums
from zonify.numeric.half_edges import backward, edge_of, forward, street_of, twin
from zonify.numeric.lines import both_ways
from zonify.plan.model import Plan
from zonify.routes.left_out import empty_kerbs, marked_kerbs
from zonify.routes.mouths import at_the_mouths
from zonify.routes.network.graph import Network, network_of
from zonify.routes.network.roads import Roads, roads_for
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.network.turning_places import Scout, with_turning_places
from zonify.routes.network.turns import turns_of
from zonify.routes.pickups import Pickups, carried_pickups, kerb_pickups, stop_pickups
from zonify.routes.stretches import Stretches, loose_ends, stretch_numbers
from zonify.settings.routes import RouteSettings

NO_STRETCH = -1


class Share(NamedTuple):
    """One zone's pickups, by what becomes of them."""

    circuit: int
    reached: Pickups
    # By reached pickup.
    stretch: Ints
    arc: Ints  # The one to pass it on. If either will do, the forward one.
    one_side: Flags

    wrong_side: Pickups  # Reached, but not on the arm's side.
    carried: Pickups  # Reached from another street than their own.
    lost: Pickups
    skipped: Pickups  # Marked as not served.
    empty: Pickups  # Left out for having no waste.


class Service:
    def __init__(
        self, plan: Plan, route_settings: RouteSettings, roads: Roads | None = None
    ) -> None:
        self.plan, self.route_settings, self.city = plan, route_settings, plan.collected_city
        self.roads = roads or roads_for(self.city, route_settings)
        self.turns = turns_of(self.city)
        if route_settings.visit == "stops":
            every = stop_pickups(self.city)
        else:
            every = kerb_pickups(self.city, np.flatnonzero(self.city.blocks.kerb_m > 0))
        every = every.take(plan.owners[every.kerb] >= 0)
        is_marked = marked_kerbs(self.city, self.roads)[every.kerb]
        if route_settings.visit == "stops":  # A stop's street need not be that of its kerb.
            is_marked = self.roads.not_served[every.street] | np.isin(
                every.kerb, self.roads.skipped_kerbs
            )
        is_empty = (
            empty_kerbs(self.city, self.roads, route_settings, plan.owners)[every.kerb] & ~is_marked
        )
        self._skipped, self._empty = every.take(is_marked), every.take(is_empty)
        wanted = every.take(~is_marked & ~is_empty)
        zone = plan.owners[wanted.kerb]
        whole = network_of(self.city, self.roads, self.turns, route_settings)
        is_usable = (
            np.bincount(street_of(whole.arc[whole.circuit >= 0]), minlength=len(self.roads.ends))
            > 0
        )
        self._wanted = at_the_mouths(self.city.streets, self.roads, wanted, zone, is_usable)
        kerbs = np.flatnonzero((self.city.blocks.kerb_m > 0) & (plan.owners >= 0))
        self.kerbs = Ragged.grouped(kerbs, plan.owners[kerbs], plan.count)  # By zone.
        self._of_zone = Ragged.grouped(np.arange(len(zone)), zone, plan.count)
        self._stretch = stretch_numbers(self._wanted, zone)
        self.network = self._with_turning_places(whole, zone)

    def _with_turning_places(self, whole: Network, zone: Ints) -> Network:
        streets, scout = self.city.streets, Scout(self.city.streets, self.roads, self.turns)
        owner = zone[np.unique(self._stretch, return_index=True)[1]]
        ends = loose_ends(streets, Stretches.around(self._wanted, self._stretch), owner)
        places = ((each, place) for each, end in ends if (place := scout.first_place(end)))
        return with_turning_places(whole, streets, places, self.route_settings.u_turn_seconds)

    def share_of(self, label: int) -> Share:
        own = self._of_zone.row(label)
        wanted, stretch = (
            self._wanted.take(own),
            np.unique(self._stretch[own], return_inverse=True)[1],
        )
        circuit = self._main_circuit(label)
        stretches = Stretches.around(wanted, stretch)
        drivable = stretches.drivable(self.city.streets, self.network, circuit)[stretch]
        is_reached = drivable.sum(axis=1) > 0
        reached, lost = wanted.take(is_reached), wanted.take(~is_reached)
        stretch, drivable, carried = stretch[is_reached], drivable[is_reached], lost.take(own[:0])
        if self.route_settings.visit == "stops" and len(lost.stop):
            whole = self._drivable_whole(circuit)
            is_open = (whole.sum(axis=1) > 0) & ~self.roads.not_served
            carried = carried_pickups(self.city, lost.stop, is_open)
            reached, lost = reached.joined(carried), lost.take(~np.isin(lost.stop, carried.stop))
            stretch = np.append(stretch, np.full(len(carried.stop), NO_STRETCH))
            drivable = np.vstack([drivable, whole[carried.street]])
        arc, one_side, is_wrong = self._sides(reached, drivable)
        return Share(
            circuit=circuit,
            reached=reached,
            stretch=stretch,
            arc=arc,
            one_side=one_side,
            wrong_side=reached.take(is_wrong & ~reached.is_fetched),
            carried=carried,
            lost=lost._replace(street=np.where(lost.is_fetched, lost.fetched_from, lost.street)),
            skipped=self._skipped.take(self.plan.owners[self._skipped.kerb] == label),
            empty=self._empty.take(self.plan.owners[self._empty.kerb] == label),
        )

    def lost_for_size(self, label: int, lost: Pickups) -> Ints:
        """The streets of those that a smaller truck would reach."""
        if not (len(lost.street) and self.roads.too_small.any()):
            return lost.street[:0]
        return np.setdiff1d(lost.street, self._for_any_size.share_of(label).lost.street)

    @cached_property
    def _for_any_size(self) -> "Service":
        return Service(self.plan, self.route_settings, self.roads.for_any_size())

    def _main_circuit(self, label: int) -> int:
        """That which passes most of the zone's kerbs."""
        blocks, network = self.city.blocks, self.network
        edges = np.unique(edge_of(self.kerbs.row(label)))
        street = blocks.street[edges]
        states = network.states_of_arcs.take(both_ways(forward(street), backward(street)))
        served_m = np.repeat(blocks.street_m[edges], 2)[states.owners]
        on_offer = sums(network.circuit[states.items], served_m, 1)
        return int(on_offer.argmax()) if on_offer.any() else len(network.arc)

    def _drivable_whole(self, circuit: int) -> Flags:
        """By street, forward and back."""
        arcs = self.network.arc[(self.network.circuit == circuit) & self.network.is_whole]
        return np.bincount(arcs, minlength=len(self.roads.legal)).reshape(-1, 2) > 0

    def _sides(self, pickups: Pickups, drivable: Flags) -> tuple[Ints, Flags, Flags]:
        """The arc to pass each on, whether that binds, and whether it is the wrong one."""
        way, street = self.route_settings, pickups.street
        is_sided = way.collect != "both-sides"
        arm_on_left = (
            way.collect == "left-side" if is_sided else traffic_side(self.city, way).is_left
        )
        ahead, back = drivable.T
        is_forward = pickups.on_right != arm_on_left
        arc = np.where(is_forward, forward(street), backward(street))
        one_side = self.roads.one_side[street] | is_sided
        is_wrong = one_side & ~np.where(is_forward, ahead, back)
        arc = np.where(one_side, np.where(is_wrong, twin(arc), arc), forward(street))
        return arc, one_side, is_wrong
