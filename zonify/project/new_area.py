"""Take a project's inputs along to the same city with another service area or other roads."""

import shapely

from zonify.city.model import City
from zonify.plan.survey import Survey, survey_of
from zonify.project.model import Project
from zonify.waste.carried import with_waste_of


def carried_to(city: City, project: Project) -> Project:
    """The waste, the settings and today's zones. Plans are made of the old blocks, and stay."""
    city = with_waste_of(project.city, city)
    today = project.today and _moved(project.today, project.city, city)
    return Project(city, settings=project.settings, work=project.work, today=today)


def _moved(today: Survey, earlier: City, city: City) -> Survey:
    shapes = city.projection.to_metres(earlier.projection.to_degrees(today.shapes))
    names = tuple(zone.name for zone in today.zones)
    shapes = shapely.make_valid(shapes, method="structure")
    return survey_of(city, today.name, shapes, names, today.warnings)
