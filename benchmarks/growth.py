"""Time and memory on generated towns of 1, 10 and 50 times the demo's size."""

from pathlib import Path

from benchmarks.measure import measured, print_header, print_row
from benchmarks.towns import write_town

DEMO_TRUCKS = 20
# The largest town has more candidates than the default limits allow.
ROOM = {"ZONIFY_MAX_CANDIDATES": "2000000", "ZONIFY_MAX_CANDIDATE_BLOCKS": "100000000"}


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
