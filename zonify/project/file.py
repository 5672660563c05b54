"""The project file: a zip of one JSON document and plain NumPy arrays (docs/project-file.md)."""

import io
import json
import os
import zipfile
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from zonify.atomic import write_files
from zonify.city.model import Blocks, City, Streets, Waste
from zonify.errors import InputError
from zonify.messages import Message
from zonify.numeric.arrays import Array, Ragged
from zonify.numeric.projection import Projection
from zonify.plan.model import Plan
from zonify.plan.survey import survey_of
from zonify.project.consistency import check_city, check_plan, check_project
from zonify.project.migrations import VERSION, check_not_newer, migrated
from zonify.project.model import Project, Run, SweepTable
from zonify.readers.files import File, Source, read_file, reading, zip_members
from zonify.settings import CoverSettings, FleetSettings, RouteSettings, Settings

FORMAT = "zonify-project"
DOCUMENT = "zonify-project.json"
STREET_FIELDS = (
    "lines",
    "ends",
    "way",
    "kind",
    "name",
    "oneway",
    "served",
    "closed",
    "doorless",
    "roundabout",
    "max_height_m",
    "max_weight_t",
    "max_width_m",
    "forbidden",
)
BLOCK_FIELDS = ("lines", "ends", "along", "street", "name", "block", "kerb_m", "void")


def save_project(project: Project, path: str | os.PathLike[str]) -> None:
    """Write a project file, which every later zonify opens.

    Args:
        project: Such as `Project(city, (Run((plan,)),))`.
        path: By custom, ending in .zonify.

    Raises:
        InputError: The plans are of different cities, or the file cannot be written. A file that
            was there stays as it was.
    """
    write_files({Path(path): project_bytes(project)})


def open_project(source: Source) -> Project:
    """Read a project file of this or any earlier format.

    Args:
        source: A path, bytes or an open binary file.

    Returns:
        The project, with its city, runs and settings.

    Raises:
        InputError: The file is no project, is damaged, or was saved by a newer zonify.
    """
    file = read_file(source)
    if not is_project(file):
        raise InputError("“{name}” is not a zonify project; choose a .zonify file.", name=file.name)
    with reading(file):
        members = {member.name: member.data for member in zip_members(file)}
        # A newer format may hold objects that cannot be decoded, so its number is read first.
        check_not_newer(json.loads(members[DOCUMENT])["version"], file.name)
        document = json.loads(members[DOCUMENT], object_hook=lambda v: _decoded(v, members))
        return _project(migrated(document))


def is_project(file: File) -> bool:
    name = DOCUMENT.encode()
    return file.data.startswith(b"PK") and (name in file.data[:100] or name in file.data[-500_000:])


def project_bytes(project: Project) -> bytes:
    arrays: dict[int, tuple[str, Array]] = {}
    document = json.dumps(_encoded(_document(project), arrays), indent=1)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr(DOCUMENT, document)
        for name, array in arrays.values():
            with archive.open(name, "w") as stream:
                np.save(stream, array, allow_pickle=False)
    return packed.getvalue()


def _document(project: Project) -> dict[str, Any]:
    city, today, sweep = project.city, project.today, project.sweep
    plans = [plan for run in project.runs for plan in run.versions]
    if any(plan.city.blocks is not city.blocks and plan.city.key != city.key for plan in plans):
        raise InputError("A project holds plans of one city; save each city's plans apart.")
    wastes = list(dict.fromkeys([city.waste, *(plan.city.waste for plan in plans)]))

    def plan_entry(plan: Plan) -> dict[str, Any]:
        kept = _fields(plan, "labels", "owners", "first_labels", "names", "notes")
        return kept | {
            "waste": wastes.index(plan.city.waste),
            "settings": _settings_entry(plan.settings),
            "locked": sorted(plan.locked),
            "solver": dict(plan.solver),
        }

    return {
        "format": FORMAT,
        "version": VERSION,
        "city": {
            **_fields(city, "name", "area", "names", "buildings", "notes", "warnings"),
            **_fields(city, "credit", "latin_names"),
            "projection": asdict(city.projection),
            "streets": _fields(city.streets, *STREET_FIELDS),
            "blocks": _fields(city.blocks, *BLOCK_FIELDS),
        },
        "wastes": [
            _fields(waste, "load", "unit", "source", "notes", "left_out") for waste in wastes
        ],
        "runs": [[plan_entry(plan) for plan in run.versions] for run in project.runs],
        "current": project.current,
        "settings": _settings_entry(project.settings),
        "work": asdict(project.work),
        "today": today
        and {
            "name": today.name,
            "shapes": list(today.shapes),
            "names": [zone.name for zone in today.zones],
            "notes": today.warnings,
        },
        "sweep": sweep and _fields(sweep, "parameter", "rows"),
    }


def _project(document: dict[str, Any]) -> Project:
    wastes = [Waste(**entry) for entry in document["wastes"]]
    entry = document["city"]
    parts = {"projection": Projection, "streets": Streets, "blocks": Blocks}
    city = City(
        **entry | {name: kind(**entry[name]) for name, kind in parts.items()}, waste=wastes[0]
    )
    cities = [city, *(replace(city, waste=waste) for waste in wastes[1:])]
    for each in cities:
        check_city(each)

    def plan_of(entry: dict[str, Any]) -> Plan:
        entry |= {"settings": _settings(entry["settings"]), "locked": frozenset(entry["locked"])}
        return check_plan(Plan(city=cities[entry.pop("waste")], **entry))

    today, sweep = document["today"], document["sweep"]
    project = Project(
        city=city,
        runs=tuple(Run(tuple(plan_of(entry) for entry in run)) for run in document["runs"]),
        current=document["current"],
        settings=_settings(document["settings"]),
        work=RouteSettings(**document["work"]),
        today=today and survey_of(city, **today | {"shapes": np.array(today["shapes"], object)}),
        sweep=sweep and SweepTable(**sweep),
    )
    return check_project(project)


def _fields(record: Any, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def _settings_entry(settings: Settings) -> dict[str, Any]:
    return {
        "method": "cover" if isinstance(settings, CoverSettings) else "fleet",
        **asdict(settings),
    }


def _settings(entry: dict[str, Any]) -> Settings:
    if entry.pop("method") == "cover":
        return CoverSettings(**entry)
    return FleetSettings(work=RouteSettings(**entry.pop("work")), **entry)


def _encoded(value: Any, arrays: dict[int, tuple[str, Array]]) -> Any:
    if isinstance(value, Message):
        return {"$message": value.template, "values": _encoded(value.values, arrays)}
    if isinstance(value, Ragged):
        return {"$rows": _encoded(list(value), arrays)}
    if isinstance(value, np.ndarray):
        return {"$array": arrays.setdefault(id(value), (f"arrays/{len(arrays)}.npy", value))[0]}
    if isinstance(value, shapely.Geometry):
        return {"$shape": shapely.to_wkb(value, hex=True)}
    if isinstance(value, dict):
        return {key: _encoded(item, arrays) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_encoded(item, arrays) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def _decoded(entry: dict[str, Any], members: dict[str, bytes]) -> Any:
    if "$message" in entry:
        return Message(entry["$message"], **entry["values"])
    if "$rows" in entry:
        return Ragged(*entry["$rows"])
    if "$array" in entry:
        array = np.load(io.BytesIO(members[entry["$array"]]), allow_pickle=False)
        kinds: dict[str, Any] = {"i": np.int64, "f": np.float64, "b": np.bool_}
        return np.ascontiguousarray(array, kinds[array.dtype.kind])
    if "$shape" in entry:
        return shapely.from_wkb(entry["$shape"])
    return {key: _tuples(value) for key, value in entry.items()}


def _tuples(value: Any) -> Any:
    return tuple(_tuples(item) for item in value) if isinstance(value, list) else value
