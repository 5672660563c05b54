"""The side of the road that traffic keeps to."""

from functools import cache
from typing import NamedTuple

import numpy as np

from zonify.city.model import City, Streets
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message

# ISO 3166 codes.
KEEP_LEFT = """
AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GY HK ID IE IM IN JE JM JP KE KI KN
KY LC LK LS MO MS MT MU MV MW MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK TL TO
TT TV TZ UG VC VG VI WS ZA ZM ZW
""".split()  # noqa: SIM905
NO_COUNTRY = "ZZ"
# Northern Vietnam has Thailand's time zone. It lies east of the first, or north-east of the second.
THAILAND_EAST_LON, THAILAND_NORTH_EAST = 105.7, (102.0, 18.6)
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


@cache
def country_at(lon: float, lat: float) -> str:
    """By its time zone, as a small package has those for the whole world, with no network."""
    import tzfpy  # Only routes wait for these.
    from babel.core import get_global

    zone = tzfpy.get_tz(lon, lat)
    countries, aliases = get_global("zone_territories"), get_global("zone_aliases")
    country = countries.get(zone) or countries.get(aliases.get(zone, ""), NO_COUNTRY)
    is_beyond = lon > THAILAND_EAST_LON or (np.array([lon, lat]) > THAILAND_NORTH_EAST).all()
    return "VN" if country == "TH" and is_beyond else country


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
