"""The figures by which zones are judged, from their shapes and loads alone."""

from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np
import shapely

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, Shapes, heading_of, turn_between
from zonify.outline.legs import CRUMB_M2, NEAR_M
from zonify.plan.convexity import convexities
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.text.messages import Message
from zonify.week.truck_names import name_of_truck

CORNER = np.radians(30)


@dataclass(frozen=True)
class Zone:
    """One truck's part of a plan.

    Attributes:
        number: Counted from 1.
        name: The user's name for it, or "".
        geometry: A Shapely polygon or multipolygon in WGS 84.
        area_km2: Square kilometres.
        street_km: Kilometres of street. A border street counts half, unless one truck serves both
            its sides.
        across_km: The distance between its two farthest kerbs.
        load: At one of its own collections, in the unit of the city's waste.
        corners: Turns of over 30° in its outline, but for those on the city's edge alone.
        legs: The items of its outline in words: what a driver must remember.
        convexity: Its share of all the kerb in its convex hull. A tail or a crescent scores low.
        day: Its days of collection as the user wrote them, or "".
        collections_a_week: By those days, or None if they are not known.
        truck: The number of the truck that serves it on those days, or None if it has no days.
        truck_name: That truck's name, if today's zones named their trucks, or else "".
        households: Those of its addresses, or None if the city has none.
        truck_type: The name of its type in a mixed fleet, or in today's file; or else "".
    """

    number: int
    name: str
    geometry: shapely.Geometry
    area_km2: float
    street_km: float
    load: float
    corners: int
    compactness: float
    pieces: int
    colour: str
    legs: int = 0
    convexity: float = 1.0
    day: str = ""
    truck: int | None = None
    across_km: float = 0.0
    schedule: Schedule = NO_SCHEDULE
    truck_name: str = ""
    households: int | None = None
    truck_type: str = ""

    @property
    def collections_a_week(self) -> float | None:
        return self.schedule.collections_per_week or None

    @property
    def title(self) -> Message:
        if self.name:
            return Message("Zone {number}: {name}", number=str(self.number), name=self.name)
        return Message("Zone {number}", number=str(self.number))


def measure_zones(
    city: City,
    shapes: Shapes,
    names: tuple[str, ...],
    street_m: Floats,
    across_m: Floats,
    loads: Floats,
    legs: Ints,
    colours: list[str],
    whole: shapely.Geometry,
) -> tuple[Zone, ...]:
    parts, owner = shapely.get_parts(shapes, return_index=True)
    sizeable = shapely.area(parts) >= CRUMB_M2
    tree = shapely.STRtree(shapes)
    corners = _count_corners(parts[sizeable], owner[sizeable], tree, whole)
    pieces = np.bincount(owner[sizeable], minlength=len(shapes))
    in_degrees, convexity = city.projection.to_degrees(shapes), convexities(city, shapes)
    area = shapely.area(shapes)
    compactness = 4 * np.pi * area / np.maximum(shapely.length(shapes), 1e-9) ** 2
    return tuple(
        Zone(
            number=i + 1,
            name=names[i],
            geometry=in_degrees[i],
            area_km2=float(area[i]) / 1e6,
            street_km=float(street_m[i]) / 1000,
            across_km=float(across_m[i]) / 1000,
            load=float(loads[i]),
            corners=int(corners[i]),
            compactness=float(compactness[i]),
            pieces=int(pieces[i]),
            colour=colour,
            legs=int(legs[i]),
            convexity=float(convexity[i]),
        )
        for i, colour in enumerate(colours)
    )


def summarise(zones: tuple[Zone, ...], covered: float, doubled: float) -> dict[str, float]:
    """`covered` and `doubled` are the shares of kerb in some zone, and in more than one."""
    loads = np.array([zone.load for zone in zones])
    corners, legs = [zone.corners for zone in zones], [zone.legs for zone in zones]
    return {
        "zones": len(zones),
        "legs_mean": round(float(np.mean(legs)), 2),
        "legs_max": max(legs),
        "convexity_min": round(min(zone.convexity for zone in zones), 2),
        "across_km_max": round(max(zone.across_km for zone in zones), 2),
        "corners_mean": round(float(np.mean(corners)), 2),
        "corners_max": max(corners),
        "load_dev_max_pct": round(float(np.abs(departures(loads)).max()), 2),
        "load_max": round(float(loads.max()), 2),
        "compactness": round(float(np.mean([zone.compactness for zone in zones])), 2),
        "split": sum(zone.pieces > 1 for zone in zones),
        "covered_pct": round(100 * float(covered), 2),
        "overlap_pct": round(100 * float(doubled), 2),
    }


def departures(loads: Floats) -> Floats:
    """Percent above or below the mean."""
    return 100 * (loads / loads.mean() - 1) if loads.any() else np.zeros(len(loads))


def _count_corners(
    parts: Shapes, owner: Ints, zones: shapely.STRtree, whole: shapely.Geometry
) -> Ints:
    """Turns in the simplified outline, but for those that belong to the city's edge alone."""
    rings, part = shapely.get_rings(shapely.simplify(parts, NEAR_M), return_index=True)
    xy, ring = shapely.get_coordinates(rings, return_index=True)
    steps = np.flatnonzero(ring[1:] == ring[:-1])
    heading, ring = heading_of(xy[steps + 1] - xy[steps]), ring[steps]
    previous = np.arange(len(steps)) - 1
    previous[np.diff(ring, prepend=-1) != 0] = np.flatnonzero(np.diff(ring, append=-1) != 0)
    sharp = turn_between(heading[previous], heading) > CORNER
    corners, zone = shapely.points(xy[steps[sharp]]), owner[part[ring[sharp]]]
    whole = whole.buffer(NEAR_M, quad_segs=2).buffer(-NEAR_M, quad_segs=2)  # A slit is no edge.
    edge = shapely.multilinestrings(shapely.get_exterior_ring(shapely.get_parts(whole)))
    shapely.prepare(edge)
    counted = ~shapely.dwithin(edge, corners, NEAR_M)
    outer = np.flatnonzero(~counted)
    corner, near = zones.query(corners[outer], "dwithin", NEAR_M)
    counted[outer[corner[near != zone[outer[corner]]]]] = True
    return np.bincount(zone[counted], minlength=len(zones.geometries))


def with_days(
    zones: tuple[Zone, ...],
    schedules: tuple[Schedule, ...],
    trucks: tuple[int, ...] = (),
    truck_names: tuple[str, ...] = (),
) -> tuple[Zone, ...]:
    if not schedules:
        return zones
    return tuple(
        replace(
            zone,
            day=schedule.text,
            schedule=schedule,
            truck=truck or None,
            truck_name=name_of_truck(truck_names, truck or 0),
        )
        for zone, schedule, truck in zip_longest(zones, schedules, trucks)
    )


def with_households(zones: tuple[Zone, ...], households: Floats | None) -> tuple[Zone, ...]:
    if households is None:
        return zones
    return tuple(
        replace(zone, households=round(own))
        for zone, own in zip(zones, households.tolist(), strict=True)
    )
