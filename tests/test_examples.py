import json
import re
import runpy
import sys
from pathlib import Path

import pypdf
import pytest

import zonify

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run(name):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", [name])
        runpy.run_path(EXAMPLES / name, run_name="__main__")
        return capsys.readouterr().out.splitlines()

    return run


def test_zones_for_a_fleet(run):
    lines = run("zones_for_a_fleet.py")
    assert [line.split(",")[0] for line in lines] == [f"Zone {n}" for n in range(1, 13)]
    assert len(json.loads(Path("zones.geojson").read_bytes())["features"]) == 12


def test_sheets_for_drivers(run):
    lines = run("sheets_for_drivers.py")
    texts = [page.extract_text() for page in pypdf.PdfReader("sheets.pdf").pages]
    zones = [line for line in lines if line.startswith("Zone ") and line.endswith(" h")]
    assert sum("Part 1 of" in text for text in texts) == len(zones) > 1


def test_compare_zone_sizes(run):
    small, large = (
        int(re.search(r"(\d+) zones", line)[1]) for line in run("compare_zone_sizes.py")
    )
    assert small > 2 * large
    assert [len(r.plan.zones) for r in zonify.open_project("sizes.zonify").runs] == [small, large]
