"""Addresses, streams and dates on real data (docs/benchmarks.md). Each goes through the command.

python -m benchmarks.households addresses MAP [--list CSV --column NAME] [--rows N]
python -m benchmarks.households dates STREETS.geojson CALENDAR.json
"""

import argparse
import csv
import json
import re
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import date
from itertools import cycle, islice
from pathlib import Path
from typing import Any

import shapely

import zonify
from benchmarks.measure import measured

TRUCKS = 15
SHORT = {"straße": "str.", "Straße": "Str.", "platz": "pl.", "Sankt": "St.", "ü": "ue", "ß": "ss"}
AMBERG_WEEK_1 = date(2026, 1, 5)
AMBERG_RULE = (
    *("--holidays", "DE-BY", "--holiday-rule", "later"),
    *("--holiday", "2026-04-03=earlier", "--holiday", "2026-12-25=earlier"),
    *("--cycle-start", str(AMBERG_WEEK_1)),
    *("--calendar-from", "2026-01-01", "--calendar-to", "2026-12-31"),
)
WEEKS_A_YEAR, WEEK = 52, 7
Address = tuple[str, float, float]  # As typed, and its true longitude and latitude.
Run = Callable[..., Any]  # It takes the arguments of `zonify solve`.


def listed_addresses(path: Path, column: str) -> list[Address]:
    return [(row[column], float(row["lon"]), float(row["lat"])) for row in _rows(path)]


def retyped_addresses(city: Path) -> list[Address]:
    """The map's own, with abbreviations, and every second one in capitals."""
    loaded = zonify.load_city(city)
    houses = loaded.numbering.houses
    typed = [
        re.sub("|".join(SHORT), lambda word: SHORT[word[0]], f"{street} {number}")
        for street, number in zip(houses.street.texts(), houses.number.texts(), strict=True)
    ]
    places = loaded.projection.degrees(houses.points).tolist()
    return [
        (text.upper() if at % 2 else text, lon, lat)
        for at, (text, (lon, lat)) in enumerate(zip(typed, places, strict=True))
    ]


def address_figures(
    solve: Run, city: Path, addresses: list[Address], folder: Path
) -> dict[str, float]:
    """The command gets the text alone."""
    given, listed, zones = (folder / name for name in ("given.csv", "listed.csv", "zones.geojson"))
    with given.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows([["address"], *([text] for text, _, _ in addresses)])
    solve(city, "--trucks", TRUCKS, "--addresses", given, "--address-list", listed, "-o", zones)
    shapes = {
        str(each["properties"]["zone"]): shapely.geometry.shape(each["geometry"])
        for each in json.loads(zones.read_bytes())["features"]
    }
    shapely.prepare(list(shapes.values()))
    are_right = [
        shapely.intersects_xy(shapes[row["zone"]], lon, lat)
        for row, (_, lon, lat) in zip(_rows(listed), addresses, strict=True)
        if row["zone"]
    ]
    return {
        "rows": len(addresses),
        "with_zone_pct": round(100 * len(are_right) / len(addresses), 1),
        "right_zone_pct": round(100 * float(sum(are_right)) / len(are_right), 1),
    }


def date_figures(solve: Run, streets: Path, calendar: Path, folder: Path) -> dict[str, int]:
    """Amberg's. Each zone's round is the one that most of its published dates fall on."""
    published: dict[tuple[str, str], list[date]] = defaultdict(list)
    for letter, zones in json.loads(calendar.read_bytes()).items():
        for number, days in zones.items():
            for day, streams in days.items():
                for stream in streams:
                    published[stream, letter + number].append(date.fromisoformat(day))
    lines, source = json.loads(streets.read_bytes()), streets
    for at, stream in enumerate(dict.fromkeys(stream for stream, _ in published)):
        rounds = {zone: _round_of(days) for (own, zone), days in published.items() if own == stream}
        for line in lines["features"]:
            line["properties"]["day"] = rounds.get(line["properties"]["zone"], "")
        (today := folder / "today.geojson").write_text(json.dumps(lines), "utf-8")
        reading = ("--today", today, "--today-name", "zone", "--max-moved", 0)
        solve(source, "--stream", stream, *reading, "-o", folder / f"{at}.zonify")
        source = folder / f"{at}.zonify"
    solve(source, "--keep-plan", *AMBERG_RULE, "--calendar", folder / "dates.csv")
    written = Counter((r["stream"], r["name"], r["date"]) for r in _rows(folder / "dates.csv"))
    wanted = Counter((*key, str(day)) for key, days in published.items() for day in days)
    return {
        "published": wanted.total(),
        "missing": (wanted - written).total(),
        "extra": (written - wanted).total(),
    }


def _round_of(days: list[date]) -> str:
    cycle_weeks = round(WEEKS_A_YEAR / len(days))
    usual = Counter((f"{day:%a}", (day - AMBERG_WEEK_1).days // WEEK % cycle_weeks) for day in days)
    (weekday, week), _ = usual.most_common(1)[0]
    return f"{weekday}@{week + 1}/{cycle_weeks}"


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("addresses", "dates"))
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--list", type=Path, help="with lon and lat; by default the map's own")
    parser.add_argument("--column", default="address")
    parser.add_argument("--rows", type=int, help="repeat the addresses, with other flats")
    options, costs = parser.parse_args(), []

    def solve(*arguments: object) -> None:
        report = measured("zonify", "solve", *arguments, "--json")
        if "failed" in report:
            sys.exit(report["failed"])
        costs.append({name: report[name] for name in ("seconds", "MB")})

    with tempfile.TemporaryDirectory() as name:
        city, *others = options.files
        if options.what == "dates":
            print(date_figures(solve, city, others[0], Path(name)))
            return
        addresses = (
            listed_addresses(options.list, options.column)
            if options.list
            else retyped_addresses(city)
        )
        if options.rows:
            repeated = enumerate(islice(cycle(addresses), options.rows))
            addresses = [(f"{text}, flat {at}", lon, lat) for at, (text, lon, lat) in repeated]
        print(address_figures(solve, city, addresses, Path(name)), costs[0])


if __name__ == "__main__":
    main()
