"""Check what a project file holds, as the kernels trust every index that they are given."""

from typing import Any

import numpy as np
import shapely

from zonify.city.addresses import Doubt, How
from zonify.city.existing import ExistingZones
from zonify.city.model import Along, City
from zonify.findings.model import Finding
from zonify.numeric.arrays import Ragged, components
from zonify.numeric.text_column import TextColumn
from zonify.plan.model import Plan
from zonify.project.model import Project
from zonify.readers.files import File
from zonify.readers.numbering import Numbering
from zonify.readers.places import Place
from zonify.readers.road_rules import NO_LIMITS
from zonify.routes.course import NO_TIP, Side
from zonify.routes.route import Route
from zonify.settings.hours import MeasuredHours
from zonify.settings.log import LOG_PERIODS
from zonify.solvers.sweep import PARAMETERS
from zonify.support.road_kinds import ROAD_KINDS

MOST_TRUCKS = 100_000
METHODS = ("length", "buildings", "addresses", "table")


def check_city(city: City) -> None:
    streets, blocks = city.streets, city.blocks
    count, edges, names = len(streets.ends), len(blocks.ends), len(city.names)
    latin = [text for name, spelling in city.latin_names for text in (name, spelling)]
    texts = (city.name, city.credit, *city.names, *latin)
    _require("names", _are_texts(texts))
    _require("service area", city.area.area > 0 and abs(city.projection.lat) <= 90)
    for what, record, size in (("streets", streets, count), ("edges", blocks, edges)):
        _check_rows(what, record.lines, 2)
        _require(what, len(record.lines.sizes) == size and record.lines.items.shape[1:] == (2,))
        _require(what, np.isfinite(record.lines.items).all())
        _check_indexes(what, record.ends, (size, 2), 0, 2 * size)
        _check_indexes(what, record.name, (size,), 0, names)
    _check_indexes("road kinds", streets.kind, (count,), 0, len(ROAD_KINDS))
    _check_indexes("way ids", streets.way, (count,), -(2**63), 2**63)
    for flags in (
        streets.oneway,
        streets.served,
        streets.closed,
        streets.doorless,
        streets.roundabout,
        streets.wide,
        streets.for_access,
    ):
        _require("street flags", flags.shape == (count,) and flags.dtype == bool)
    for limits, shape in (
        (streets.limits, (2 * count, len(NO_LIMITS))),
        (streets.max_speed_kmh, (count,)),
    ):
        _require("street limits", limits.shape == shape and (limits > 0).all())
    _require(
        "cautions", all(at in range(count) and isinstance(tag, str) for at, tag in streets.cautions)
    )
    _check_rows("turning places", streets.turning_places, 0)
    _require("turning places", len(streets.turning_places.sizes) == count)
    _check_rows("turn restrictions", streets.forbidden, 2)
    _check_indexes(
        "turn restrictions",
        streets.forbidden.items,
        streets.forbidden.items.shape[:1],
        0,
        2 * count,
    )
    _check_indexes("edges", blocks.along, (edges,), 0, len(Along))
    _check_indexes("edges", blocks.street, (edges,), -1, count)
    _check_indexes("blocks", blocks.block, (2 * edges,), -1, blocks.count)
    _require(
        "blocks", blocks.void.dtype == bool and len(np.unique(blocks.block)) == blocks.count + 1
    )
    _require("blocks", (blocks.block[blocks.following] == blocks.block).all())
    _require("blocks", components(blocks.ends.max() + 1, *blocks.ends.T).max() == 0)
    homes = city.waste.homes
    for amounts in (blocks.kerb_m, city.waste.load, *([] if homes is None else [homes])):
        _require(
            "loads", amounts.shape == (2 * edges,) and ((amounts >= 0) & (amounts < np.inf)).all()
        )
    _require("kerbs", blocks.kerb_m.any() and (blocks.street[blocks.street_m > 0] >= 0).all())
    _require("waste", city.waste.unit in ("kg", "count") and city.buildings.shape[1:] == (3,))
    _check_findings((*city.findings, *city.waste.findings))
    gaps = np.asarray(1.0 if city.waste.gap_days is None else city.waste.gap_days, float)
    _require("days of waste", gaps.shape in ((), blocks.block.shape) and bool((gaps > 0).all()))
    _require("growth", city.waste.growth_pct > -100)
    if districts := city.districts:
        _check_findings(districts.findings)
        _check_named_shapes("districts", districts.names, districts.shapes)
        _check_indexes("districts", districts.labels, (blocks.count,), 0, len(districts.names) + 1)
    if stops := city.waste.stops:
        size = len(stops.ids)
        _check_indexes("stops", stops.kerb, (size,), 0, 2 * edges)
        _require("stops", stops.xy.shape == (size, 2) and np.isfinite(stops.xy).all())
        _require("stops", stops.load.shape == (size,) and (stops.load >= 0).all())
        _require("stops", _are_texts((*stops.ids, stops.column)))


def check_numbering(numbering: Numbering) -> Numbering:
    houses, ranges, villages = numbering
    _check_rows("number ranges", ranges.lines, 2)
    for points in (houses.points, ranges.lines.items, villages.points):
        _require("house numbers", points.shape[1:] == (2,) and np.isfinite(points).all())
    for record, size in ((houses, len(houses.points)), (ranges, len(ranges.lines.sizes))):
        for column in record[1:]:
            _check_column("house numbers", column, size)
    _require("villages", _are_texts(villages.names) and (villages.radius_m > 0).all())
    _require("villages", len(villages.names) == len(villages.points) == len(villages.radius_m))
    return numbering


def check_addresses(city: City) -> None:
    if (addresses := city.addresses) is None:
        return
    size = addresses.count
    _check_indexes("addresses", addresses.kerb, (size,), -1, len(city.blocks.block))
    _check_indexes("addresses", addresses.doubts, (size,), 0, 2 * max(Doubt))
    for name in ("rows", "street", "number", "unmatched", "notes", "homes", "how"):
        _check_column("addresses", getattr(addresses, name), size)
    _require("addresses", np.isin(addresses.how, list(How)).all() and (addresses.homes >= 0).all())
    _require("addresses", addresses.xy.shape == (size, 2) and np.isfinite(addresses.xy).all())
    _require("addresses", isinstance(addresses.file, File | None))
    _check_findings(addresses.findings)


def _check_column(what: str, column: Any, size: int) -> None:
    if isinstance(column, TextColumn):
        _require(what, _are_texts(column.distinct))
        _check_indexes(what, column.position, (size,), 0, len(column.distinct))
    else:
        _require(what, column.shape == (size,))


def check_hours(measured: MeasuredHours) -> MeasuredHours:
    _check_named_shapes("measured hours", measured.names, measured.shapes)
    by_zone = np.array([measured.collections_a_week, measured.hours, measured.days], float)
    _, hours, days = by_zone
    _require("measured hours", len(hours) == len(measured.names) and (by_zone >= 0).all())
    _require("measured hours", np.isfinite(by_zone).all() and days[hours > 0].all())
    _require("measured hours", measured.spread >= 0 and (measured.error_pct or 0) >= 0)
    _check_findings(measured.findings)
    return measured


def check_route(route: Route) -> Route:
    course, stops = route.course, route.city.waste.stops
    streets, stop_count = len(route.city.streets.ends), len(stops.ids) if stops else 0
    length, visits, trips = course.arcs.shape, course.stops.shape, course.tips.shape
    _check_indexes("route", course.arcs, length, 0, 2 * streets)
    _check_indexes("route", course.side, length, 0, Side.BOTH + 1)
    _check_indexes("route", course.kerbs, course.kerbs.shape[:1], 0, len(route.city.blocks.block))
    _check_indexes("route", course.kerb_at, course.kerbs.shape, 0, len(course.arcs))
    _check_indexes("route", course.fetched, course.fetched.shape[:1], 0, streets)
    _check_indexes("route", course.fetched_at, course.fetched.shape, 0, len(course.arcs))
    _check_indexes("route", course.stops, visits, 0, stop_count)
    _check_indexes("route", course.stop_at, visits, 0, len(course.arcs))
    _check_indexes("route", course.stop_side, visits, Side.RIGHT, Side.BOTH + 1)
    _check_indexes("route", course.trip_ends, trips, 1, len(course.arcs) + 1)
    _check_indexes("route", course.tips, trips, NO_TIP, len(route.route_settings.tips))
    for amounts in (course.from_m, course.to_m, course.collect_m, course.load, course.seconds):
        _require("route", amounts.shape == length and np.isfinite(amounts).all())
    _require("route", course.tip_off_map_m.shape == trips)
    for name, listed in route.remarks._asdict().items():
        counts = {"stops": stop_count, "kerbs": len(route.city.blocks.block)}
        count = counts.get(name.rpartition("_")[2], streets)
        _check_indexes("route", listed, listed.shape[:1], 0, count)
    figures = (
        route.capacity,
        route.depot_off_map_m,
        route.tour_m,
        route.tour_hours,
        route.bound_m,
        route.detour_m,
        route.paced_hours or 0,
    )
    _require("route", all(isinstance(figure, int | float) for figure in figures))
    return route


def check_plan(plan: Plan) -> Plan:
    blocks = plan.city.blocks
    _check_indexes("zones", plan.labels, (blocks.count,), -1, plan.count)
    _check_indexes("zones", plan.owners, blocks.block.shape, -1, plan.count)
    _check_indexes("first draft", plan.first_labels, (blocks.count,), -1, blocks.count)
    _require("zones", len(np.unique(plan.labels[plan.labels >= 0])) == plan.count > 0)
    if stages := plan.stages:
        _check_rows("polygons", stages.polygons, 1)
        _check_indexes(
            "polygons", stages.polygons.items, stages.polygons.items.shape[:1], 0, blocks.count
        )
        _check_indexes("merged zones", stages.merged, (blocks.count,), 0, blocks.count)
        _require(
            "small zones",
            stages.too_small.shape == (blocks.count,) and stages.too_small.dtype == bool,
        )
    _require("days", len(plan.days) in (0, plan.count) and _are_texts(plan.days))
    is_uncounted = not plan.trucks and any(each.unread for each in plan.schedules)
    have_trucks = [truck > 0 for truck in plan.trucks]
    _require("trucks", is_uncounted or have_trucks == list(map(bool, plan.schedules)))
    _require("trucks", all(truck in range(MOST_TRUCKS) for truck in plan.trucks))
    _require("trucks", _are_texts(plan.truck_names))
    _check_findings(plan.recorded)
    hours = plan.kerb_hours
    _require("hours", hours is None or (hours.shape == blocks.block.shape and (hours >= 0).all()))
    types = plan.planned_types
    _require("types of truck", len(types) in (0, plan.count) and _are_texts(types))
    for kerbs in plan.barred_kerbs.values():
        _check_indexes("types of truck", kerbs, kerbs.shape[:1], 0, len(blocks.block))
    _require("hours", plan.day_hours >= 0)
    _require("limit on moves", isinstance(plan.max_moved, int | float | None))
    _require("locks", plan.locked <= set(range(plan.count)))
    _require("figures", all(isinstance(value, int | float) for value in plan.solver.values()))
    return plan


def check_project(project: Project) -> Project:
    if origin := project.origin:
        # Text in either place would be taken for a path on this computer.
        _require("map", isinstance(origin.source, File | Place | None))
        _require("boundary", isinstance(origin.boundary, File | shapely.Geometry | None))
    _require("streams", project.stream_position in range(len(project.other_streams) + 1))
    names = tuple(each.stream for each in project.streams)
    _require("streams", _are_texts(names) and len(set(names)) == len(names))
    for stream in project.streams:
        _require("streams", stream.same_day_as in ("", *names))
        _check_stream(stream)
    return project


def _check_stream(project: Project) -> None:
    runs = range(len(project.runs))
    _require("runs", project.current in (0, *runs) and all(run.versions for run in project.runs))
    _require("names of runs", _are_texts(tuple(run.name for run in project.runs)))
    points = (plan for run in project.runs for plan in run.trade_off)
    _require("trade-off", all(plan.baseline for plan in points))
    if recipe := project.city.waste.recipe:
        _require("waste", recipe.method in METHODS and isinstance(recipe.file, File | None))
    if project.sweep:
        rows_fit = all(isinstance(run, str) or run in runs for _, run in project.sweep.rows)
        _require("sweep", project.sweep.parameter in PARAMETERS and rows_fit)
        for size in project.sweep.sizes:
            are_numbers = all(isinstance(each, int | float | None) for each in size)
            _require("sweep", are_numbers and size.run in (None, *runs))


def check_existing(zones: ExistingZones, city: City) -> None:
    _check_named_shapes("earlier zones", zones.names, zones.shapes)
    _require("days", len(zones.days) == len(zones.names) and _are_texts(zones.days))
    for texts in (zones.trucks, zones.truck_types):
        _require("trucks", len(texts) in (0, len(zones.names)) and _are_texts(texts))
    _check_findings(zones.findings)
    if zones.owners is not None:
        _check_indexes("earlier zones", zones.owners, city.blocks.block.shape, -1, len(zones.names))
    if zones.weighings:
        log = zones.weighings.log
        is_whole = log.day.shape == log.kg.shape == (len(log.route),)
        _require("weighings", is_whole and _are_texts(log.route) and log.period in LOG_PERIODS)


def _check_findings(findings: tuple[Any, ...]) -> None:
    _require("findings", all(isinstance(finding, Finding) for finding in findings))


def _are_texts(texts: tuple[Any, ...]) -> bool:
    return all(isinstance(text, str) for text in texts)


def _check_named_shapes(what: str, names: tuple[str, ...], shapes: Any) -> None:
    _require(
        what, _are_texts(names) and len(names) == len(shapes) and shapely.is_geometry(shapes).all()
    )


def _check_rows(what: str, rows: Ragged, shortest: int) -> None:
    whole = (
        rows.starts.dtype == np.int64 and rows.starts[0] == 0 and rows.starts[-1] == len(rows.items)
    )
    _require(what, whole and (rows.sizes >= shortest).all())


def _check_indexes(what: str, array: Any, shape: tuple[int, ...], low: int, high: int) -> None:
    _require(what, array.dtype == np.int64 and array.shape == shape)
    _require(what, not array.size or low <= int(array.min()) <= int(array.max()) < high)


def _require(what: str, condition: Any) -> None:
    if not condition:
        raise ValueError(f"inconsistent {what}")
