"""Some usual ways of working, as starting points for the speeds and times.

SWOLF is the Solid Waste Optimization Life-cycle Framework of North Carolina State University.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from zonify.settings.routes import USUAL_SECONDS_PER_HOUSEHOLD, RouteSettings
from zonify.text.messages import Message


class WayOfWorking(NamedTuple):
    title: Message
    values: Mapping[str, Any]  # Of `RouteSettings`. Each way sets the same ones.
    source: Message


def _values(**own: Any) -> dict[str, Any]:
    names = ("collecting_kmh", "minutes_per_tonne", "minutes_per_item", "seconds_per_household")
    usual = {name: getattr(RouteSettings, name) for name in (*names, "collect")}
    return usual | {"break_minutes": 60.0} | own


WAYS_OF_WORKING = {
    "bags": WayOfWorking(
        Message("Bags, on foot"),
        _values(collecting_kmh=5.0, seconds_per_household=4.0),
        Message(
            "Both sides at once at 5 km/h, and 4 seconds a household: these are assumed. "
            "The 60 minutes of breaks are from the SWOLF collection model."
        ),
    ),
    "wheeled-bins": WayOfWorking(
        Message("Wheeled bins"),
        _values(seconds_per_household=USUAL_SECONDS_PER_HOUSEHOLD),
        Message(
            "10 seconds a bin is from the SWOLF collection model and from Durham Region, and "
            "60 minutes of breaks from SWOLF. Both sides at once at 7 km/h is assumed."
        ),
    ),
    "side-loader": WayOfWorking(
        Message("Side loader"),
        _values(
            collecting_kmh=12.0,
            seconds_per_household=USUAL_SECONDS_PER_HOUSEHOLD,
            collect="right-side",
        ),
        Message(
            "10 seconds a bin is from the SWOLF collection model and from Durham Region, and "
            "60 minutes of breaks from SWOLF. One side at a time at 12 km/h is assumed."
        ),
    ),
    "containers": WayOfWorking(
        Message("Street containers"),
        _values(collecting_kmh=15.0, minutes_per_item=1.0),
        Message(
            "A minute a container and 60 minutes of breaks are from the SWOLF collection model. "
            "15 km/h between containers is assumed, as are 10 minutes a tonne for a weight."
        ),
    ),
}
