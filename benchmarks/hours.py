"""How well a project's measured hours predict those of a later period (docs/benchmarks.md).

python -m benchmarks.hours PROJECT ZONES NAME_COLUMN LATER_COLUMN
"""

import argparse
import json
from pathlib import Path

import numpy as np

import zonify


def error_pct(today: zonify.Plan, zones: Path, name: str, later: str) -> float:
    """That within which nine routes in ten lie. `zones` is GeoJSON, and its 0 is no record."""
    rows = (feature["properties"] for feature in json.loads(zones.read_text())["features"])
    recorded = {str(row[name]): row[later] for row in rows if row[later]}
    assert today.hours is not None
    pairs = zip(today.names, today.hours, strict=True)
    errors = [abs(hours / recorded[own] - 1) for own, hours in pairs if own in recorded]
    return round(100 * float(np.quantile(errors, 0.9)), 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", help="today's zones as a plan, with their measured hours")
    parser.add_argument("zones", type=Path)
    parser.add_argument("name")
    parser.add_argument("later")
    options = parser.parse_args()
    today = zonify.open_project(options.project).printed_plan
    print(error_pct(today, options.zones, options.name, options.later))


if __name__ == "__main__":
    main()
