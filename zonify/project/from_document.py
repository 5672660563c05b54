"""From the document of a project file, in the present format, to a project."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

from zonify.city.model import Blocks, City, Streets
from zonify.city.waste import Recipe, Stops, Waste
from zonify.numeric.projection import Projection
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.plan.stages import Stages
from zonify.project.archive import Document
from zonify.project.consistency import (
    check_addresses,
    check_city,
    check_existing,
    check_hours,
    check_numbering,
    check_plan,
    check_project,
    check_route,
)
from zonify.project.letterhead import Letterhead
from zonify.project.model import STREAM_FIELDS, FleetSize, Project, Run, Stream, SweepTable
from zonify.project.saved_addresses import addresses_from, numbering_from
from zonify.project.saved_routes import routes_from
from zonify.project.saved_schedules import schedules_from, trucks_of_format_2
from zonify.project.saved_settings import operation_from, settings_from
from zonify.project.saved_zones import districts_from, existing_from
from zonify.project.sources import origin_from
from zonify.project.to_document import EDITED_FIELDS
from zonify.project.undo_steps import applied
from zonify.settings.calendar import CalendarSettings
from zonify.settings.hours import MeasuredHours
from zonify.settings.rates import Rates

Item = TypeVar("Item")
# What a document that says nothing of streams, dates or a letterhead stands for.
ONE_STREAM: Document = {
    "stream": "",
    "same_day_as": "",
    "waste": 0,
    "operation": 0,
    "other_streams": (),
    "stream_position": 0,
    "calendar": {},
    "letterhead": {},
}


def project_from(document: Document, spend: Callable[[int], None]) -> Project:
    """`spend` is told of the bytes that the steps of undo take."""
    document = ONE_STREAM | document
    parts = _Parts(document)
    opened, *others = (
        _stream(parts, spend, each) for each in (document, *document["other_streams"])
    )
    project = Project(
        city=parts.city_with(document["waste"], document["city"]["districts"]),
        **{name: getattr(opened, name) for name in STREAM_FIELDS},
        other_streams=tuple(others),
        stream_position=document["stream_position"],
        origin=origin_from(document["origin"]),
        rates=Rates(**document["rates"]),
        calendar=CalendarSettings(**document["calendar"]),
        letterhead=Letterhead(**document["letterhead"]),
    )
    return check_project(project)


class _Parts:
    """What plans share, by its position in the document. A position of None gives None."""

    def __init__(self, document: Document) -> None:
        entry = dict(document["city"])
        own_districts = entry.pop("districts")
        self.existing = _by_position(map(existing_from, document["existing_zones"]))
        self.districts = _by_position(map(districts_from, document["districts"]))
        stored_hours = document.get("measured_hours", {}).items()
        self.hours = {key: check_hours(MeasuredHours(**each)) for key, each in stored_hours}
        operations = (operation_from(each, self.hours) for each in document["operations"])
        self.operations = dict(enumerate(operations))
        self.wastes = self._wastes(document["wastes"])
        kinds = {"projection": Projection, "streets": Streets, "blocks": Blocks}
        records = {name: kind(**entry[name]) for name, kind in kinds.items()}
        entry["numbering"] = check_numbering(numbering_from(entry.get("numbering")))
        entry["addresses"] = addresses_from(entry.get("addresses"))
        self._bare = City(**entry | records, waste=self.wastes[0])
        check_addresses(self._bare)
        self.city_with = cache(self._city_with)
        self.city = self.city_with(0, own_districts)
        for waste in self.wastes:
            self.city_with(waste, own_districts)
        for zones in filter(None, self.existing.values()):
            check_existing(zones, self.city)

    def _wastes(self, entries: Sequence[Document]) -> dict[int, Waste]:
        plain = {
            position: replace(
                Waste(**entry),
                stops=entry["stops"] and Stops(**entry["stops"]),
                recipe=entry["recipe"] and Recipe(**entry["recipe"]),
                weighed_zones=self.existing[entry["weighed_zones"]],
                unweighed=None,
            )
            for position, entry in enumerate(entries)
        }
        return plain | {
            position: replace(plain[position], unweighed=plain[entry["unweighed"]])
            for position, entry in enumerate(entries)
            if entry["unweighed"] is not None
        }

    def _city_with(self, waste: int, districts: int | None) -> City:
        city = replace(self._bare, waste=self.wastes[waste], districts=self.districts[districts])
        check_city(city)
        return city


def _by_position(items: Iterable[Item]) -> dict[int | None, Item | None]:
    return {None: None, **dict(enumerate(items))}


def _stream(parts: _Parts, spend: Callable[[int], None], entry: Document) -> Stream:
    runs = zip(*(entry[key] for key in ("runs", "routes", "run_names", "trade_offs")), strict=True)
    return Stream(
        stream=entry["stream"],
        same_day_as=entry["same_day_as"],
        runs=tuple(_run(parts, spend, *entries) for entries in runs),
        current=entry["current"],
        settings=settings_from(entry["settings"], parts.hours),
        operation=parts.operations[entry["operation"]],
        today=parts.existing[entry["today"]],
        sketch=parts.existing[entry["sketch"]],
        sweep=entry["sweep"] and _sweep(entry["sweep"]),
        waste=parts.wastes[entry["waste"]],
    )


def _sweep(entry: Document) -> SweepTable:
    sizes = tuple(FleetSize(*each) for each in entry.get("sizes", ()))
    return SweepTable(entry["parameter"], entry["rows"], sizes)


def _run(
    parts: _Parts,
    spend: Callable[[int], None],
    entries: Sequence[Document],
    routes: Document | None,
    name: str,
    trade_off: Sequence[Document | None],
) -> Run:
    plans = _versions(parts, entries, spend)
    points = (_versions(parts, [entry], spend)[0] if entry else plans[0] for entry in trade_off)
    found = tuple(map(check_route, routes_from(routes, plans[-1].collected_city, parts.hours)))
    return Run(plans, found, name, tuple(points))


def _versions(
    parts: _Parts, entries: Sequence[Document], spend: Callable[[int], None]
) -> tuple[Plan, ...]:
    plans: list[Plan] = []
    for entry in entries:
        solved = plans[0].labels if plans else entry["labels"]
        entry |= {
            "settings": settings_from(entry["settings"], parts.hours),
            "schedules": schedules_from(entry["schedules"]),
            "locked": frozenset(entry["locked"]),
            "stages": entry.get("stages") and Stages(**entry["stages"], solved=solved),
            "baseline": parts.existing[entry["baseline"]],
        }
        for name in EDITED_FIELDS if plans else ():
            entry[name] = applied(entry[name], getattr(plans[-1], name), spend)
        city = parts.city_with(entry.pop("waste"), entry.pop("districts", None))
        is_read_anew = entry.pop("is_read_anew", False)
        plan = Plan(Problem(city, parts.operations[entry.pop("operation")]), **entry)
        if is_read_anew:
            plan = replace(plan, trucks=trucks_of_format_2(plan.schedules, plan.loads, plan.trucks))
        plans.append(check_plan(plan))
    return tuple(plans)
