"""Zones, streets and routes as layers of shapes with fields, ready for any format."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from zonify.numeric.arrays import Shapes
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.stages import Fate
from zonify.routes.route import Route
from zonify.schedule.notation import notation
from zonify.support.road_kinds import ROAD_KINDS
from zonify.text.messages import translate

DECIMALS = 7


class Layer(NamedTuple):
    """Shapes are in WGS 84."""

    name: str
    shapes: Shapes
    rows: list[dict[str, Any]]
    credit: str


def zone_layer(plan: Plan, language: str = "en", routes: Sequence[Route] = ()) -> Layer:
    driving = {route.zone: _route_fields(route) for route in routes}
    blank = dict.fromkeys(next(iter(driving.values()), {}))
    hours = None if plan.fates else plan.hours
    has_types = any(zone.truck_type for zone in plan.zones)
    has_named_trucks = any(zone.truck_name for zone in plan.zones)
    rows = [
        {
            "zone": zone.number,
            "name": zone.name,
            "area_km2": round(zone.area_km2, 4),
            "street_km": round(zone.street_km, 3),
            "load_kg": round(zone.load, 3),
            "load_unit": plan.city.waste.unit,
            "corners": zone.corners,
            "outline": translate(outline, language),
            **({} if hours is None else {"hours": round(float(hours[zone.number - 1]), 2)}),
            **driving.get(zone.number, blank),
            "legs": zone.legs,
            "convexity": round(zone.convexity, 2),
            "across_km": round(zone.across_km, 2),
            **({} if zone.households is None else {"households": zone.households}),
            **({"truck_type": zone.truck_type} if has_types else {}),
            **(_day_fields(zone) if plan.schedules else {}),
            **({"truck_name": translate(zone.truck_name, language)} if has_named_trucks else {}),
            **(_fate_fields(plan.fates[zone.number - 1]) if plan.fates else {}),
        }
        for zone, outline in zip(plan.zones, plan.outlines, strict=True)
    ]
    shapes = rounded(np.array([zone.geometry for zone in plan.zones], object))
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = shapely.make_valid(shapes[broken], method="structure", keep_collapsed=False)
    return Layer("zones", shapely.orient_polygons(shapes), rows, plan.city.credit)


def street_layer(plan: Plan) -> Layer:
    """Left and right are as seen along the line. A side with no kerb to serve has no zone."""
    city, blocks = plan.city, plan.city.blocks
    edges = np.flatnonzero(blocks.street_m > 0)
    zones = np.where(blocks.kerb_m > 0, plan.owners + 1, 0).reshape(-1, 2)[edges].tolist()
    loads = plan.collected_city.waste.load.reshape(-1, 2)[edges].round(3).tolist()
    rows = [
        {
            "name": city.names[city.streets.name[street]],
            "highway": ROAD_KINDS[city.streets.kind[street]],
            "way_id": int(city.streets.way[street]),
            "length_m": round(float(length), 1),
            "zone_left": zone[0] or None,
            "zone_right": zone[1] or None,
            "load_left": load[0],
            "load_right": load[1],
        }
        for street, length, zone, load in zip(
            blocks.street[edges], blocks.length[edges], zones, loads, strict=True
        )
    ]
    return Layer(
        "streets",
        rounded(city.projection.to_degrees(blocks.edge_shapes[edges])),
        rows,
        city.credit,
    )


def route_layer(routes: Sequence[Route], language: str = "en") -> Layer:
    rows = [
        {
            "zone": route.zone,
            **_route_fields(route),
            "unreachable": translate(route.unreachable, language),
            "trips": len(route.trips),
            "wrong_side": translate(route.wrong_side, language),
            "stops": "; ".join(route.stop_ids),
            "turn_rounds": route.turn_rounds,
        }
        for route in routes
    ]
    shapes = rounded(np.array([route.geometry for route in routes], object))
    return Layer("routes", shapes, rows, routes[0].city.credit if routes else "")


def _day_fields(zone: Zone) -> dict[str, Any]:
    frequency = zone.collections_a_week
    return {
        "day": zone.day,
        "truck": zone.truck,
        "schedule": notation(zone.schedule),
        "collections_a_week": frequency and round(frequency, 3),
    }


def _fate_fields(fate: Fate) -> dict[str, int]:
    """Flags are 1 or 0, which every format can hold."""
    return {
        "becomes": fate.becomes,
        "unreached": int(fate.unreached),
        "too_small": int(fate.too_small),
    }


def _route_fields(route: Route) -> dict[str, float]:
    return {
        "collect_km": round(route.collecting_km, 3),
        "empty_km": round(route.empty_km, 3),
        "hours": round(route.hours, 2),
    }


def rounded(shapes: Shapes) -> Shapes:
    return shapely.transform(shapes, lambda points: points.round(DECIMALS))
