"""Paint today's zones block by block, for an operator who has them only on paper."""

from dataclasses import replace

import numpy as np
import shapely

from zonify.actions.today import use_today
from zonify.city.existing import ExistingZones
from zonify.numeric.arrays import Ints
from zonify.project.model import Project
from zonify.schedule.model import NO_SCHEDULE
from zonify.schedule.reading import read_schedules
from zonify.text.messages import Message
from zonify.text.names import one_line

NO_ZONE = -1


def sketch_of(project: Project) -> ExistingZones:
    return project.sketch or ExistingZones(
        np.array([shapely.Polygon()], object), ("",), (NO_SCHEDULE,)
    )


def paint_blocks(project: Project, blocks: Ints, zone: int) -> Project:
    """`zone` is a position among the sketch's zones, or NO_ZONE to erase."""
    sketch, geography = sketch_of(project), project.city.blocks
    real = np.flatnonzero(~geography.void)
    middles = shapely.point_on_surface(geography.shapes[real])
    painter, painted = shapely.STRtree(middles).query(sketch.shapes, "contains")
    labels = np.full(geography.count, NO_ZONE)
    labels[real[painted]] = painter
    labels[blocks] = zone
    return use_sketch(
        project, replace(sketch, shapes=geography.dissolve(labels, len(sketch.names)))
    )


def add_painted_zone(project: Project) -> Project:
    """It has the days of the last one."""
    sketch = sketch_of(project)
    shapes = np.array([*sketch.shapes, shapely.Polygon()], object)
    return use_sketch(
        project,
        ExistingZones(shapes, (*sketch.names, ""), (*sketch.schedules, sketch.schedules[-1])),
    )


def label_painted_zone(project: Project, zone: int, field: str, text: str) -> Project:
    """`field` is "names" or "days"."""
    sketch = sketch_of(project)
    texts = list(getattr(sketch, field))
    texts[zone] = one_line(text)
    if field == "names":
        return use_sketch(project, replace(sketch, names=tuple(texts)))
    # A value that is not read as it is held has the meaning that the user gave it.
    read = read_schedules(sketch.days)
    given = {
        held.text: held for held, own in zip(sketch.schedules, read, strict=True) if held != own
    }
    schedules = tuple(given.get(each.text, each) for each in read_schedules(texts))
    return use_sketch(project, replace(sketch, schedules=schedules))


def use_sketch(project: Project, sketch: ExistingZones) -> Project:
    return replace(project, sketch=sketch)


def use_painted_zones(project: Project) -> Project:
    sketch = sketch_of(project)
    used = np.flatnonzero(~shapely.is_empty(sketch.shapes)).tolist()
    return use_today(project, sketch.only(used, Message("painted zones")))
