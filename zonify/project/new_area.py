"""Take a project's inputs along to the same city with another service area or other roads."""

from contextlib import suppress
from dataclasses import replace

import shapely

from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric.arrays import Shapes
from zonify.project.model import Project
from zonify.today.districts import with_districts
from zonify.today.measured import survey_of
from zonify.today.weighings import with_weighings
from zonify.waste.carried import with_waste_of


def carried_to(city: City, project: Project) -> Project:
    """The waste, the settings, the districts, and today's zones with their weighings. Plans are
    made of the old blocks, and stay."""
    earlier, waste, weighings = project.city, project.city.waste, project.weighings
    city = with_waste_of(replace(earlier, waste=waste.unweighed or waste), city)

    def moved(shapes: Shapes) -> Shapes:
        shapes = city.projection.to_metres(earlier.projection.to_degrees(shapes))
        return shapely.make_valid(shapes, method="structure")

    today = project.today
    if today:
        today = survey_of(
            city, today.name, moved(today.shapes), today.names, today.warnings, today.days
        )
        if weighings and waste.unweighed:
            with suppress(InputError):  # The pages then say that the weighings are not in use.
                city = with_weighings(city, today, weighings)
    if districts := earlier.districts:
        with suppress(InputError):  # The new area is in none of them.
            city = with_districts(city, districts.names, moved(districts.shapes))
    return Project(
        city,
        settings=project.settings,
        work=project.work,
        today=today,
        weighings=weighings,
        rates=project.rates,
    )
