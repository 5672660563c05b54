"""A zone's route, and what is wrong with a set of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from zonify.city.model import City, Record
from zonify.messages import Message, first_few
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.half_edges import street_of
from zonify.plan.checks import numbers
from zonify.readers.access import Limits

NOTICEABLE_OFF_MAP_KM = 2.0
# About those of a laden three-axle collection truck.
USUAL_TRUCK = Limits(height_m=3.6, weight_t=26.0, width_m=2.55)


@dataclass(frozen=True, eq=False, repr=False)
class Route(Record):
    """One truck's way through its zone, from `plan_routes`.

    Attributes:
        zone: The zone's number.
        geometry: A Shapely line in WGS 84, in driving order. It is empty if no route is legal.
        collecting_km: Kilometres driven while collecting.
        empty_km: All other kilometres, those to the depot and the tip included.
        hours: Driving, loading and tipping, by the `RouteSettings`.
        tour_km: The closed route's length, without the depot and the tip.
        lower_bound_km: No closed route on the zone's streets, and the roads near them, is shorter.
        unreachable: The names of the streets of which no legal route reaches a part.
    """

    city: City
    zone: int
    arcs: Ints
    collects: Flags
    stops: tuple[int, ...]  # Positions in `arcs` before which the truck is at the tip.
    missed: Ints  # Streets that no legal route reaches.
    collecting_km: float
    empty_km: float
    hours: float
    access_hours: float
    off_map_km: float
    tour_km: float
    lower_bound_km: float

    def __repr__(self) -> str:
        return f"<Route of zone {self.zone}: {self.hours:.1f} hours>"

    @cached_property
    def points(self) -> Floats:
        if not len(self.arcs):
            return np.empty((0, 2))
        return lines.travelled_points(self.city.streets.lines, self.arcs)

    @property
    def geometry(self) -> shapely.Geometry:
        """The route in driving order, in WGS 84."""
        return shapely.LineString(self.city.projection.degrees(self.points))

    @property
    def unreachable(self) -> list[str]:
        """The names of the streets of which the route misses a part."""
        names = (self.city.names[name] for name in self.city.streets.name[self.missed])
        return list(dict.fromkeys(name or Message("an unnamed street") for name in names))

    def stretches(self) -> list[tuple[bool, Floats]]:
        """Runs of collecting and of driving empty, each with its points."""
        starts = np.flatnonzero(np.diff(self.collects, prepend=~self.collects[:1]))
        return [
            (bool(self.collects[start]), lines.travelled_points(self.city.streets.lines, run))
            for start, run in zip(starts, np.split(self.arcs, starts[1:]), strict=False)
        ]


def shift_warnings(routes: Sequence[Route], shift_hours: float) -> list[Message]:
    late = [route for route in routes if route.hours > shift_hours]
    if not late:
        return []
    return [
        Message(
            "Over the shift of {shift} hours: zone {zones}, with up to {hours} hours. "
            "Add a truck, or solve again with a shift length.",
            shift=shift_hours,
            zones=numbers(np.array([route.zone - 1 for route in late])),
            hours=round(max(route.hours for route in late), 2),
        )
    ]


def route_warnings(routes: Sequence[Route], shift_hours: float) -> list[Message]:
    warnings = shift_warnings(routes, shift_hours)
    if short := [route for route in routes if len(route.missed)]:
        missed = np.unique(np.concatenate([route.missed for route in short]))
        warnings.append(
            Message(
                "No legal route reaches {km} km of streets in zone {zones} ({names}); "
                "check their one-way rules and links in the map.",
                km=round(float(short[0].city.streets.length[missed].sum()) / 1000, 2),
                zones=numbers(np.array([route.zone - 1 for route in short])),
                names=first_few(list(dict.fromkeys(n for r in short for n in r.unreachable)), 5),
            )
        )
    warnings += _limit_warnings(routes)
    if (off_map := max((route.off_map_km for route in routes), default=0)) > NOTICEABLE_OFF_MAP_KM:
        warnings.append(
            Message(
                "The depot or the tip lies off the map's roads; up to {km} km of each route are "
                "estimated from the straight distance, and not drawn.",
                km=round(off_map, 1),
            )
        )
    return warnings


def _limit_warnings(routes: Sequence[Route]) -> list[Message]:
    if not routes:
        return []
    city, streets = routes[0].city, routes[0].city.streets
    driven = np.unique(street_of(np.concatenate([route.arcs for route in routes])))
    limits = np.column_stack([streets.max_height_m, streets.max_weight_t, streets.max_width_m])
    found: dict[Message, None] = {}
    for index, measure in np.argwhere(limits[driven] < USUAL_TRUCK).tolist():
        street, name = driven[index], city.names[streets.name[driven[index]]]
        values = {
            "street": name or Message("an unnamed street"),
            "limit": round(limits[street, measure], 2),
        }
        said = (
            Message("{street} ({limit} m high)", **values),
            Message("{street} ({limit} t)", **values),
            Message("{street} ({limit} m wide)", **values),
        )
        found[said[measure]] = None
    warning = Message(
        "Routes do not avoid limits on height, weight or width; check that the trucks fit: "
        "{streets}.",
        streets=first_few(list(found)),
    )
    return [warning] if found else []
