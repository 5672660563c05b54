"""Store weighings, districts, and the zones that plans began as."""

from typing import Any

import numpy as np

from zonify.city.model import Districts
from zonify.plan.changes import Baseline
from zonify.waste.log import Log
from zonify.waste.weighed import Weighings

Entry = dict[str, Any]


def shaped_entry(record: Baseline | Districts) -> Entry:
    return record.__getstate__() | {"shapes": list(record.shapes)}


def with_shapes(entry: Entry) -> Entry:
    return entry | {"shapes": np.array(entry["shapes"], object)}


def weighings_entry(weighings: Weighings | None) -> Entry | None:
    if weighings is None:
        return None
    routes, route = np.unique(weighings.log.route, return_inverse=True)
    log = weighings.log._asdict() | {"route": route.astype(np.int64)}
    return vars(weighings) | {"log": log, "routes": routes.tolist()}


def weighings_from(entry: Entry | None) -> Weighings | None:
    if entry is None:
        return None
    routes, log = entry.pop("routes"), entry.pop("log")
    return Weighings(Log(**log | {"route": tuple(routes[n] for n in log["route"])}), **entry)
