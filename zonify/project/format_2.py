"""Take the document of a project of format 2 to format 3."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from functools import cache

from zonify.city.model import Blocks
from zonify.findings.kinds import KINDS, STORED_SENTENCE
from zonify.findings.model import Finding, Kind
from zonify.findings.search import LIMITS_MAY_BE_EASED
from zonify.project.archive import Document
from zonify.project.format_2_loads import wastes_as_they_were
from zonify.project.format_2_routes import routes_with_parts, streets_with_rules
from zonify.project.saved_schedules import schedule_entries, schedules_of_format_2, week_of_format_2
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message
from zonify.text.names import folded

SIZES = ("height_m", "weight_t", "width_m")
USUAL_WORK = asdict(RouteSettings())


def from_format_2(document: Document) -> Document:
    """Sentences become findings, limits an operation, and all drawn zones one kind of record."""
    city, wastes = dict(document["city"]), document["wastes"]
    city["findings"] = _findings(city.pop("warnings"))
    city["streets"] = streets_with_rules(city["streets"])
    existing = [_baseline(entry) for entry in document["baselines"]]
    today = _added(existing, document["today"] and _today(document))
    sketch = _added(existing, document["sketch"] and _sketch(document))
    settings = _with_week(document["settings"])
    operations = [_projects_operation(document)]
    runs = [list(map(_with_schedules, _plans(run, wastes, operations))) for run in document["runs"]]
    weighed_zones = today if document["weighings"] and wastes[0]["unweighed"] is not None else None
    # The recipe was that of the present waste, and of the one that it was weighed from.
    with_recipe = {0, wastes[0]["unweighed"] or 0}
    wastes = [
        _renamed(waste, source="description")
        | {
            "recipe": document["recipe"] if position in with_recipe else None,
            "weighed_zones": None if position else weighed_zones,
        }
        for position, waste in enumerate(wastes)
    ]
    existing = list(map(_with_schedules, existing))
    plans = [plan for run in runs for plan in run]
    wastes = wastes_as_they_were(wastes, plans, existing, today)
    return document | {
        "city": city,
        "wastes": wastes,
        "districts": [_renamed(entry) for entry in document["districts"]],
        "operations": operations,
        "existing_zones": existing,
        "runs": runs,
        "routes": [routes_with_parts(each, city["streets"]) for each in document["routes"]],
        "run_names": [""] * len(runs),
        "trade_offs": [()] * len(runs),
        "settings": _with_merge_rule(settings) if runs else settings,
        "today": today,
        "sketch": sketch,
        "rates": document.get("rates", {}),
    }


def _added(entries: list[Document], entry: Document | None) -> int | None:
    """Its position, once it is in the list."""
    if entry is None:
        return None
    entries.append(entry)
    return len(entries) - 1


def _renamed(entry: Document, **names: str) -> Document:
    """With its notes as findings."""
    kept = {names.get(key, key): value for key, value in entry.items() if key != "notes"}
    return kept | {"findings": _findings(entry["notes"])}


def _findings(sentences: Iterable[Message]) -> tuple[Finding, ...]:
    """A sentence that no kind says any more is kept as it was."""
    found = []
    for sentence in sentences:
        kind = _kinds_by_words().get(folded(sentence.template.replace("zone {zones}", "{zones}")))
        zones = (int(zone) for zone in _zones_named(sentence) if str(zone).isdecimal())
        # The shift's length now chooses between "hour" and "hours".
        values = {"count": sentence.values.get("shift"), **sentence.values}
        found.append(
            Finding(kind, values, tuple(zones)) if kind else STORED_SENTENCE(sentence=sentence)
        )
    return tuple(found)


def _zones_named(sentence: Message) -> Sequence[str]:
    zones = sentence.values.get("zones")
    return zones if isinstance(zones, tuple | list) else ()


@cache
def _kinds_by_words() -> dict[str, Kind]:
    """A stored sentence may have had its remedy in it, or none."""
    found = {}
    for kind in KINDS.values():
        sentence = kind.sentence.plural or kind.sentence.template
        found[folded(sentence)] = kind
        found[folded(f"{sentence} {kind.remedy.template if kind.remedy else ''}")] = kind
    return found


def _baseline(entry: Document) -> Document:
    owners = None if entry["is_drawn"] else entry["owners"]
    kept = {name: entry[name] for name in ("names", "days", "shapes")}
    return kept | {"owners": owners, "weighings": None}


def _today(document: Document) -> Document:
    today, weighings = document["today"], document["weighings"]
    return _renamed(today, name="source") | {
        "days": today.get("days") or ("",) * len(today["names"]),
        "weighings": weighings and weighings | {"log": _renamed(weighings["log"])},
    }


def _sketch(document: Document) -> Document:
    sketch = document["sketch"]
    shapes = Blocks(**document["city"]["blocks"]).dissolve(sketch["labels"], len(sketch["names"]))
    return {"shapes": shapes, "names": sketch["names"], "days": sketch["days"], "weighings": None}


def _plans(
    run: Sequence[Document], wastes: Sequence[Document], operations: list[Document]
) -> Iterator[Document]:
    """What was said of a plan's hours is now worked out from them, if the plan has them."""
    are_estimates = False
    for entry, before in zip(run, (None, *run), strict=False):
        hours, notes, settings = entry.get("kerb_hours"), entry["notes"], entry["settings"]
        if hours is not None:
            notes = [note for note in notes if not _is_about_hours(note)]
        has_same_hours = hours is not None and before is not None and hours is before["kerb_hours"]
        has_moved = not isinstance(entry["owners"], dict) or bool(entry["owners"]["at"])
        are_estimates = has_same_hours and (are_estimates or has_moved)
        operation = _operation(settings.get("work", {}), settings, wastes[entry["waste"]]["unit"])
        yield {key: value for key, value in entry.items() if key != "notes"} | {
            # A plan whose only days were merged away still listed empty ones.
            "days": entry["days"] if any(entry.get("days", ())) else (),
            "recorded": (*_findings(notes), *[LIMITS_MAY_BE_EASED()] * _has_eased_limits(entry)),
            "settings": _with_merge_rule(settings),
            "hours_are_estimates": are_estimates,
            "baseline": entry.get("baseline"),
            "operation": _added(operations, operation),
        }


def _with_schedules(entry: Document) -> Document:
    """Only the text of the days was stored."""
    kept = {key: value for key, value in entry.items() if key != "days"}
    week = entry.get("settings", {}).get("week", ())
    schedules = schedules_of_format_2(entry["days"], week)
    if "settings" in entry:  # It is a plan.
        kept |= {"settings": _with_week(entry["settings"]), "is_read_anew": True}
        schedules = schedules if any(schedules) else []
    return kept | {"schedules": schedule_entries(schedules)}


def _with_week(settings: Document) -> Document:
    return (
        settings | {"week": week_of_format_2(settings["week"])} if "week" in settings else settings
    )


def _with_merge_rule(settings: Document) -> Document:
    """There was only the thesis's."""
    return settings | {"merge_rule": "smallest"} if settings.get("method") == "cover" else settings


def _has_eased_limits(plan: Document) -> bool:
    """A plan that met its cap on moves stored the limits that it reached, and not the user's."""
    settings = plan["settings"]
    is_capped = any(note.values.get("cap") for note in plan.get("notes", ()))
    return is_capped and bool(settings.get("capacity") or settings.get("shift_hours"))


def _is_about_hours(note: Message) -> bool:
    return "zones" in note.values and bool({"hours", "worst"} & note.values.keys())


def _projects_operation(document: Document) -> Document:
    """The stored way of working, with the limits of the open plan."""
    runs, current, work = document["runs"], document["current"], document["work"]
    plan = runs[current][-1] if runs else {"settings": document["settings"], "waste": 0}
    settings, routes = plan["settings"], document["routes"][current] if runs else None
    if USUAL_WORK | work == USUAL_WORK:  # A program saved it, and only the plan had one.
        work = routes["works"][0] if routes else settings.get("work", work)
    if _has_eased_limits(plan):
        settings = settings | {"capacity": None, "shift_hours": None}
    # Routes that were found for a larger truck, or with the load of one trip, must still fit.
    routed = [run[-1] for run, own in zip(runs, document["routes"], strict=True) if own]
    largest = max((each["settings"].get("capacity") or math.inf for each in routed), default=0)
    if largest > (settings.get("capacity") or 0) or (routed and work.get("trip_capacity")):
        settings = settings | {"capacity": None}
    return _operation(work, settings, document["wastes"][plan["waste"]]["unit"])


def _operation(work: Document, settings: Document, unit: str) -> Document:
    capacity, shift = settings.get("capacity"), settings.get("shift_hours")
    way = {name: value for name, value in work.items() if name not in (*SIZES, "trip_capacity")}
    return {
        "truck": {
            "count": settings.get("trucks"),
            "capacity": capacity or work.get("trip_capacity"),
            "unit": unit,
            **{name: work.get(name) for name in SIZES},
        },
        "trips": settings["trips"] if capacity else None,
        "has_shift_limit": bool(shift),
        "way_of_working": way | ({"shift_hours": shift} if shift else {}),
    }
