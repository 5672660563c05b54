"""Time and memory on generated towns of 1, 10 and 50 times the demo's size."""

import json
from pathlib import Path

import numpy as np

from benchmarks.measure import measured, print_header, print_row
from zonify.numeric.projection import Projection

DEMO_JUNCTIONS, DEMO_TRUCKS, BLOCK_M = 2_000, 20, 110.0
# The largest town has more candidates than the default limits allow.
ROOM = {"ZONIFY_MAX_CANDIDATES": "2000000", "ZONIFY_MAX_CANDIDATE_BLOCKS": "100000000"}


def write_town(path: Path, times: int) -> int:
    """A slightly crooked grid with avenues, and one stretch in thirty missing."""
    side, random = round((DEMO_JUNCTIONS * times) ** 0.5), np.random.default_rng(0)
    ids = np.arange(side * side).reshape(side, side)
    xy = np.column_stack(np.divmod(ids.ravel(), side)) * BLOCK_M + random.normal(
        0, 3, (ids.size, 2)
    )
    places = Projection(-60.0, -36.0).degrees(xy).tolist()
    elements = [{"type": "node", "id": i, "lon": x, "lat": y} for i, (x, y) in enumerate(places)]
    for number, line in enumerate([*ids, *ids.T]):
        tags = {"highway": "residential" if number % 8 else "secondary", "name": f"Calle {number}"}
        for run in np.split(line, np.flatnonzero(random.random(side) < 1 / 30)):
            elements.append(
                {"type": "way", "id": len(elements), "nodes": run.tolist(), "tags": tags}
            )
    path.write_text(json.dumps({"elements": elements}))
    return ids.size


def report(folder: Path) -> None:
    print_header("size", "junctions", "method", "zones", "seconds", "MB", "corners", "problem")
    for times in (1, 10, 50):
        junctions = write_town(folder / "town.json", times)
        for method, flags in (("cover", ()), ("cut", ("--trucks", DEMO_TRUCKS * times))):
            run = measured(
                "zonify", "solve", folder / "town.json", "--json", *flags, environment=ROOM
            )
            figures = (
                run.get(name) for name in ("zones", "seconds", "MB", "corners_mean", "failed")
            )
            print_row([f"{times}×", junctions, method, *figures])
