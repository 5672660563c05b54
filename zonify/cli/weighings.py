"""Each weighed route's usual weight and its days, on the terminal and in --json."""

from typing import Any

from zonify.city.model import City
from zonify.cli.terminal import say
from zonify.text.messages import Message, translate
from zonify.today.weighings import weighed_routes

MOST_ROWS = 30


def weighing_figures(city: City, language: str) -> dict[str, Any]:
    entries = [
        {
            "name": route.name,
            "usual_kg": round(route.usual_kg, 1),
            "week_kg": round(route.week_kg, 1),
            "collections_a_week": route.collections_a_week,
            "days": translate(route.days, language),
            "weighed": route.weighed,
        }
        for route in weighed_routes(city)
    ]
    return {"weighings": entries} if entries else {}


def say_routes(city: City, language: str) -> None:
    """Of many, the heaviest and the lightest, which is where a misreading shows."""
    routes = weighed_routes(city)
    if not routes:
        return
    hidden = len(routes) - MOST_ROWS
    if hidden > 0:
        routes.sort(key=lambda route: -route.usual_kg)
        del routes[MOST_ROWS // 2 : -MOST_ROWS // 2]
    cells: list[list[Any]] = [
        list(routes[0].cells),
        *(list(route.cells.values()) for route in routes),
    ]
    rows = [[translate(cell, language) for cell in row] for row in cells]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.ljust if isinstance(cell, str) else str.rjust for cell in cells[1]]
    for row in rows:
        padded = (pad(text, width) for pad, text, width in zip(pads, row, widths, strict=True))
        say("  ".join(padded), language)
    if hidden > 0:
        said = Message("These are the heaviest and the lightest routes; --json has them all.")
        say(said, language)
