"""From flags to settings, a city and its waste."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from typing import Any

from shapely import Geometry

from zonify.city.load import load_city
from zonify.city.model import City
from zonify.cli.terminal import say
from zonify.errors import InputError, ZonifyError
from zonify.project.file import is_project, open_project
from zonify.project.model import Project
from zonify.readers.files import read_file
from zonify.readers.places import Place, find_places, likeliest
from zonify.readers.street_columns import StreetColumns
from zonify.settings import SHARED, CoverSettings, FleetSettings, RouteSettings, Settings
from zonify.solvers.sweep import changes_for
from zonify.support.progress import ProgressCallback
from zonify.text.messages import Message
from zonify.waste.columns import WasteColumns
from zonify.waste.estimates import waste_by_buildings, waste_by_length
from zonify.waste.from_table import load_waste

COVER = (
    "min_km",
    "max_km",
    "quadrant_km",
    "max_overlap",
    "alpha",
    "clip_order",
    "merge_threshold",
    "tidy",
)
FLEET = ("trucks", "capacity", "trips", "tolerance", "balance", "week")
AREA = ("place", "boundary", "centre", "radius_km", "roads", "crs", "credit")
# The fields of StreetColumns, by the ends of their flags.
STREET_COLUMNS = {"name": "name", "direction": "direction", "class": "kind", "level": "level"}
STREET_VALUES = {"direction_value": "directions", "class_value": "kinds", "level_value": "levels"}
PEOPLE = ("kg_per_person_day", "days")
AMOUNTS = (*PEOPLE, "persons_per_household", "kg_per_litre")
TABLE = ("crs", "decimal", "encoding", "filter")


def given(options: Namespace, *names: str, prefix: str = "") -> dict[str, Any]:
    values = {name: getattr(options, prefix + name, None) for name in names}
    return {name: value for name, value in values.items() if value is not None}


def project_in(options: Namespace) -> Project | None:
    file = None if options.city in (None, "demo") else read_file(options.city)
    return open_project(file) if file and is_project(file) else None


def work_from(options: Namespace, project: Project | None) -> RouteSettings:
    """A project brings its corrections, as they are about its streets."""
    chosen = given(options, *(field.name for field in fields(RouteSettings)))
    if "tip" in chosen:
        chosen["tip"], *chosen["more_tips"] = chosen["tip"]
    if "one_side_roads" in chosen:
        chosen["one_side_roads"] = [kind.strip() for kind in chosen["one_side_roads"].split(",")]
    added: list[Any] = pairs(options.correct or [], "correct", "ACTION=LAT,LON")
    saved = project.work.corrections if project else ()
    return RouteSettings(**chosen, corrections=[*saved, *added])


def settings_from(options: Namespace, work: RouteSettings) -> Settings:
    cover, fleet, shared = (given(options, *names) for names in (COVER, FLEET, SHARED))
    varied = getattr(options, "vary", None)
    if varied == "trucks":
        fleet["trucks"] = 1
    if getattr(options, "today", None) is not None:
        if cover:
            raise clash(cover, {"today": None})
        if not {"trucks", "capacity"} & set(fleet) and options.shift_hours is None:
            fleet["trucks"] = 1  # Their own number, once they are read.
    if cover and getattr(options, "within", None):
        raise clash(cover, {"within": None})
    if cover and fleet:
        raise clash(cover, fleet)
    if fleet and varied not in (None, "trucks"):
        raise clash({f"vary {varied}": None}, fleet)
    if fleet or (options.shift_hours is not None and not cover and not varied):
        return FleetSettings(**fleet, **shared, shift_hours=options.shift_hours, work=work)
    if "quadrant_km" in cover:
        cover |= changes_for("quadrant", cover.pop("quadrant_km"))
    return CoverSettings(**cover, **shared)


def city_from(
    options: Namespace,
    project: Project | None,
    progress: ProgressCallback,
    boundary: Geometry | None = None,
) -> City:
    """A `boundary` takes the place of the flags' own."""
    area = given(options, *AREA)
    if boundary:
        area |= {"boundary": boundary}
    streets = given(options, *STREET_COLUMNS, *STREET_VALUES, prefix="street_")
    if project:
        if area or streets:
            raise InputError(
                "A project has its own service area; leave out {flag}.",
                flag=flag_of(area) if area else flag_of(streets, "street-"),
            )
        return _with_waste(project.city, options)
    if "roads" in area:
        area["roads"] = [kind.strip() for kind in area["roads"].split(",")]
    if options.place is not None and options.city is None:
        area["place"] = _place(options, progress)
    city = load_city(
        options.city,
        **area,
        columns=_street_columns(streets),
        buildings=options.waste == "buildings",
        progress=progress,
    )
    return _with_waste(city, options)


@contextmanager
def flags_start_with(prefix: str) -> Iterator[None]:
    try:
        yield
    except ZonifyError as error:
        error.option = error.option and prefix + error.option
        raise


def _street_columns(flags: dict[str, Any]) -> StreetColumns:
    chosen = {role: flags[flag] for flag, role in STREET_COLUMNS.items() if flag in flags}
    for flag, name in STREET_VALUES.items():
        option = f"street-{flag.replace('_', '-')}"
        chosen[name] = dict(pairs(flags.get(flag, []), option, "VALUE=MEANING"))
    return StreetColumns(**chosen)


def _place(options: Namespace, progress: ProgressCallback) -> Place:
    matches = find_places(options.place, language=options.language, progress=progress)
    listing = [f"{n}. {match.name} ({match.kind})" for n, match in enumerate(matches, 1)]
    if options.match is not None and not 1 <= options.match <= len(matches):
        raise InputError(
            "There is no match {n}; choose one of: {choices}.", n=options.match, choices=listing
        )
    if options.match is None and len(matches) > 1:
        say(
            Message("Several places match; pick another with --match: {choices}", choices=listing),
            options.language,
        )
    return matches[options.match - 1] if options.match else likeliest(matches, options.radius_km)


def _with_waste(city: City, options: Namespace) -> City:
    table = given(options, *TABLE, prefix="waste_")
    columns = given(options, *(field.name for field in fields(WasteColumns)), prefix="waste_")
    if options.waste in (None, "buildings") and (table or columns):
        raise InputError(
            "{flag} describes a waste table; give one with --waste.",
            flag=flag_of(table | columns, "waste-"),
        )
    if options.waste is None:
        return city if options.kg_per_km is None else waste_by_length(city, options.kg_per_km)
    if options.kg_per_km is not None:
        raise clash({"waste": None}, {"kg_per_km": None})
    if options.waste == "buildings":
        return waste_by_buildings(city, **given(options, *PEOPLE, "floor_m2_per_person"))
    with flags_start_with("waste-"):
        only: dict[str, list[str]] = {}
        for column, value in pairs(table.pop("filter", []), "filter", "COLUMN=VALUE"):
            only.setdefault(column, []).append(value)
        return load_waste(
            city,
            options.waste,
            columns=WasteColumns(**columns),
            only=only,
            **table,
            **given(options, *AMOUNTS),
        )


def pairs(texts: list[str], option: str, form: str) -> list[tuple[str, str]]:
    for text in texts:
        if "=" not in text:
            raise InputError(
                "“{value}” is not of the form {form}.", option=option, value=text, form=form
            )
    return [(text.partition("=")[0], text.partition("=")[2]) for text in texts]


def flag_of(names: dict[str, Any], prefix: str = "") -> str:
    return f"--{prefix}{next(iter(names)).replace('_', '-')}"


def clash(one: dict[str, Any], other: dict[str, Any]) -> InputError:
    return InputError(
        "{one} and {other} do not go together; leave one out.",
        one=flag_of(one),
        other=flag_of(other),
    )
