"""The streets as one truck finds them, given its size and the operator's corrections."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from zonify.city.model import City, Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Ints
from zonify.numeric.half_edges import backward, forward
from zonify.numeric.memo import Memo
from zonify.readers.road_rules import Limits
from zonify.routes.network.dead_ends import NO_MOUTH, DeadEnds, Mouths
from zonify.routes.network.located import NO_KERB, NO_STREET, kerbs_at, streets_at
from zonify.settings.corrections import Correction
from zonify.settings.routes import RouteSettings
from zonify.settings.truck import TRUCK_SIZES
from zonify.support.road_kinds import WIDE

# About those of a laden three-axle collection truck.
USUAL_TRUCK = Limits(height_m=3.6, weight_t=26.0, width_m=2.55, length_m=10.0, axle_load_t=11.5)
ALONG_THE_BORDER_M = 8.0


@dataclass(frozen=True, eq=False)
class Roads:
    """All are by street, unless it is said."""

    ends: Ints
    legal: Flags  # By arc, for a truck of any size.
    too_small: Flags  # By arc.
    # By arc and measure: a usual truck would not fit, and this one's measure is not known.
    doubtful: Flags
    unsure: Flags  # It has a caution, and the operator has not opened it.
    for_access: Flags
    not_served: Flags
    skipped_kerbs: Ints  # Single kerbs that are not served.
    mouths: Mouths
    one_side: Flags
    idle: tuple[Correction, ...]  # Those that found no street, or none that they could change.

    @property
    def is_from_mouth(self) -> Flags:
        return self.mouths.junction != NO_MOUTH

    @property
    def allowed(self) -> Flags:
        return self.legal & ~self.too_small & np.repeat(~self.is_from_mouth, 2)

    @property
    def is_limited(self) -> Flags:
        """Whether anything but a barrier or a one-way rule keeps the truck out, or may do so."""
        by_arc = self.too_small | self.doubtful.any(axis=1)
        is_closed = ~self.legal.reshape(-1, 2).any(axis=1)
        return is_closed | by_arc.reshape(-1, 2).any(axis=1) | self.unsure | self.for_access

    def for_any_size(self) -> "Roads":
        return replace(self, too_small=np.zeros_like(self.too_small))


_roads: Memo[Roads] = Memo(4)


def roads_for(city: City, route_settings: RouteSettings) -> Roads:
    key = city.streets, city.blocks, route_settings
    return _roads.get(key, lambda: _corrected(city, route_settings))


def _corrected(city: City, route_settings: RouteSettings) -> Roads:
    """Of two corrections that disagree, the later holds."""
    streets = city.streets
    size = np.array([getattr(route_settings, name) for name in TRUCK_SIZES], float)
    too_small = np.count_nonzero(streets.limits < size, axis=1) > 0
    too_small |= np.repeat(_within(city, route_settings.keeps_out_of), 2)
    doubtful = (streets.limits < USUAL_TRUCK) & np.isnan(size)
    unsure, for_access = np.zeros_like(streets.closed), streets.for_access.copy()
    unsure[[street for street, _ in streets.cautions]] = True
    one_side = streets.of_kind(*set(route_settings.one_side_roads) - {WIDE})
    one_side |= streets.wide & (WIDE in route_settings.one_side_roads)
    runs = lines.both_ways(np.ones_like(streets.oneway), ~streets.oneway)
    ends, closed, not_served = streets.ends.copy(), streets.closed.copy(), np.zeros_like(unsure)
    corrections, idle = [Correction(*row) for row in route_settings.corrections], []
    at_streets = list(
        zip(corrections, corrected_streets(city, route_settings).tolist(), strict=True)
    )
    for correction, street in at_streets:
        action = correction.action
        if street == NO_STREET or (action in ("reverse", "two-way") and not streets.oneway[street]):
            idle.append(correction)
        elif action == "close":
            closed[street] = True
        elif action == "open":
            closed[street] = unsure[street] = for_access[street] = False
            arcs = [forward(street), backward(street)]
            too_small[arcs] = doubtful[arcs] = False
            for junction in streets.ends[street]:
                ends[np.isin(ends, sharing_a_place(streets, junction))] = junction
        elif action in ("reverse", "two-way"):
            runs[forward(street)], runs[backward(street)] = action == "two-way", True
        elif action == "not-served":
            not_served[street] = True
        elif action == "one-side":
            one_side[street] = True
    marks = [
        (row, street)
        for row, street in at_streets
        if row.action == "from-mouth" and row not in idle
    ]
    marked = np.isin(np.arange(len(ends)), [street for _, street in marks])
    mouths, under_m = Mouths.none(len(ends)), route_settings.from_mouth_under_m
    if marks or under_m:
        # A street that the operator closed is entered on foot only if it is marked for that.
        is_open = ~closed | (marked & ~streets.closed)
        mouths = DeadEnds(ends, streets.length, is_open).mouths(marked, under_m or 0)
    idle += [row for row, street in marks if mouths.junction[street] == NO_MOUTH]
    skips = [row for row in corrections if row.action == "skip-kerb" and row not in idle]
    kerbs = kerbs_at(city, [(row.lat, row.lon) for row in skips])
    idle += [row for row, kerb in zip(skips, kerbs, strict=True) if kerb == NO_KERB]
    return Roads(
        ends=ends,
        legal=runs & np.repeat(~closed, 2),
        too_small=too_small,
        doubtful=doubtful,
        unsure=unsure,
        for_access=for_access,
        not_served=not_served,
        skipped_kerbs=kerbs[kerbs != NO_KERB],
        mouths=mouths,
        one_side=one_side,
        idle=tuple(idle),
    )


def _within(city: City, areas: tuple[str, ...]) -> Flags:
    """By street. One that runs along an area's border is outside it."""
    if not areas:
        return np.zeros(len(city.streets.ends), bool)
    shapes = shapely.make_valid(city.projection.to_metres(shapely.from_wkt(areas)))
    inside = shapely.union_all(shapes).buffer(-ALONG_THE_BORDER_M)
    shapely.prepare(inside)
    middles = shapely.line_interpolate_point(city.streets.shapes, 0.5, normalized=True)
    return shapely.contains(inside, middles)


def sharing_a_place(streets: Streets, junction: int) -> Ints:
    """At a barrier, each street ends in a junction of its own."""
    places = streets.junction_points
    return np.flatnonzero((places == places[junction]).all(axis=1))


def corrected_streets(city: City, route_settings: RouteSettings) -> Ints:
    return streets_at(city, [(lat, lon) for _, lat, lon in route_settings.corrections])
