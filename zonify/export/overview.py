"""The first page of the drivers' sheets: where each zone is, its name, its days and its truck."""

import math
from collections.abc import Sequence

import shapely
from reportlab.lib.colors import black

from zonify.export.drawing import Box, MapFrame
from zonify.export.fonts import BOLD, FONT
from zonify.export.paper import MARGIN, TOP, WARNING, WIDTH, Paper
from zonify.export.plan_map import draw_key, draw_zones, label_zones
from zonify.export.printed_table import PrintedTable
from zonify.export.streams import ShownStream
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.week_words import brief_title, roster_of, truck_title, truck_titles, week_key
from zonify.plan.words import amount_of, with_stream
from zonify.schedule.words import in_brief
from zonify.text.messages import Message
from zonify.week.rounds import colours_by_day

LEAST_MAP_HEIGHT = 400.0  # Tables that would leave less go on the next page.
LEAST_ROSTER_HEIGHT = 80.0
MOST_ROSTER_COLUMNS = 10
NAME_COLUMNS, DAY_COLUMNS = 5, 3
TYPE_SIZE = 7.5
OTHER_TRUCKS = "#ffffff"


def print_overview(
    paper: Paper,
    plan: Plan,
    zones: Sequence[Zone],
    truck: int | None,
    stream: str,
    problems: Sequence[Message],
    has_map: bool,
) -> None:
    """`zones` are those whose sheets follow. Without the map, it serves to count the pages."""
    city, numbers = plan.city, {zone.number for zone in zones}
    title = Message("Collection zones: {city}", city=city.name)
    if truck:
        title = Message("Truck {truck}: {city}", truck=truck_titles(plan)[truck], city=city.name)
    summary = Message(
        "{count} zone, {km} km of streets, {load} at each collection.",
        "{count} zones, {km} km of streets, {load} at each collection.",
        count=len(zones),
        km=round(
            sum(zone.street_km for zone in zones) if len(zones) < plan.count else city.street_km
        ),
        load=amount_of(sum(zone.load for zone in zones), city.waste.unit),
    )
    top = paper.write(with_stream(title, stream), paper.letterhead(), BOLD, 18)
    top = paper.write(summary, top, FONT, 10)
    for problem in problems:
        top = paper.write(problem, top, BOLD, 9, colour=WARNING)
    top = draw_key(paper, week_key([r for r in plan.rounds if numbers & set(r.zones)]), top)
    tables = _tables(paper, plan, zones)
    foot = MARGIN + sum(table.height for table in tables)
    is_on_one_page = top - foot >= LEAST_MAP_HEIGHT
    bottom = foot + 6 if tables and is_on_one_page else MARGIN
    if has_map:
        _draw_map(paper, plan, numbers, (MARGIN, bottom, WIDTH, top - bottom))
    if not is_on_one_page:
        paper.end_page()
    top = foot if is_on_one_page else TOP
    for table in tables:
        top = table.draw(top)
    paper.end_page()


def print_rosters(paper: Paper, streams: Sequence[ShownStream]) -> None:
    """Each stream has trucks of its own."""
    top = paper.write(Message("The other streams"), TOP, BOLD, 18)
    for stream in streams:
        if top < MARGIN + LEAST_ROSTER_HEIGHT:
            paper.end_page()
            top = TOP
        zones = Message("{count} zone", "{count} zones", count=stream.plan.count)
        title = Message("{label}: {value}", label=stream.title, value=zones)
        top = paper.write(title, top - 6, BOLD, 12)
        for table in _tables(paper, stream.plan, stream.plan.zones):
            top = table.draw(top)
    paper.end_page()


def _draw_map(paper: Paper, plan: Plan, numbers: set[int], box: Box) -> None:
    own = plan.shapes[[number - 1 for number in numbers]]
    frame = MapFrame(paper.canvas, box, shapely.total_bounds(own))
    colours = colours_by_day(plan.rounds) or [zone.colour for zone in plan.zones]
    shown = [colour if n in numbers else OTHER_TRUCKS for n, colour in enumerate(colours, 1)]
    draw_zones(paper, frame, plan.shapes, shown)
    if plan.days:
        frame.lines(
            shapely.boundary(own if len(numbers) < plan.count else plan.round_shapes), black, 1.6
        )
    label_zones(frame, plan.shapes, plan.names)
    frame.finish(plan.city.credit)


def _tables(paper: Paper, plan: Plan, zones: Sequence[Zone]) -> list[PrintedTable]:
    """Trucks against days, if that fits the page, and a list of the zones that it does not name."""
    (days, roster), tables = roster_of(plan, zones), []
    if 0 < len(days) <= MOST_ROSTER_COLUMNS:
        titles = truck_titles(plan)
        rows = [[titles[truck], *cells] for truck, cells in roster.items()]
        head = [Message("Truck"), *map(in_brief, days)]
        shares = [1.0, *[10 / len(days)] * len(days)]
        tables.append(PrintedTable(paper, head, rows, shares, TYPE_SIZE))
        zones = [zone for zone in zones if not zone.truck]
    if entries := [_entry(zone) for zone in zones if zone.name or zone.day]:
        columns = DAY_COLUMNS if any(zone.day for zone in zones) else NAME_COLUMNS
        depth = math.ceil(len(entries) / columns)
        down_columns = [entries[row::depth] for row in range(depth)]
        tables.append(PrintedTable(paper, (), down_columns, [1] * columns, TYPE_SIZE))
    return tables


def _entry(zone: Zone) -> str:
    if not zone.day:
        return brief_title(zone)
    if not zone.truck:
        return Message("{zone} · {days}", zone=brief_title(zone), days=in_brief(zone.schedule))
    return Message(
        "{zone} · {days} · truck {truck}",
        zone=brief_title(zone),
        days=in_brief(zone.schedule),
        truck=truck_title(zone),
    )
