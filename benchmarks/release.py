"""The whole command, in turns with that of an earlier checkout."""

from pathlib import Path
from statistics import median

from benchmarks.measure import measured, print_header, print_row

THIS_CHECKOUT = Path(__file__).parents[1]


def environment_for(checkout: Path, cache: Path) -> dict[str, str]:
    return {
        "ZONIFY_CACHE": str(cache),
        "PYTHONPATH": str(checkout.resolve()),
        "PYTHONSAFEPATH": "1",  # Or the working folder's zonify would come first.
    }


def report(commands: dict[str, list[object]], release: Path, scratch: Path, turns: int) -> None:
    """`commands` holds the arguments of `zonify solve`, by a name for the row."""
    environments = [
        environment_for(checkout, scratch / "caches" / name)
        for name, checkout in (("this", THIS_CHECKOUT), ("release", release))
    ]
    for environment in environments:  # Compile the kernels.
        measured("zonify", "solve", "demo", "--json", environment=environment)
    print_header("command", "seconds", "release", "ratio", "MB", "release")
    for name, arguments in commands.items():
        command = ("solve", "--json", *arguments, "-o", scratch / "zones.geojson")
        runs = [
            [measured("zonify", *command, environment=each) for each in environments]
            for _ in range(turns)
        ]
        ratio = median(ours["seconds"] / theirs["seconds"] for ours, theirs in runs)
        seconds, memory = (
            [median(run[figure] for run in version) for version in zip(*runs, strict=True)]
            for figure in ("seconds", "MB")
        )
        print_row([name, *seconds, round(ratio, 2), *memory])
