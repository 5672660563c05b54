import subprocess
import sys

import pytest

from benchmarks.scoring import score
from tests.towns import box, geojson, grid


def test_kerb_that_is_reached_only_through_another_zone_is_stray():
    city = grid(9, 1).city(boundary=box(0, 0, 9, 1))
    ends, middle = box(0, 0, 3, 1) | box(8, 0, 9, 1), box(3, 0, 8, 1)
    assert score(city, geojson([ends, middle]))["stray_pct"] == pytest.approx(100 / 9, abs=0.1)
    assert score(city, geojson([box(0, 0, 3, 1), box(3, 0, 9, 1)]))["stray_pct"] == 0


def test_with_no_folder_the_benchmarks_run_on_generated_towns(request):
    flags = ["--parts", "fleet", "--cities", "grid", "--trucks", "grid=4", "--peers"]
    done = subprocess.run(
        [sys.executable, "-m", "benchmarks", *flags],
        cwd=request.config.rootpath,
        capture_output=True,
        text=True,
        check=True,
    )
    header, _, row = (line.strip("| ").split(" | ") for line in done.stdout.strip().splitlines())
    found = dict(zip(header, row, strict=True))
    assert (found["city"], found["zones"], found["covered_pct"]) == ("grid", "4", "100.0")
    assert float(found["load_dev_max_pct"]) <= 5
