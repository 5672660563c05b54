"""The country that a place is in."""

from functools import cache

import numpy as np

NO_COUNTRY = "ZZ"
# Northern Vietnam has Thailand's time zone. It lies east of the first, or north-east of the second.
THAILAND_EAST_LON, THAILAND_NORTH_EAST = 105.7, (102.0, 18.6)


@cache
def country_at(lon: float, lat: float) -> str:
    """By its time zone, as a small package has those for the whole world, with no network."""
    import tzfpy  # They are slow to load.
    from babel.core import get_global

    zone = tzfpy.get_tz(lon, lat)
    countries, aliases = get_global("zone_territories"), get_global("zone_aliases")
    country = countries.get(zone) or countries.get(aliases.get(zone, ""), NO_COUNTRY)
    is_beyond = lon > THAILAND_EAST_LON or (np.array([lon, lat]) > THAILAND_NORTH_EAST).all()
    return "VN" if country == "TH" and is_beyond else country
