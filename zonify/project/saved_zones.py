"""Store existing zones with their weighings, and districts."""

from dataclasses import asdict, replace

import numpy as np

from zonify.city.existing import ExistingZones, Log, Weighings
from zonify.city.model import Districts
from zonify.project.archive import Document
from zonify.project.saved_schedules import schedule_entries, schedules_from
from zonify.settings.setting import settings_of
from zonify.settings.waste import Planning


def existing_entry(zones: ExistingZones) -> Document:
    entry = _shaped_entry(zones) | {
        "weighings": zones.weighings and _weighings_entry(zones.weighings),
        "schedules": schedule_entries(zones.schedules),
    }
    del entry["table"]
    return entry


def existing_from(entry: Document) -> ExistingZones:
    weighings = entry["weighings"] and _weighings_from(entry["weighings"])
    zones = ExistingZones(**_with_shapes(entry))
    return replace(zones, weighings=weighings, schedules=schedules_from(entry["schedules"]))


def districts_entry(districts: Districts) -> Document:
    return _shaped_entry(districts)


def districts_from(entry: Document) -> Districts:
    return Districts(**_with_shapes(entry))


def _shaped_entry(record: ExistingZones | Districts) -> Document:
    return record.__getstate__() | {"shapes": list(record.shapes)}


def _with_shapes(entry: Document) -> Document:
    return entry | {"shapes": np.array(entry["shapes"], object)}


def _weighings_entry(weighings: Weighings) -> Document:
    routes, route = np.unique(weighings.log.route, return_inverse=True)
    log = weighings.log._asdict() | {"route": route.astype(np.int64)}
    return asdict(weighings.planning) | {"log": log, "routes": routes.tolist()}


def _weighings_from(entry: Document) -> Weighings:
    routes, log = entry["routes"], entry["log"]
    planning = Planning(**{name: entry[name] for name in settings_of(Planning)})
    return Weighings(Log(**log | {"route": tuple(routes[n] for n in log["route"])}), planning)
