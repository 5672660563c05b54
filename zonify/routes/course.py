"""A route arc by arc: what is collected on each, and how long that takes."""

from enum import IntFlag
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Floats, Ints

NO_TIP = -1


class Side(IntFlag):
    """Of the truck."""

    RIGHT = 1
    LEFT = 2
    BOTH = 3


class Course(NamedTuple):
    # By position along the route.
    arcs: Ints
    # The part of the arc that is driven, in metres from its tail.
    from_m: Floats
    to_m: Floats
    side: Ints  # Where the truck collects, or 0.
    collect_m: Floats
    load: Floats
    seconds: Floats  # Turning in, driving and loading.
    # By kerb that is collected. There are none where a route visits stops.
    kerbs: Ints
    kerb_at: Ints  # A position.
    # By street of a dead end that is collected from its mouth.
    fetched: Ints
    fetched_at: Ints
    # By stop, in the order of the visits.
    stops: Ints
    stop_at: Ints  # A position.
    stop_side: Ints  # BOTH for one that is fetched.
    # By trip.
    trip_ends: Ints  # The position before which the truck is emptied.
    tips: Ints  # A position among the settings' tips; NO_TIP if there are none.
    tip_off_map_m: Floats  # There, and back if the route goes on.

    @property
    def collects(self) -> Flags:
        return (self.side > 0) | np.isin(np.arange(len(self.side)), self.fetched_at)

    @property
    def driven_m(self) -> Floats:
        return self.to_m - self.from_m


class Remarks(NamedTuple):
    """Where a route could not do just as it was asked."""

    # Streets.
    missed: Ints
    too_small: Ints  # Those of the missed that a smaller truck would reach.
    not_served: Ints
    wrong_side: Ints
    in_parts: Ints
    no_waste: Ints  # Left out for that reason.
    # Stops.
    missed_stops: Ints
    carried_stops: Ints
    wrong_side_stops: Ints
    # Kerbs.
    detour_kerbs: Ints  # They have little waste for the driving that they take.

    @property
    def has_shortfall(self) -> bool:
        """Whether a way that opens, however far off, might let the route do better."""
        return any(map(len, self._replace(no_waste=self.no_waste[:0])))


_NO_INTS, _NO_FLOATS = np.empty(0, np.int64), np.empty(0)
# The course of a zone of which no legal route reaches anything.
NOWHERE = Course(
    arcs=_NO_INTS, from_m=_NO_FLOATS, to_m=_NO_FLOATS, kerbs=_NO_INTS, kerb_at=_NO_INTS,
    fetched=_NO_INTS, fetched_at=_NO_INTS,
    side=_NO_INTS, collect_m=_NO_FLOATS, load=_NO_FLOATS, seconds=_NO_FLOATS,
    stops=_NO_INTS, stop_at=_NO_INTS, stop_side=_NO_INTS,
    trip_ends=_NO_INTS, tips=_NO_INTS, tip_off_map_m=_NO_FLOATS,
)  # fmt: skip
