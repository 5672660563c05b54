"""Take a project's inputs along to the same city with another service area or other roads."""

from contextlib import suppress
from dataclasses import replace

import shapely

from zonify.addresses.load import load_addresses
from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.addresses import ADDRESSES_NOT_CARRIED
from zonify.numeric.arrays import Shapes
from zonify.project.model import Project
from zonify.settings.addresses import FROM_THE_MAP
from zonify.today.districts import with_districts
from zonify.waste.carried import with_waste_of
from zonify.waste.weighed import weighed


def carried_to(city: City, project: Project) -> Project:
    """The addresses and the districts, and each stream's waste, settings, and today's zones with
    their weighings. Plans are made of the old blocks, and stay."""
    city = _with_addresses_of(project.city, city)
    streams = [_carried_stream(city, each) for each in project.streams]
    opened = streams.pop(project.stream_position)
    others = tuple(each.as_stream() for each in streams)
    return replace(opened, other_streams=others, stream_position=project.stream_position)


def _with_addresses_of(earlier: City, city: City) -> City:
    if (addresses := earlier.addresses) is None:
        return city
    try:
        return load_addresses(city, addresses.file or FROM_THE_MAP, columns=addresses.columns)
    except InputError as error:
        return replace(city, findings=(*city.findings, ADDRESSES_NOT_CARRIED(reason=error.message)))


def _carried_stream(city: City, project: Project) -> Project:
    earlier, waste = project.city, project.city.waste

    def moved(shapes: Shapes) -> Shapes:
        shapes = city.projection.to_metres(earlier.projection.to_degrees(shapes))
        return shapely.make_valid(shapes, method="structure")

    def carried(zones: ExistingZones | None) -> ExistingZones | None:
        return zones and replace(zones, shapes=moved(zones.shapes))

    plain = waste.unweighed if waste.unweighed and waste.weighed_zones else waste
    city = replace(with_waste_of(replace(earlier, waste=plain), city), name=earlier.name)
    if weighed_zones := carried(waste.weighed_zones):
        with suppress(InputError):  # A finding then says that the weighings are not in use.
            city = weighed(city, weighed_zones)
    if districts := earlier.districts:
        with suppress(InputError):  # The new area is in none of them.
            city = with_districts(city, districts.names, moved(districts.shapes))
    today = project.today and replace(project.today, weighings=project.weighings)
    return Project(
        city,
        settings=project.settings,
        operation=project.operation,
        today=carried(today),
        rates=project.rates,
        calendar=project.calendar,
        letterhead=project.letterhead,
        stream=project.stream,
        same_day_as=project.same_day_as,
    )
