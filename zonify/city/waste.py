"""Put the waste on the kerbs."""

from dataclasses import replace

import numpy as np
import shapely

from zonify.arrays import Floats, Ints, Ragged, Shapes, heading_of, ranks, sums
from zonify.city.lines import points_at
from zonify.city.model import KERB_OFFSET_M, OUTSIDE, Blocks, City, Waste
from zonify.errors import InputError
from zonify.messages import Message
from zonify.settings import checked_number

KG_PER_KM = 250.0
KG_PER_PERSON_DAY = 1.0
DAYS = 2.0
FLOOR_M2_PER_PERSON = 40.0
# How far outside the service area, or from any street, a point or line still counts.
REACH_M = 100.0
SAMPLE_STEP_M = 20.0
NOWHERE = -1


def by_street_length(blocks: Blocks, kg_per_km: float = KG_PER_KM) -> Waste:
    kg_per_km = checked_number(Message("Kilograms per street kilometre"), kg_per_km, 0.0, 1e9)
    source = Message("By street length, assuming {kg} kg per km at each collection.", kg=kg_per_km)
    return Waste(blocks.kerb_m / 2000 * kg_per_km, "kg", source)


def kg_per_person(kg_per_person_day: float, days: float) -> float:
    return checked_number(
        Message("Kilograms per person per day"), kg_per_person_day, 0.0, 1000.0
    ) * checked_number(Message("Days between collections"), days, 0.01, 365.0)


def waste_by_length(city: City, kg_per_km: float = KG_PER_KM) -> City:
    """Return the city with the same waste on every kilometre of street."""
    return replace(city, waste=by_street_length(city.blocks, kg_per_km))


def waste_by_buildings(
    city: City,
    *,
    floor_m2_per_person: float = FLOOR_M2_PER_PERSON,
    kg_per_person_day: float = KG_PER_PERSON_DAY,
    days: float = DAYS,
) -> City:
    """Return the city with its waste estimated from the floor area of the map's buildings."""
    room = checked_number(Message("Floor area per person (m²)"), floor_m2_per_person, 1.0, 1e4)
    if not len(city.buildings):
        raise InputError(
            "The map has no buildings in the service area; use street length or a waste table."
        )
    kg = city.buildings[:, 2] / room * kg_per_person(kg_per_person_day, days)
    load = sums(kerb_of_points(city.blocks, city.buildings[:, :2]), kg, len(city.blocks.block))
    source = Message(
        "From {count} buildings, assuming {room} m² of floor per person, "
        "{kg} kg per person per day and {days} days between collections.",
        count=len(kg),
        room=room,
        kg=kg_per_person_day,
        days=days,
    )
    bare = city.blocks.total(city.blocks.kerb_m) @ (city.blocks.total(load) == 0)
    share = round(100 * bare / city.blocks.kerb_m.sum())
    note = Message(
        "{share}% of the streets face blocks with no mapped building, and get no waste.",
        share=share,
    )
    return replace(city, waste=Waste(load, "kg", source, (note,) if share > 20 else ()))


def kerb_of_points(blocks: Blocks, xy: Floats) -> Ints:
    """The nearest kerb of the block that holds each point, or else the nearest kerb of any."""
    kerb = np.full(len(xy), NOWHERE)
    usable = np.flatnonzero(np.isfinite(xy).all(axis=1))
    block, points = blocks.at(xy[usable]), shapely.points(xy[usable])
    served = np.flatnonzero(blocks.kerb_m > 0)
    # The last row stays empty, for points OUTSIDE.
    options = Ragged.grouped(served, blocks.block[served], blocks.count + 1)
    options = options.take(np.where(block == OUTSIDE, blocks.count, block))
    gap = shapely.distance(points[options.owners], blocks.edge_shapes[options.items >> 1])
    order = np.lexsort((gap, options.owners))
    housed = options.sizes > 0
    kerb[usable[housed]] = options.items[order[options.starts[:-1][housed]]]

    rest = np.flatnonzero(~housed)
    tree = shapely.STRtree(blocks.edge_shapes[served >> 1])
    (point, nearest), gap = tree.query_nearest(
        points[rest], return_distance=True, all_matches=False
    )
    lands = (block[rest[point]] != OUTSIDE) | (gap <= REACH_M)
    kerb[usable[rest[point[lands]]]] = served[nearest[lands]]
    return kerb


def kerb_samples(blocks: Blocks) -> tuple[Floats, Ints, Floats]:
    """Points along every served kerb: their places, their kerbs, and their shares of the kerb."""
    served = np.flatnonzero(blocks.kerb_m > 0)
    steps = np.ceil(blocks.length[served >> 1] / SAMPLE_STEP_M).astype(np.int64)
    kerb, share = np.repeat(served, steps), 1 / np.repeat(steps, steps)
    along = (ranks(steps) + 0.5) * share * blocks.length[kerb >> 1]
    before, after = (points_at(blocks.lines, kerb >> 1, along + m) for m in (-0.1, 0.1))
    ahead = heading_of(after - before) + np.pi * (kerb & 1)
    left = np.column_stack([-np.sin(ahead), np.cos(ahead)])
    return (before + after) / 2 + left * KERB_OFFSET_M, kerb, share


def kerbs_in_areas(blocks: Blocks, areas: Shapes) -> tuple[Ints, Ints, Floats]:
    """Triples of an area, a kerb and the metres of that kerb that lie in the area."""
    xy, kerb, share = kerb_samples(blocks)
    area, sample = shapely.STRtree(shapely.points(xy)).query(areas, "intersects")
    return area, kerb[sample], (share * blocks.kerb_m[kerb])[sample]
