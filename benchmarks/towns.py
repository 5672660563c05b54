"""Generated towns, the same on every machine."""

import json
from pathlib import Path
from typing import NamedTuple

import numpy as np

from zonify.numeric.projection import Projection

DEMO_JUNCTIONS, BLOCK_M = 2_000, 110.0
AVENUE_EVERY = 8
SITE = Projection(-60.0, -36.0)


class Style(NamedTuple):
    crookedness_m: float
    missing_share: float  # Of the stretches between junctions.


GRID = Style(crookedness_m=3, missing_share=1 / 30)
SUBURB = Style(crookedness_m=18, missing_share=1 / 4)


def write_town(path: Path, times: float, style: Style = GRID) -> int:
    """Write a town of so many times the demo's size as Overpass JSON; return its junctions."""
    side, random = round((DEMO_JUNCTIONS * times) ** 0.5), np.random.default_rng(0)
    ids = np.arange(side * side).reshape(side, side)
    xy = np.column_stack(np.divmod(ids.ravel(), side)) * BLOCK_M
    places = SITE.degrees(xy + random.normal(0, style.crookedness_m, xy.shape)).tolist()
    elements = [{"type": "node", "id": i, "lon": x, "lat": y} for i, (x, y) in enumerate(places)]
    for number, line in enumerate([*ids, *ids.T]):
        kind = "residential" if number % AVENUE_EVERY else "secondary"
        tags = {"highway": kind, "name": f"Calle {number}"}
        for run in np.split(line, np.flatnonzero(random.random(side) < style.missing_share)):
            elements.append(
                {"type": "way", "id": len(elements), "nodes": run.tolist(), "tags": tags}
            )
    path.write_text(json.dumps({"elements": elements}))
    return ids.size


def write_towns(folder: Path) -> Path:
    """A new folder with a town of each style, for those who have no real cities at hand."""
    folder.mkdir()
    for name, style in (("grid", GRID), ("suburb", SUBURB)):
        write_town(folder / f"{name}.osm.json", 1, style)
    return folder
