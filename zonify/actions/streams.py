"""Keep several kinds of waste in one project, and choose which is open."""

from collections.abc import Callable
from dataclasses import replace

from zonify.actions.today import read_today
from zonify.actions.waste import use_estimate
from zonify.city.even_waste import by_street_length
from zonify.errors import InputError
from zonify.project.model import Project, Stream
from zonify.project.streams import FIRST_STREAM, find_stream, stream_named
from zonify.settings.corrections import OF_THE_MAP
from zonify.settings.cover import CoverSettings
from zonify.settings.operation import Operation
from zonify.settings.reading import ZonesReading
from zonify.text.names import folded, one_line

DEMO_RECYCLING = {"kg_per_km": 200.0}
MOST_STREAMS, LONGEST_STREAM_NAME = 12, 40


def open_stream(project: Project, name: str) -> Project:
    return stream_named(project, name)


def add_stream(project: Project, name: str, first_name: str = FIRST_STREAM) -> Project:
    """It is opened. It takes the depot and the way of working, but no truck, tip, hours or waste.

    `first_name` is given to the stream that was there, if it has none.
    """
    if not project.stream:
        project = name_stream(project, first_name)
    name, position = _free_name(project, name), len(project.streams)
    if position >= MOST_STREAMS:
        raise InputError("A project holds up to {limit} streams; remove one.", limit=MOST_STREAMS)
    way = project.operation.way_of_working
    corrections = [each for each in way.corrections if each[0] in OF_THE_MAP]
    crews = project.plan.settings if project.plan else project.settings
    added = Stream(
        stream=name,
        same_day_as="",
        runs=(),
        current=0,
        settings=CoverSettings(border_streets=crews.border_streets),
        operation=Operation(
            way_of_working=replace(
                way, tip=None, more_tips=(), corrections=corrections, measured_hours=None
            )
        ),
        today=None,
        sketch=None,
        sweep=None,
        waste=by_street_length(project.city.blocks),
    )
    return replace(project, other_streams=(*project.other_streams, added)).streams[position]


def add_demo_recycling(project: Project, name: str, first_name: str) -> Project:
    """With its fictional zones of today, and less waste than the refuse."""
    added = use_estimate(add_stream(project, name, first_name), "length", DEMO_RECYCLING)
    return read_today(added, "demo", ZonesReading())


def name_stream(project: Project, name: str) -> Project:
    """The open one."""
    if name == project.stream:
        return project
    name = _free_name(project, name, may_be_own=True)
    return replace(project, stream=name, other_streams=_led_by(project, project.stream, name))


def remove_stream(project: Project) -> Project:
    """The open one, with all its plans. The first of the others is opened."""
    if not project.other_streams:
        raise InputError("A project needs one stream at least.")
    at, name = project.stream_position, project.stream
    first = replace(project, other_streams=_led_by(project, name, "")).streams[0 if at else 1]
    kept = tuple(each for each in first.other_streams if each.stream != name)
    return replace(first, other_streams=kept, stream_position=0)


def keep_same_days(project: Project, lead: str) -> Project:
    """The open stream's later plans keep to that one's weekdays. With "" they need not."""
    lead = lead and stream_named(project, lead).stream
    if lead and lead == project.stream:
        raise InputError("A stream cannot keep to its own days; name another.")
    return project if lead == project.same_day_as else replace(project, same_day_as=lead)


def with_each_stream(project: Project, action: Callable[[Project], Project]) -> Project:
    """The same one is open afterwards."""
    opened = project.stream_position
    for position in range(len(project.streams)):
        project = action(project.streams[position])
    return project.streams[opened]


def _free_name(project: Project, name: str, may_be_own: bool = False) -> str:
    name = one_line(name)
    if not folded(name) or len(name) > LONGEST_STREAM_NAME:
        raise InputError(
            "Give the stream a name of up to {limit} letters, such as recycling.",
            limit=LONGEST_STREAM_NAME,
        )
    if (taken := find_stream(project, name)) and not (may_be_own and taken is project):
        raise InputError(
            "There is a stream “{name}” already; choose another name.", name=taken.stream
        )
    return name


def _led_by(project: Project, earlier: str, name: str) -> tuple[Stream, ...]:
    return tuple(
        replace(each, same_day_as=name) if earlier and each.same_day_as == earlier else each
        for each in project.other_streams
    )
