"""The city's own pace, fitted to the hours that today's crews work (docs/hours.md).

A zone's hours are those of the day, which every zone has once, and those of its kerbs. Each kerb
keeps the slowness of the zone that has it today, wherever it goes.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import City
from zonify.findings.hours import LITTLE_IS_TIMED, NOTHING_IS_TIMED
from zonify.findings.model import Finding
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.memo import Memo
from zonify.routes.hours import estimated_hours
from zonify.settings.hours import MeasuredHours
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message
from zonify.waste.claims import kerb_claims
from zonify.waste.kerbs import kerb_beyond_m
from zonify.week.loads import collected_at

FEWEST_FOR_A_LINE = 8  # Zones. With fewer, the day's part is only the breaks and one tip.
# A line through hours that the map explains badly puts nearly all of them in the day's part.
MOST_DAY_SHARE = 0.4
LEAST_STREET_SHARE = 0.2  # Of a short route's hours.
SHORT_ROUTE_QUANTILE = 0.05
# Of the mean: zones are taken to differ at least so much, when there are many and when few.
LEAST_DIFFERENCE, LEAST_DIFFERENCE_OF_FEW = 0.05, 0.15
WHOLE_SHARE, LEAST_SHARE_INSIDE = 0.9, 0.25  # Of a zone's streets, in the service area.
MUCH_TIMED_PCT = 80


class Pace(NamedTuple):
    day_hours: float  # The depot, the tips and the breaks.
    kerb_hours: Floats
    is_measured: Flags  # By kerb. The others go at the city's pace.

    def hours_of(self, owners: Ints, zones: int) -> Floats:
        return self.day_hours + sums(owners, self.kerb_hours, zones)


class _Claims(NamedTuple):
    zone: Ints  # By kerb.
    inside: Floats  # By zone: the share of its streets that is in the service area.


_paces: Memo[Pace | None] = Memo(4)
_claims: Memo[_Claims] = Memo(2)


def pace_of(city: City, route_settings: RouteSettings) -> Pace | None:
    """For the loads that `city` has. It is None unless some of its streets have measured hours."""
    if (measured := route_settings.measured_hours) is None:
        return None
    key = city.key, city.waste, city.addresses, route_settings
    return _paces.get(key, lambda: _fitted(city, route_settings, measured))


def describe_pace(city: City, route_settings: RouteSettings) -> Iterator[Message]:
    pace, measured = pace_of(city, route_settings), route_settings.measured_hours
    if not (pace and measured):
        return
    yield Message(
        "Measured hours: {source}. They cover {timed} of today's {zones} zones, and {percent}% of "
        "the streets. {day} h of each route belong to the day (depot, tips and breaks), and the "
        "rest move with its streets.",
        source=measured.source,
        timed=measured.timed,
        zones=len(measured.names),
        percent=_measured_pct(city, pace),
        day=round(pace.day_hours, 1),
    )
    if measured.error_pct is None:
        yield Message("There are too few records to test how well they predict later hours.")
    else:
        yield Message(
            "The earlier records predicted the later ones within ±{percent}%, for 90% of the "
            "routes. The hours of a zone that changes are less sure.",
            percent=round(measured.error_pct),
        )


def pace_findings(city: City, route_settings: RouteSettings) -> Iterator[Finding]:
    if (measured := route_settings.measured_hours) is None:
        return
    yield from measured.findings
    if (pace := pace_of(city, route_settings)) is None:
        yield NOTHING_IS_TIMED()
    elif (percent := _measured_pct(city, pace)) < MUCH_TIMED_PCT:
        yield LITTLE_IS_TIMED(percent=percent)


def _measured_pct(city: City, pace: Pace) -> int:
    return round(100 * np.average(pace.is_measured, weights=city.blocks.kerb_m))


def _fitted(city: City, route_settings: RouteSettings, measured: MeasuredHours) -> Pace | None:
    zone, inside = _claims.get((city.key, measured), lambda: _claimed(city, measured))
    as_today = collected_at(_before_growth(city), np.append(measured.collections_a_week, 0)[zone])
    assumed = sums(zone, estimated_hours(as_today, route_settings), len(inside))
    hours = np.array(measured.hours)
    is_timed = (hours > 0) & (assumed > 0) & (inside >= LEAST_SHARE_INSIDE)
    if not is_timed.any():
        return None
    assumed, hours = assumed[is_timed] / inside[is_timed], hours[is_timed]
    day_hours = _day_hours(assumed, hours, route_settings)
    usual_slowness = (hours - day_hours).sum() / assumed.sum()
    foreseen = day_hours + usual_slowness * assumed
    noise = (measured.spread * hours) ** 2 / np.array(measured.days)[is_timed]
    believed = _shrunk(hours, foreseen, noise)
    slowness = np.full(len(inside) + 1, usual_slowness)  # The last is for a kerb in no zone.
    on_streets = np.maximum(believed - day_hours, LEAST_STREET_SHARE * believed)
    slowness[np.flatnonzero(is_timed)] = on_streets / assumed
    kerb_hours = estimated_hours(city, route_settings) * slowness[zone]
    return Pace(day_hours, kerb_hours, np.append(is_timed, False)[zone])


def _claimed(city: City, measured: MeasuredHours) -> _Claims:
    in_metres = city.projection.to_metres(np.array(measured.shapes, object))
    shapes = shapely.make_valid(in_metres, method="structure")
    zone = kerb_claims(city, shapes).owners
    inside_m = sums(zone, city.blocks.kerb_m, len(shapes))
    share = inside_m / (inside_m + kerb_beyond_m(city, shapes)).clip(1)
    return _Claims(zone, np.where(share > WHOLE_SHARE, 1, share))


def _before_growth(city: City) -> City:
    """The crews were timed with today's waste, and more takes them longer."""
    waste = city.waste
    weighings = waste.weighed_zones and waste.weighed_zones.weighings
    factor = 1 + (weighings.planning.growth if weighings else waste.growth_pct) / 100
    homes = None if waste.homes is None else waste.homes / factor
    return replace(city, waste=replace(waste, load=waste.load / factor, homes=homes))


def _day_hours(assumed: Floats, hours: Floats, route_settings: RouteSettings) -> float:
    day_hours = (route_settings.break_minutes + route_settings.tip_minutes) / 60
    if len(hours) >= FEWEST_FOR_A_LINE and assumed.std() > LEAST_DIFFERENCE * assumed.mean():
        _, with_no_streets = np.polyfit(assumed, hours, 1)
        day_hours = max(day_hours, min(with_no_streets, MOST_DAY_SHARE * hours.mean()))
    short_route = np.quantile(hours, SHORT_ROUTE_QUANTILE)
    return float(min(day_hours, (1 - LEAST_STREET_SHARE) * short_route))


def _shrunk(hours: Floats, foreseen: Floats, noise: Floats) -> Floats:
    """The fewer its records, the nearer a zone stays to what the city's pace foresees."""
    least = LEAST_DIFFERENCE if len(hours) >= FEWEST_FOR_A_LINE else LEAST_DIFFERENCE_OF_FEW
    real = max(np.var(hours - foreseen) - noise.mean(), (least * hours.mean()) ** 2)
    return foreseen + (hours - foreseen) * real / (real + noise)
