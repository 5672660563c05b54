"""What the visitors here and in tests/browser start from, made through the public API."""

import tempfile
from pathlib import Path

import zonify
from tests.towns import box, geojson, grid

AREA = box(-0.3, -0.3, 8.3, 8.3)


def write_square_town(folder):
    """For the City page to offer as “Ready on this server”."""
    (folder / "square.osm").write_bytes(grid(8, 8).xml())
    (folder / "square.boundary.geojson").write_bytes(geojson([AREA]))
    return folder


def square_plan():
    """Four zones of four by four blocks, each with 900 kg."""
    return zonify.solve(grid(8, 8).city(boundary=AREA), zonify.FleetSettings(trucks=4))


def project_file(*plans):
    """A run for each plan. The first is open."""
    runs = tuple(zonify.Run((plan,)) for plan in plans)
    project = zonify.Project(plans[0].city, runs, current=0, settings=plans[0].settings)
    with tempfile.TemporaryDirectory() as folder:
        zonify.save_project(project, Path(folder, "project.zonify"))
        return Path(folder, "project.zonify").read_bytes()
