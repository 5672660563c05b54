"""From flags to a project with its city, its waste, today's zones and its districts."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from zonify.actions.addresses import read_addresses
from zonify.actions.city import open_city, request_for_todays_area
from zonify.actions.operation import take_inputs_from
from zonify.actions.schedules import explain_days
from zonify.actions.today import read_districts, read_hours, read_today, weigh
from zonify.actions.waste import (
    WasteTable,
    change_assumptions,
    give_period,
    grow_waste,
    use_estimate,
    use_table,
)
from zonify.addresses.words import describe_addresses
from zonify.city.request import CityRequest, city_request
from zonify.city.streets import checked_kinds
from zonify.cli.combinations import WASTE_WORDS, flags_of_a_map, flags_of_a_zones_file
from zonify.cli.flags import flags_given, given, present, value_of
from zonify.cli.schedules import notes_on_days
from zonify.cli.streams import with_stream_asked
from zonify.cli.terminal import say
from zonify.errors import InputError, ZonifyError
from zonify.plan.model import Plan
from zonify.project.file import is_project, open_project
from zonify.project.model import Project
from zonify.project.streams import find_stream
from zonify.readers.files import read_file
from zonify.readers.layers import whole_file
from zonify.readers.places import Place, find_places, likeliest
from zonify.settings.addresses import AddressColumns
from zonify.settings.hours import TimesheetColumns
from zonify.settings.log import LogColumns
from zonify.settings.reading import AreasReading, TableReading, WasteColumns, ZonesReading
from zonify.settings.streets import MapSettings, StreetColumns
from zonify.settings.waste import Assumptions, Planning
from zonify.support.progress import ProgressCallback
from zonify.text.messages import Message

STORED = "stored"  # As --today: the zones of today that the project holds.
DAY_VALUE = "--today-day-value"


class Inputs(NamedTuple):
    project: Project
    start: Plan | None  # That of --today, if it names a project.
    notes: list[Message]


def inputs_from(options: Namespace, progress: ProgressCallback) -> Inputs:
    today = value_of(options, "--today")
    saved, todays = _project_in(options.city), None if today == STORED else _project_in(today)
    if saved and (flags := flags_of_a_map(options)):
        raise InputError("A project has its own service area; leave out {flag}.", flag=flags[0])
    if todays and (flags := flags_of_a_zones_file(options)):
        raise InputError("{flag} is for a file of zones, and not for a project.", flag=flags[0])
    project = saved or open_city(_request(options, progress), progress=progress)
    project, notes = with_stream_asked(project, options, is_saved=bool(saved))
    has_zones_file = today not in (None, "", STORED) and not todays
    flags = [flag for flag in flags_given(options, ZonesReading, "today-") if flag != DAY_VALUE]
    if today == STORED and flags:
        raise InputError("{flag} is for a file of zones, and not for a project.", flag=flags[0])
    if value_of(options, "--today-area"):
        project = _with_today(project, options) if has_zones_file else project
        project = open_city(request_for_todays_area(project), project, progress=progress)
    project = _with_waste(_with_addresses(project, options), options)
    notes += describe_addresses(project.city.addresses) if project.city.addresses else []
    project = project if options.days is None else give_period(project, options.days)
    if has_zones_file:
        project = _with_today(project, options)
    elif value_of(options, DAY_VALUE):
        with flags_start_with("today-"):
            project = explain_days(project, given(options, ZonesReading, "today-")["day_values"])
    project = _with_districts(_timed(_weighed(project, options), options), options)
    notes += _columns_read(project) if has_zones_file else []
    notes += notes_on_days(project.today) if project.today and today and not todays else []
    if todays is None:
        return Inputs(project, None, notes)
    todays = find_stream(todays, project.stream) or todays
    if todays.stream and project.stream and todays.stream != project.stream:
        notes.append(Message("The zones start from those of {name}.", name=todays.stream))
    if todays.plan is None or todays.city.key != project.city.key:
        raise InputError(
            "“{name}” has no plan of this city; give that project as the city too.",
            name=options.today,
        )
    return Inputs(project if saved else take_inputs_from(project, todays), todays.plan, notes)


@contextmanager
def flags_start_with(prefix: str, **others: str) -> Iterator[None]:
    """`others` are the options whose flags do not."""
    try:
        yield
    except ZonifyError as error:
        error.option = error.option and others.get(error.option, prefix + error.option)
        raise


def _project_in(source: str | None) -> Project | None:
    file = None if source is None or source == "demo" else read_file(source)
    return open_project(file) if file and is_project(file) else None


def _request(options: Namespace, progress: ProgressCallback) -> CityRequest:
    settings = MapSettings(**given(options, MapSettings))
    settings = replace(settings, roads=checked_kinds(list(settings.roads)))
    chosen = given(options, StreetColumns, "street-")
    chosen |= {name: dict(pairs) for name, pairs in chosen.items() if isinstance(pairs, list)}
    columns = StreetColumns(**chosen)
    request = city_request(
        options.city, options.place, options.boundary, options.centre, settings, columns
    )
    if options.place is None:
        return request
    has_houses = options.waste == "buildings" or bool(options.addresses)
    return replace(request, source=_place(options, progress), buildings=has_houses)


def _place(options: Namespace, progress: ProgressCallback) -> Place:
    matches = find_places(options.place, language=options.language, progress=progress)
    listing = [f"{n}. {match.name} ({match.kind})" for n, match in enumerate(matches, 1)]
    if options.match is not None and not 1 <= options.match <= len(matches):
        raise InputError(
            "There is no match {n}; choose one of: {choices}.", n=options.match, choices=listing
        )
    if options.match is None and len(matches) > 1:
        say(
            Message("Several places match; pick another with --match: {choices}", choices=listing),
            options.language,
        )
    return matches[options.match - 1] if options.match else likeliest(matches, options.radius_km)


def _with_addresses(project: Project, options: Namespace) -> Project:
    if options.addresses is None:
        return project
    with flags_start_with("addresses-"):
        columns = AddressColumns(**given(options, AddressColumns, "addresses-"))
        return read_addresses(project, options.addresses, columns)


def _with_waste(project: Project, options: Namespace) -> Project:
    assumed = given(options, Assumptions)
    Assumptions(**assumed)  # Even one that is not used must be a number in its range.
    if options.waste in WASTE_WORDS:
        return use_estimate(project, options.waste, assumed)
    if options.waste is None:
        by_length = "kg_per_km" in assumed
        return (
            use_estimate(project, "length", assumed)
            if by_length
            else change_assumptions(project, assumed)
        )
    reading = TableReading(**given(options, TableReading, "waste-"))
    columns = WasteColumns(**given(options, WasteColumns, "waste-"))
    with flags_start_with("waste-"):
        table = WasteTable(whole_file(options.waste), columns, reading)
        return use_table(project, table, assumed)


def _with_today(project: Project, options: Namespace) -> Project:
    with flags_start_with("today-"):
        return read_today(
            project, options.today, ZonesReading(**given(options, ZonesReading, "today-"))
        )


def _weighed(project: Project, options: Namespace) -> Project:
    if present(options, "--weighings", "--today-weight"):
        columns = LogColumns(**given(options, LogColumns, "weighings-"))
        with flags_start_with("weighings-", name="today-name"):
            return weigh(
                project,
                options.weighings,
                options.today_weight or (),
                columns,
                given(options, Planning),
            )
    return project if options.growth is None else grow_waste(project, options.growth)


def _timed(project: Project, options: Namespace) -> Project:
    if not present(options, "--timesheets", "--today-hours"):
        return project
    columns = TimesheetColumns(**given(options, TimesheetColumns, "timesheets-"))
    with flags_start_with("timesheets-", name="today-name"):
        return read_hours(project, options.timesheets, options.today_hours or (), columns)


def _with_districts(project: Project, options: Namespace) -> Project:
    if not value_of(options, "--within"):
        return project
    with flags_start_with("within-"):
        return read_districts(
            project, options.within, AreasReading(**given(options, AreasReading, "within-"))
        )


def _columns_read(project: Project) -> list[Message]:
    assert project.today and project.today.table
    reading = project.today.table.reading
    notes = (
        Message("Street names are in the column “{column}”.", column=reading.street),
        Message("Zones are named by the column “{column}”.", column=reading.name),
    )
    return [note for note in notes if note.values["column"]]
