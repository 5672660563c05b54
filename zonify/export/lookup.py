"""“When is my collection?”: one web page that needs no server and no network."""

from collections.abc import Iterator
from typing import Any

import jinja2
import numpy as np
import shapely

from zonify.export.plan_map import middles_of
from zonify.export.web_map import LEAFLET, STATIC, credit_html, packed_lines, street_data
from zonify.findings.files import NO_DAY_PROMISED, ZONES_WITHOUT_DAYS
from zonify.findings.model import Finding
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of
from zonify.outline.stretches import OUTSIDE_THE_AREA, Stretch, stretches_of
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.week_words import week_key
from zonify.routes.coverage import coverage_of
from zonify.routes.pins import pins_on
from zonify.schedule.model import NO_SCHEDULE
from zonify.schedule.words import in_full
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message, first_few, translate
from zonify.week.rounds import colours_by_day

SURROUNDINGS_M = 300.0
NOT_SERVED = -1  # In place of a zone's label.
NO_STRETCH = -1
WORDS = {
    "title": Message("When is my collection?"),
    "prompt": Message("Type your street, or tap your home on the map"),
    "noStreet": Message("No street with collection has that name. Try part of it, or the map."),
    "nearMatches": Message("No street has quite that name. Is it one of these?"),
    "choose": Message("Choose your street."),
    "more": Message("There are more; type more of the name."),
    "several": Message("It depends on where you live on this street."),
    "outside": Message("That place is outside the collection area."),
    "notServed": Message("No collection at the door."),
    "unnamed": Message("A street with no name"),
    "map": Message("Map. Move it with the arrow keys, and press Enter to choose its centre."),
    "zoomIn": Message("Zoom in"),
    "zoomOut": Message("Zoom out"),
}


def lookup_page(plan: Plan, language: str, route_settings: RouteSettings) -> bytes:
    """It promises a day only where a route collects."""
    city, coverage = plan.city, coverage_of(plan, route_settings)
    # A dead end that is collected from its mouth has its zone's answer, and a word more.
    owners = np.where(
        coverage.is_collected, plan.owners + plan.count * coverage.is_from_mouth, NOT_SERVED
    )
    streets, latin = stretches_of(city, owners), dict(city.latin_names)
    answers = {zone.number - 1: _answer(zone, bool(plan.days)) for zone in plan.zones}
    at_the_mouth = {
        plan.count + label: Message(
            "{answer}. The truck stops at the entrance to the dead end.", answer=answer
        )
        for label, answer in answers.items()
    }
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters["said"] = lambda text: translate(text, language)
    page = environment.from_string((STATIC / "lookup.html").read_text("utf-8")).render(
        language=language,
        city=city,
        words=WORDS,
        credit=credit_html(city),
        key=week_key(plan.rounds),
        streets=[
            {"name": city.names[name], "latin": latin.get(city.names[name]), "stretches": own}
            for name, own in streets.items()
        ],
        answers=answers
        | at_the_mouth
        | {
            NOT_SERVED: WORDS["notServed"],
            OUTSIDE_THE_AREA: Message("Outside the collection area."),
        },
        data={
            "words": {name: translate(text, language) for name, text in WORDS.items()},
            "streets": street_data(city, SURROUNDINGS_M),
            "zones": _zones(plan, [translate(text, language) for text in answers.values()]),
            "edges": _edges(plan, [stretch for own in streets.values() for stretch in own]),
        },
        styles=[
            file.read_text("utf-8") for file in (LEAFLET / "leaflet.css", STATIC / "lookup.css")
        ],
        scripts=[
            file.read_text("utf-8")
            for file in (
                LEAFLET / "leaflet.js",
                *(STATIC / f"{name}.js" for name in ("streets", "zone_at", "lookup_map", "lookup")),
            )
        ],
    )
    return page.encode()


def lookup_findings(plan: Plan, route_settings: RouteSettings) -> Iterator[Finding]:
    if not all(plan.zone_schedules):
        yield ZONES_WITHOUT_DAYS(count=plan.zone_schedules.count(NO_SCHEDULE))
    city, lost = plan.city, np.flatnonzero(coverage_of(plan, route_settings).is_out_of_reach)
    if len(edges := np.unique(edge_of(lost))):
        names = (
            city.names[name] or Message("an unnamed street") for name in city.blocks.name[edges]
        )
        yield NO_DAY_PROMISED(
            km=round(float(city.blocks.street_m[edges].sum()) / 1000, 2),
            names=first_few(list(dict.fromkeys(names))),
            zones=np.unique(plan.owners[lost]) + 1,
            **pins_on(city, edges),
        )


def _answer(zone: Zone, others_have_days: bool) -> Message:
    if not zone.schedule and not others_have_days:
        return zone.title
    days = in_full(zone.schedule) or Message("Days not set")
    return Message("{days} · {zone}", days=days, zone=zone.title)


def _zones(plan: Plan, answers: list[str]) -> list[dict[str, Any]]:
    colours = colours_by_day(plan.rounds) or [zone.colour for zone in plan.zones]
    middles, rooms_m = middles_of(plan.shapes)
    return [
        {
            "rings": packed_lines(plan.city, shapely.get_rings(shapely.get_parts(shape))),
            "middle": plan.city.projection.degrees(middle[None])[0, ::-1].round(5).tolist(),
            "roomMetres": round(room_m),
            "colour": colour,
            "answer": answer,
        }
        for shape, middle, room_m, colour, answer in zip(
            plan.shapes, middles, rooms_m, colours, answers, strict=True
        )
    ]


def _edges(plan: Plan, stretches: list[Stretch]) -> dict[str, Any]:
    """The served streets, each with the stretch on either side, by its place in the page."""
    blocks = plan.city.blocks
    stretch_of: Ints = np.full(len(blocks.block), NO_STRETCH)
    for position, stretch in enumerate(stretches):
        stretch_of[stretch.kerbs] = position
    edges = np.flatnonzero(blocks.street_m > 0)
    left, right = stretch_of.reshape(-1, 2)[edges].T.tolist()
    return packed_lines(plan.city, blocks.edge_shapes[edges]) | {"left": left, "right": right}
