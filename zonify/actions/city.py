"""Start a project, and change its service area or its name."""

from dataclasses import replace
from functools import cache
from threading import Event

from zonify.actions.runs import with_each_plan
from zonify.actions.streams import with_each_stream
from zonify.actions.today import todays_zones
from zonify.city.rebuild import served_kinds
from zonify.city.request import CityRequest
from zonify.numeric.memory import give_back_memory
from zonify.project.model import Project
from zonify.project.new_area import carried_to
from zonify.readers.extract import Extract
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.names import one_line
from zonify.today.as_plan import area_of_zones


def open_city(
    request: CityRequest,
    earlier: Project | None = None,
    extract: Extract | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Project:
    """`earlier` is a project of the same map, whose inputs are kept. `extract` is the request's
    map, if it was read already."""
    # They compile kernels, which the pages' own process never needs.
    from zonify.city.load import city_of, read_map

    monitor = Monitor(progress, stop)
    extract = extract or read_map(request, monitor, was_downloaded=earlier is not None)
    city = city_of(request, extract, monitor)
    del extract
    give_back_memory()
    return replace(carried_to(city, earlier) if earlier else Project(city), origin=request)


def request_of(project: Project) -> CityRequest:
    """What the city can be built again from: its map, or else its own streets."""
    return project.origin or CityRequest(project.city, roads=served_kinds(project.city))


def request_for_todays_area(project: Project) -> CityRequest:
    """To serve only what today's zones cover."""
    area = area_of_zones(project.city, todays_zones(project))
    return replace(request_of(project), boundary=area, boundary_name=None)


def name_city(project: Project, name: str) -> Project:
    """A city from a file of street lines has only that file's name."""
    name = one_line(name) or project.city.name
    return (
        project
        if name == project.city.name
        else replace(project, city=replace(project.city, name=name))
    )


def credit_streets(project: Project, credit: str) -> Project:
    """Say whose the streets are, on the maps of every plan."""
    if credit == project.city.credit:
        return project
    credited = cache(lambda city: replace(city, credit=credit))

    def in_stream(stream: Project) -> Project:
        stream = with_each_plan(stream, lambda plan: plan.with_city(credited(plan.city)))
        return replace(stream, city=credited(stream.city))

    return with_each_stream(project, in_stream)
