"""Towns of one-way loops. They have one legal route, so its words and figures are known by hand."""

import math
from itertools import pairwise

from tests.routes.driving import route_in
from tests.towns import Town, latlon

# For each 100 m: a minute of collecting, 12 s of driving empty, and a minute to load its 100 kg.
ROUND_NUMBERS = {
    "collecting_kmh": 6,
    "driving_kmh": 30,
    "minutes_per_tonne": 10,
    "turn_seconds": 6,
    "cross_turn_seconds": 30,
}
KG_PER_KM = 1000


def loop(*corners, names, drives=True):
    """One-way streets from each corner to the next, and back to the first. A private drive, which
    no truck enters, makes each corner a junction."""
    town = Town()
    for run, name in zip(pairwise([*corners, corners[0]]), names, strict=True):
        town.street(run, name, oneway="yes")
    for x, y in corners if drives else ():
        town.street([(x, y), (x - 0.17, y - 0.11)], access="private")
    return town


def rectangle():
    """Anticlockwise round 300 m by 200 m, so every turn is to the left."""
    return loop((0, 0), (3, 0), (3, 2), (0, 2), names=["Ash", "Birch", "Cedar", "Dale"])


def towards(degrees, blocks):
    """The place that lies so far from (0, 0), anticlockwise from the east."""
    angle = math.radians(degrees)
    return round(blocks * math.cos(angle), 4), round(blocks * math.sin(angle), 4)


def texts(city, **work):
    """The directions, from a depot at (0, 0) unless another is given."""
    route = route_in(city, **{"depot": latlon(0, 0)} | work)[0]
    return [step.text for step in route.steps]
