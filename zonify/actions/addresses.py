"""Give the project its addresses. Every plan of every stream has them."""

from dataclasses import replace
from functools import cache

from zonify.actions.runs import with_each_plan
from zonify.actions.streams import with_each_stream
from zonify.addresses.load import load_addresses
from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.city.waste import Waste
from zonify.errors import InputError
from zonify.project.model import Project
from zonify.readers.files import Source
from zonify.readers.places import Place
from zonify.settings.addresses import AddressColumns
from zonify.support.progress import Monitor
from zonify.waste.carried import with_waste_of
from zonify.waste.from_addresses import BY_ADDRESSES
from zonify.waste.weighed import weighed


def read_addresses(
    project: Project, source: Source, columns: AddressColumns | None = None
) -> Project:
    return use_addresses(project, placed_on(project.city, project.origin, source, columns))


def placed_on(
    city: City, origin: CityRequest | None, source: Source, columns: AddressColumns | None
) -> City:
    """A project of format 1 or 2 kept no house numbers, but may have kept the map that has them."""
    from zonify.city.load import read_map  # It compiles kernels, which the pages never need.

    if not city.numbering.has_numbers and origin and not isinstance(origin.source, City | Place):
        numbering = read_map(origin, Monitor()).numbering.moved(city.projection.metres)
        city = replace(city, numbering=numbering.near(city.area.bounds))
    return load_addresses(city, source, columns=columns)


def remove_addresses(project: Project) -> Project:
    if any(_rests_on_them(each.city.waste) for each in project.streams):
        raise InputError(
            "The waste rests on the addresses; choose another on the Waste page first."
        )
    return use_addresses(project, replace(project.city, addresses=None))


def use_addresses(project: Project, placed: City) -> Project:
    """Those of `placed`, which has the same map. Waste that rests on them is made again."""
    addressed = cache(
        lambda city: replace(city, addresses=placed.addresses, numbering=placed.numbering)
    )

    def in_stream(stream: Project) -> Project:
        stream = with_each_plan(stream, lambda plan: plan.with_city(addressed(plan.city)))
        city = addressed(stream.city)
        return replace(stream, city=_with_new_waste(city) if _rests_on_them(city.waste) else city)

    return with_each_stream(project, in_stream)


def _rests_on_them(waste: Waste) -> bool:
    recipe = (waste.unweighed or waste).recipe
    return recipe is not None and recipe.method == BY_ADDRESSES


def _with_new_waste(city: City) -> City:
    waste = city.waste
    plain = with_waste_of(replace(city, waste=waste.unweighed or waste), city)
    return weighed(plain, waste.weighed_zones) if waste.weighed_zones else plain
