"""python -m benchmarks [FOLDER]: zonify and its peers on every city in a folder.

NAME.boundary.geojson is a city's service area, and NAME.containers.csv its waste, if present.
With no folder, two generated towns are used.
"""

import argparse
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks import browser, first_run, growth, refusals, release, towns
from benchmarks.measure import measured, print_header, print_row
from zonify.settings.search import EFFORTS

USUAL_PARTS = ("first-run", "cover", "fleet", "week", "routes", "growth", "refusals")
PARTS = (*USUAL_PARTS, "effort", "quadrants", "release", "browser", "first-app", "published")
QUALITY = (
    "zones",
    "legs_mean",
    "corners_mean",
    "load_dev_max_pct",
    "legs_max",
    "corners_max",
    "convexity_min",
    "compactness",
    "split",
    "covered_pct",
    "stray_pct",
)
KM_PER_TRUCK = 20
WEEK = ("Mon", "Tue", "Wed", "Thu", "Fri")
QUADRANTS_KM = (0.5, 1, 1.7, 5, 20)


@dataclass(frozen=True)
class Case:
    name: str
    path: Path
    options: argparse.Namespace
    scratch: Path

    def beside(self, flag: str, ending: str) -> list[str]:
        path = self.path.with_name(f"{self.name}.{ending}")
        return [flag, str(path)] if path.exists() else []

    @property
    def inputs(self) -> list[str]:
        return [
            str(self.path),
            *self.beside("--boundary", "boundary.geojson"),
            *self.beside("--waste", "containers.csv"),
        ]

    @property
    def trucks(self) -> int:
        if given := dict(pair.split("=") for pair in self.options.trucks).get(self.name):
            return int(given)
        # In a process of its own: a child's peak memory starts from its parent's.
        city = measured("zonify", "solve", *self.inputs, "--json", "--trucks", 1)
        return max(2, round(city["street_km"] / KM_PER_TRUCK))

    def run(self, tool: str, *flags: object) -> dict[str, Any]:
        """Time and memory are the tool's own; quality is scored from the file that it wrote."""
        plan = self.scratch / "zones.geojson"
        plan.unlink(missing_ok=True)
        command = ("zonify", "solve", "--json") if tool == "zonify" else ("benchmarks.peers", tool)
        report = measured(*command, *self.inputs, "-o", plan, *flags)
        if plan.exists():
            scores = measured("benchmarks.scoring", plan, *self.inputs)
            report = scores | {name: report[name] for name in report if name not in QUALITY}
        return report

    def print_run(self, label: str, report: dict[str, Any], names: tuple[str, ...]) -> None:
        label += f": {report['failed']}" if "failed" in report else ""
        print_row([self.name, label, *(report.get(name) for name in names)])


def cover(cases: list[Case], peers: list[str]) -> None:
    names = ("seconds", "MB", "candidates", "selected", "lower_bound", "objective", *QUALITY[:4])
    print_header("city", "tool", *names)
    for case in cases:
        for tool in ("zonify", *["scip"] * (case.name in peers)):
            report = case.run(tool)
            if "objective" in report:
                report["objective"] = f"{report['objective']:.2f}{' (optimal)' * report['optimal']}"
            case.print_run(tool, report, names)


def fleet(cases: list[Case], peers: list[str], seeds: int) -> None:
    names = ("seconds", "MB", *QUALITY)
    print_header("city", "tool", *names)
    for case in cases:
        flags = ("--trucks", case.trucks)
        for seed in range(seeds if case.name in peers else 1):
            case.print_run(
                f"zonify, seed {seed}", case.run("zonify", *flags, "--seed", seed), names
            )
        for tool in ("metis", "gerrychain") * (case.name in peers):
            case.print_run(tool, case.run(tool, *flags), names)


def week(cases: list[Case], seeds: int) -> None:
    """About as many zones as by fleet, on five days."""
    names = ("seconds", "trucks", *QUALITY[:4], "split", "round_legs_max", "truck_dev_max_pct")
    print_header("city", "seed", *names)
    for case in cases:
        flags = ("--trucks", math.ceil(case.trucks / len(WEEK)), "--week", *WEEK)
        for seed in range(seeds):
            case.print_run(str(seed), case.run("zonify", *flags, "--seed", seed), names)


def effort(cases: list[Case]) -> None:
    names = ("seconds", *QUALITY[1:7])
    print_header("city", "effort", *names)
    for case in cases:
        for level in EFFORTS:
            case.print_run(
                level, case.run("zonify", "--trucks", case.trucks, "--effort", level), names
            )


def quadrants(cases: list[Case]) -> None:
    names = ("seconds", "selected", "objective")
    print_header("city", "quadrant km", *names)
    for case in cases:
        for km in QUADRANTS_KM:
            report = measured("zonify", "solve", "--json", *case.inputs, "--quadrant-km", km)
            case.print_run(str(km), report, names)


def beside_release(cases: list[Case], options: argparse.Namespace, scratch: Path) -> None:
    commands: dict[str, list[object]] = {}
    for case in cases:
        commands[f"{case.name} by trucks"] = [*case.inputs, "--trucks", case.trucks]
        if options.peers is None or case.name in options.peers:
            commands[f"{case.name} by size"] = [*case.inputs]
    release.report(commands, options.release, scratch, options.turns)


def routes(cases: list[Case]) -> None:
    names = ("routing", "MB", "km", "bound", "right", "left", "u_turn", "steps")
    print_header("city", "way", *names)
    with_stops = []
    for case in cases:
        project = case.scratch / f"{case.name}.zonify"
        measured("zonify", "solve", *case.inputs, "--json", "--trucks", case.trucks, "-o", project)
        ways = [("--collect", "both-sides"), ("--collect", "right-side")]
        if "--waste" in case.inputs:
            ways.append(("--visit", "stops"))
            with_stops.append((case, project))
        for flag, way in ways:
            case.print_run(way, measured("benchmarks.routes", project, flag, way), names)
    peer_names = ("zones", "zonify", "seconds a zone", "PyVRP", "%", "worst zone %")
    for case, project in with_stops:
        print_header("city", "way", *peer_names)
        report = measured("benchmarks.routes", project, "--visit", "stops", "--pyvrp")
        case.print_run("stops", report, peer_names)


def published_routes(folder: Path) -> None:
    from benchmarks import published  # A child's peak memory starts from its parent's.

    published.report(folder)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=USUAL_PARTS)
    parser.add_argument("--cities", nargs="+", metavar="NAME", help="only these")
    parser.add_argument(
        "--trucks", nargs="+", default=[], metavar="NAME=N", help="or one per 20 km"
    )
    parser.add_argument(
        "--peers",
        nargs="*",
        metavar="NAME",
        help="peers, seeds, routes, and sizes beside the release, only here",
    )
    parser.add_argument("--release", type=Path, help="an earlier checkout to be timed beside")
    parser.add_argument("--instances", type=Path, help="the folder of the published routes")
    parser.add_argument("--turns", type=int, default=3, help="of each run that is timed in turns")
    parser.add_argument("--seeds", type=int, default=1)
    options = parser.parse_args()
    if "release" in options.parts and not options.release:
        parser.error("give the earlier checkout with --release")
    if "published" in options.parts and not options.instances:
        parser.error("give the folder of the instances with --instances")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        cities = options.folder or towns.write_towns(scratch / "towns")
        cases = [
            Case(p.name.split(".")[0], p, options, scratch) for p in sorted(cities.glob("*.osm*"))
        ]
        cases = [case for case in cases if not options.cities or case.name in options.cities]
        peers = [case.name for case in cases] if options.peers is None else options.peers
        measured("zonify", "solve", "demo", "--json", "--routes", scratch / "r.gpx")  # Compiles.
        parts = {
            "first-run": lambda: first_run.report(
                scratch, options.release, tuple(first_run.COMMANDS), options.turns
            ),
            "first-app": lambda: first_run.report(
                scratch, options.release, tuple(first_run.BUTTONS), options.turns
            ),
            "cover": lambda: cover(cases, peers),
            "fleet": lambda: fleet(cases, peers, options.seeds),
            "week": lambda: week([case for case in cases if case.name in peers], options.seeds),
            "routes": lambda: routes([case for case in cases if case.name in peers]),
            "published": lambda: published_routes(options.instances),
            "effort": lambda: effort(cases),
            "quadrants": lambda: quadrants(cases),
            "release": lambda: beside_release(cases, options, scratch),
            "growth": lambda: growth.report(scratch),
            "refusals": lambda: refusals.report(scratch),
            "browser": lambda: browser.report(
                [(case.path, case.trucks) for case in cases], options.release, options.turns
            ),
        }
        for part in options.parts:
            parts[part]()


if __name__ == "__main__":
    main()
