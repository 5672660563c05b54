"""Format 1 had the rates of an estimate only in a sentence. A new service area needs them."""

import json
import zipfile
from pathlib import Path

import pytest

from tests.towns import grid, zipped
from zonify import open_project
from zonify.waste.carried import with_waste_of

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "version-1.zonify"
BY_LENGTH = "By street length, assuming {kg} kg per km at each collection."
BY_BUILDINGS = (
    "From {count} buildings, assuming {room} m² of floor per person, "
    "{kg} kg per person per day and {days} days between collections."
)


@pytest.mark.parametrize(
    ("template", "values", "kg"),
    [
        (BY_LENGTH, {"kg": 310.0}, 1.2 * 310),
        (BY_BUILDINGS, {"count": 1, "room": 25.0, "kg": 0.7, "days": 3.0}, 400 / 25 * 0.7 * 3),
    ],
    ids=["length", "buildings"],
)
def test_the_rates_of_a_format_1_file_are_carried_to_another_area(template, values, kg):
    with zipfile.ZipFile(VERSION_1) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    document = json.loads(members["zonify-project.json"])
    document["wastes"][0]["source"] = {"$message": template, "values": values}
    project = open_project(zipped(**members | {"zonify-project.json": json.dumps(document)}))
    town = grid(2, 2)  # It has 1.2 km of streets, and gets one building of 400 m².
    corners = [(0.1, 0.1), (0.3, 0.1), (0.3, 0.3), (0.1, 0.3), (0.1, 0.1)]
    town.way(corners, building="yes", **{"building:levels": "1"})
    assert with_waste_of(project.city, town.city()).waste.total == pytest.approx(kg, rel=0.01)
