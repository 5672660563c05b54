import csv
import io
import re
import zipfile
from itertools import pairwise
from xml.etree import ElementTree

import pypdf
import pytest

import zonify
from tests.routes.driving import places, route_in
from tests.towns import Town, box, grid, latlon, lonlat, ragged_town
from zonify.export.formats import route_bytes
from zonify.routes.directions.parts import MOST_CROSSINGS, crossings, parts_of
from zonify.text.messages import translate

HEADINGS = {"east": (1, 0), "north": (0, 1), "west": (-1, 0), "south": (0, -1)}


def followed(texts, corner):
    """Drive a grid by the words alone. Returns the corners passed, and the blocks collected."""
    corners, collected, east, north = [corner], set(), 0, 0
    for text in texts:
        turn, _, tasks = text.partition(": ")
        if setting_off := re.search(r"go (\w+) on", turn):
            east, north = HEADINGS[setting_off[1]]
        elif turn.startswith(("Left", "Right")):
            east, north = (-north, east) if turn.startswith("Left") else (north, -east)
        for doing, blocks, goal in re.findall(
            r"(collect|drive) (\d+) block.*?, to (\w+ \d+)", tasks
        ):
            for _ in range(int(blocks)):
                corners.append((corners[-1][0] + east, corners[-1][1] + north))
                collected |= {frozenset(corners[-2:])} if doing == "collect" else set()
            names = [f"Calle {corners[-1][1]}", f"Avenida {corners[-1][0]}"][:: 1 if east else -1]
            assert (turn.endswith(names[0]), goal) == (True, names[1]), text
    return corners, collected


@pytest.fixture(scope="module")
def route():
    town = grid(
        6, 5, tags=lambda name: {"oneway": "yes"} if name in ("Calle 2", "Avenida 3") else {}
    )
    for x, y in ((0, 0), (0, 5), (6, 0), (6, 5)):  # So that each corner is a junction.
        town.street([(x, y), (x + (x - 3) / 9, y + (y - 2.5) / 9)], access="private")
    return route_in(town.city(), depot=latlon(2, 0), tip=latlon(6, 3), trip_capacity=1000)[0]


def test_the_words_alone_lead_along_the_whole_route(route):
    corners, collected = followed([step.text for step in route.steps], (2, 0))
    assert corners == places(route)
    assert len(collected) == 6 * 6 + 7 * 5


def test_the_steps_add_up_to_the_route(route):
    steps = route.steps
    assert [step.number for step in steps] == list(range(1, len(steps) + 1))
    assert sum(step.km for step in steps) == pytest.approx(route.collecting_km + route.empty_km)
    assert steps[-1].minutes == pytest.approx(60 * route.hours)
    at_tips = [(before.load, step.load) for before, step in pairwise(steps) if step.action == "tip"]
    assert at_tips == [(pytest.approx(load), 0) for load in route.trips]
    assert (steps[0].text, steps[-1].text) == ("Leave the depot.", "Finish at the depot.")


def test_there_is_one_step_for_each_run_along_a_street(route):
    assert not any(one.street == other.street != "" for one, other in pairwise(route.steps))


def test_dead_ends_and_roundabouts_are_said_in_both_languages():
    town = Town()
    town.street([(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)], junction="roundabout")
    town.street([(0, -1), (0, -3)], "Sur")
    town.street([(0, 1), (0, 3)], "Norte")
    town.street([(1, 0), (3, 0)], access="private")
    texts = [step.text for step in route_in(town.city(), depot=latlon(0, -3))[0].steps]
    assert texts[1:3] == [
        "Go north on Sur: drive 1 block without collecting, to the roundabout.",
        "Collect round the roundabout, and take exit 2 into Norte: collect it to its end, and "
        "come back.",
    ]
    assert translate(texts[2], "es") == (
        "Recolecte por la rotonda y tome la salida 2 hacia Norte: recolecte hasta el final "
        "y vuelva."
    )


@pytest.mark.parametrize("seed", range(2))
def test_parts_and_gpx_tracks_of_one_segment_cover_the_route(seed):
    route = route_in(ragged_town(seed, 8).city())[0]
    parts = parts_of(route)
    assert [step for part in parts for step in part.steps] == list(route.steps)
    assert all(crossings(route, part.positions) <= MOST_CROSSINGS for part in parts)
    assert crossings(route, slice(None)) > 10 * MOST_CROSSINGS
    own_file = zipfile.ZipFile(io.BytesIO(route_bytes([route], ".zip"))).read("zone-1.gpx")
    for data, tracks in ((route_bytes([route], ".gpx"), 1), (own_file, len(parts))):
        root, whole = ElementTree.fromstring(data), []
        assert len(root.findall("{*}trk")) == tracks
        for track in root.iterfind("{*}trk"):
            (segment,) = track.findall("{*}trkseg")
            whole += pairwise((float(p.get("lon")), float(p.get("lat"))) for p in segment)
        assert whole == list(pairwise((round(x, 7), round(y, 7)) for x, y in route.geometry.coords))


def test_a_gpx_route_has_each_turn_with_its_words_and_its_place():
    town = grid(2, 2)
    town.street([(1, 2), (1, 3)], "Elm Court")
    route = route_in(town.city(boundary=box(-1, -1, 3, 4)), depot=latlon(0, 0))[0]
    own_file = zipfile.ZipFile(io.BytesIO(route_bytes([route], ".zip"))).read("zone-1.gpx")
    for data in (route_bytes([route], ".gpx"), own_file):
        root = ElementTree.fromstring(data)
        kinds = [child.tag.rpartition("}")[2] for child in root]
        assert kinds == ["metadata", *["rte"] * kinds.count("trk"), *["trk"] * kinds.count("rte")]
        points = [
            p
            for p in root.iterfind("{*}rte/{*}rtept")
            if not re.match("Go on with|Keep on[^:]*$", p[1].text)
        ]
        assert [p.find("{*}desc").text for p in points] == [
            s.text for s in route.steps_in(is_brief=False)
        ]
        (turn,) = (p for p in points if p.find("{*}name").text == "Turn round on Elm Court")
        assert (float(turn.get("lat")), float(turn.get("lon"))) == latlon(1, 3)


def test_a_gpx_route_has_points_that_take_a_device_round_a_loop():
    town = Town()
    town.street([(0, 0), (2, 0)], "Stem")
    town.street([(2, 0), (3, -1), (4, 0), (3, 1), (2, 0)], "Loop")
    root = ElementTree.fromstring(route_bytes([route_in(town.city())[0]], ".gpx"))
    assert [name.text for name in root.iterfind("{*}rte/{*}rtept/{*}name")].count(
        "Keep on Loop"
    ) == 2


def test_the_sheets_hold_every_step(route, tmp_path):
    plan = zonify.solve(route.city, zonify.FleetSettings(trucks=1))
    zonify.write_plan(plan, tmp_path / "a.pdf", routes=[route])
    words = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "a.pdf").pages[2:])
    assert words.count("OpenStreetMap") == len(parts_of(route)) > 2
    starts = [" ".join(step.text.split()[:3]) for step in route.steps]
    assert re.search(".*".join(map(re.escape, starts)), words, re.S)


def test_stops_keep_their_ids_as_text_in_every_file(town, tmp_path):
    names = ["=1+1", "<b>&", *map(str, range(900))]
    rows = [
        f"{name},{','.join(map(str, lonlat(1.1 + n / 1200, 1.05)))}" for n, name in enumerate(names)
    ]
    city = zonify.load_waste(town, "\n".join(["id,lon,lat", *rows]).encode())
    route = route_in(city, visit="stops", collect="left-side")[0]
    table = csv.DictReader(route_bytes([route], ".csv", "es").decode("utf-8-sig").splitlines())
    assert next(table)["stops"] == "'" + "; ".join(names)
    points = ElementTree.fromstring(route_bytes([route], ".gpx")).findall("{*}wpt/{*}name")
    assert [point.text for point in points] == names
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1))
    zonify.write_plan(plan, tmp_path / "a.pdf", routes=[route])
    assert "899." in "".join(
        page.extract_text() for page in pypdf.PdfReader(tmp_path / "a.pdf").pages
    )
