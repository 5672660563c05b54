"""The side of the road that traffic keeps to."""

from typing import NamedTuple

import numpy as np

from zonify.city.country import NO_COUNTRY, country_at
from zonify.city.model import City, Streets
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message

# ISO 3166 codes.
KEEP_LEFT = """
AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GY HK ID IE IM IN JE JM JP KE KI KN
KY LC LK LS MO MS MT MU MV MW MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK TL TO
TT TV TZ UG VC VG VI WS ZA ZM ZW
""".split()  # noqa: SIM905
# Roundabouts tell the side of the traffic once they add up to most of a circle.
TELLING_BEND = np.radians(180)


class TrafficSide(NamedTuple):
    is_left: bool
    reason: Message

    @property
    def name(self) -> str:
        return "left" if self.is_left else "right"

    @property
    def sentence(self) -> Message:
        left = Message("Traffic keeps to the left, {reason}.", reason=self.reason)
        right = Message("Traffic keeps to the right, {reason}.", reason=self.reason)
        return left if self.is_left else right


def traffic_side(city: City, route_settings: RouteSettings) -> TrafficSide:
    if route_settings.drive_on != "auto":
        return TrafficSide(route_settings.drive_on == "left", Message("as you set it"))
    if (country := country_at(city.projection.lon, city.projection.lat)) != NO_COUNTRY:
        return TrafficSide(country in KEEP_LEFT, Message("as is the rule in this country"))
    if (is_left := roundabouts_keep_left(city.streets)) is not None:
        return TrafficSide(is_left, Message("as the map's roundabouts show"))
    return TrafficSide(route_settings.collect == "left-side", Message("which is only a guess"))


def roundabouts_keep_left(streets: Streets) -> bool | None:
    """None if they are too few to tell. Where traffic keeps left, it goes around clockwise."""
    circling = np.flatnonzero(streets.roundabout & streets.oneway)
    onward = dict(zip(streets.ends[circling, 0].tolist(), circling.tolist(), strict=True))
    bend = 0.0
    for street in circling.tolist():
        points = streets.lines.row(street)
        if (following := onward.get(int(streets.ends[street, 1]))) is not None:
            points = np.vstack([points, streets.lines.row(following)[1]])
        east, north = np.diff(points, axis=0).T
        heading = np.unwrap(np.arctan2(north, east))
        bend += heading[-1] - heading[0]
    return bool(bend < 0) if abs(bend) > TELLING_BEND else None
