"""Put the residents' page together."""

import base64
from typing import Any

import jinja2
import numpy as np
import shapely

from zonify.addresses.house_numbers import counts_from_corners
from zonify.city.address_titles import has_number_first
from zonify.export.imprint import Imprint
from zonify.export.lookup.answers import Answers, answer_data, answers_of
from zonify.export.lookup.checks import page_calendar
from zonify.export.lookup.houses import (
    PublishedHouses,
    houses_by_street,
    numbers_outside,
    published_houses,
)
from zonify.export.lookup.namesakes import ToldApart, told_apart, villages_of_streets
from zonify.export.lookup.words import OUTSIDE_WORDS, WORDS
from zonify.export.plan_map import middles_of
from zonify.export.streams import ShownStream
from zonify.export.web_map import LEAFLET, STATIC, credit_html, packed_lines, street_data
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of, is_backward
from zonify.outline.stretches import OUTSIDE_THE_AREA, Stretch, stretches_of
from zonify.plan.model import Plan
from zonify.plan.week_words import week_key
from zonify.settings.calendar import CalendarSettings
from zonify.text.messages import translate
from zonify.text.street_names import JOINED_ENDINGS, KINDS, STANDS_FOR
from zonify.week.rounds import colours_by_day

SURROUNDINGS_M = 300.0
NO_STRETCH = -1
SCRIPTS = (
    "streets",
    "zone_at",
    "lookup_map",
    "lookup_search",
    "lookup_dates",
    "lookup_cards",
    "lookup",
)


def lookup_page(
    streams: list[ShownStream], settings: CalendarSettings, language: str, imprint: Imprint
) -> bytes:
    """The map shows the first stream's zones, and every answer has all the bins."""
    plan = streams[0].plan
    named, houses = told_apart(plan.city), published_houses(plan.city)
    city, answers = named.city, answers_of(streams, houses.kerbs, houses.xy)
    streets, calendar = (
        stretches_of(city, answers.of_kerb),
        page_calendar(streams, settings, language),
    )
    stretches = [stretch for own in streets.values() for stretch in own]
    crest = imprint.letterhead.crest
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters["said"] = lambda text: translate(text, language)
    page = environment.from_string((STATIC / "lookup.html").read_text("utf-8")).render(
        language=language,
        city=city,
        imprint=imprint,
        crest=base64.b64encode(crest.data).decode() if crest else None,
        words=WORDS,
        prompt=WORDS["promptWithNumbers" if houses.streets else "prompt"],
        credit=credit_html(city),
        key=week_key(plan.rounds),
        key_title=streams[0].title * (len(streams) > 1),
        streets=[
            {"name": city.names[name], "village": named.villages.get(name), "stretches": own}
            for name, own in streets.items()
        ],
        **_in_plain_text(answers, language),
        data={
            "words": {name: translate(text, language) for name, text in WORDS.items()},
            "spelling": {"short": STANDS_FOR, "endings": JOINED_ENDINGS, "kinds": sorted(KINDS)},
            "villages": sorted(set(city.numbering.villages.names)),
            "streets": street_data(city, SURROUNDINGS_M),
            "zones": _zones(plan),
            "edges": _edges(plan, stretches),
            "list": _street_list(named, streets, houses, answers, language),
            "stretchAnswers": [max(stretch.owner, NO_STRETCH) for stretch in stretches],
            "streams": [stream.title for stream in streams],
            "numberFirst": bool(houses.streets) and has_number_first(city),
            "firstDay": calendar.span.first.isoformat(),
            "planFrom": settings.plan_from,
            "knowsHolidays": calendar.knows_holidays,
            **answer_data(answers, calendar, language),
        },
        styles=[
            file.read_text("utf-8") for file in (LEAFLET / "leaflet.css", STATIC / "lookup.css")
        ],
        scripts=[
            file.read_text("utf-8")
            for file in (LEAFLET / "leaflet.js", *(STATIC / f"{name}.js" for name in SCRIPTS))
        ],
    )
    return page.encode()


def _in_plain_text(answers: Answers, language: str) -> dict[str, dict[int, str]]:
    texts, changes = {OUTSIDE_THE_AREA: translate(OUTSIDE_WORDS, language)}, {}
    for position, bins in enumerate(answers.distinct):
        texts[position] = "; ".join(translate(each.text, language) for each in bins)
        changes[position] = " ".join(translate(b.change, language) for b in bins if b.change)
    return {"answers": texts, "changes": changes}


def _street_list(
    named: ToldApart,
    streets: dict[int, list[Stretch]],
    houses: PublishedHouses,
    answers: Answers,
    language: str,
) -> list[dict[str, Any]]:
    """In the order of the page's own list, and then the streets that have only houses. A house's
    kerb counts along the page's edges, left and right in turn."""
    city, latin = named.city, dict(named.city.latin_names)
    numbers, served = houses_by_street(city, houses), np.cumsum(city.blocks.street_m > 0) - 1
    outside, lies_in = numbers_outside(city), villages_of_streets(city)
    kerbs = 2 * served[edge_of(houses.kerbs)] + is_backward(houses.kerbs)

    def entry(key: int | str) -> dict[str, Any]:
        name, own = key if isinstance(key, str) else city.names[key], numbers.get(key, {})
        rows = list(own.values())
        facts = {
            "name": name,
            "latin": latin.get(name),
            "village": isinstance(key, int) and translate(named.villages.get(key, ""), language),
            "stretches": len(streets[key]) if isinstance(key, int) else 0,
            "liesIn": isinstance(key, int) and lies_in.get(key),
            "numbers": list(own),
            "outside": sorted(set(outside.get(name, ())) - set(own)),
            "kerbs": kerbs[rows].tolist(),
            "answers": answers.of_house[rows].tolist(),
            "offStreet": [at for at, row in enumerate(rows) if houses.is_off_street[row]],
            "fromCorner": bool(own) and counts_from_corners(name),
        }
        return {fact: value for fact, value in facts.items() if value}

    return [*map(entry, streets), *(entry(key) for key in numbers if isinstance(key, str))]


def _zones(plan: Plan) -> list[dict[str, Any]]:
    colours = colours_by_day(plan.rounds) or [zone.colour for zone in plan.zones]
    middles, rooms_m = middles_of(plan.shapes)
    return [
        {
            "rings": packed_lines(plan.city, shapely.get_rings(shapely.get_parts(shape))),
            "middle": plan.city.projection.degrees(middle[None])[0, ::-1].round(5).tolist(),
            "roomMetres": round(room_m),
            "colour": colour,
        }
        for shape, middle, room_m, colour in zip(
            plan.shapes, middles, rooms_m, colours, strict=True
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
    zones = blocks.sides(plan.zoned_labels).reshape(-1, 2)[edges].ravel().tolist()
    return packed_lines(plan.city, blocks.edge_shapes[edges]) | {
        "left": left,
        "right": right,
        "zones": zones,
    }
