import re
from dataclasses import replace
from threading import Event
from types import SimpleNamespace

import numpy as np
import pytest
import shapely

from tests.servers import HANG, match
from tests.towns import box, geojson, grid
from zonify import DownloadError, InputError, find_places, load_city
from zonify.city.request import CityRequest
from zonify.cli import main
from zonify.readers import web
from zonify.readers.places import Place
from zonify.support import progress
from zonify.ui.jobs import tasks

PLACE = Place("Villa Prueba", "town", -35, -58, box(-0.3, -0.3, 4.3, 4.3))


def test_a_place_is_downloaded_through_osmnx_and_then_comes_from_the_cache(server, tmp_path):
    name = 'Villa "Prueba"];out;'
    city = load_city(place=name)
    assert (city.name, city.block_count) == ("Villa Prueba", 16)
    search, streets = server.requests
    assert search.fields["q"] == [name]
    assert "Prueba" not in streets.fields["data"][0]
    assert all(request.headers["User-Agent"].startswith("zonify/") for request in server.requests)
    assert load_city(place=name).key == city.key
    assert len(server.requests) == 2
    assert server.pauses == [1]  # Nominatim allows one request a second.
    assert len(list((tmp_path / "downloads").glob("*.json"))) == 2


@pytest.mark.real_processes
def test_a_match_that_is_only_a_point_needs_a_radius(server):
    point, _ = find_places("Punto")
    with pytest.raises(InputError, match="only a point"):
        load_city(place=point)
    assert load_city(place=point, radius_km=0.09).street_km == pytest.approx(0.36, abs=0.005)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((429, "slow down", ("Retry-After", "900")), "try again in 900 seconds"),
        ((500, "oops"), "error 500"),
        ((200, {"elements": []}), "No streets"),
        (
            (200, {"elements": grid(2, 2).elements(), "remark": "runtime error"}),
            "only a part.*runtime error",
        ),
        ((200, '{"elements": [{"type"'), "cannot be read"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_failed_download_is_explained_and_neither_retried_nor_cached(
    server, tmp_path, answer, cause
):
    server.answers["/interpreter"] = answer
    with pytest.raises(DownloadError, match=cause):
        load_city(place=PLACE)
    assert len(server.requests) == 1
    assert not list(tmp_path.rglob("*.json"))


def test_no_network():
    """With no `server`, this refusal comes from a real process."""
    with pytest.raises(DownloadError, match="The map server cannot be reached"):
        load_city(place=PLACE)


def test_an_unknown_place(server):
    server.answers["/search"] = (200, [])
    with pytest.raises(DownloadError, match="No place has that name"):
        find_places("Nowhere")


@pytest.mark.real_processes
def test_a_silent_server_meets_the_deadline_or_a_cancel(server, monkeypatch):
    server.answers["/interpreter"] = HANG
    (stop := Event()).set()
    with pytest.raises(DownloadError, match="cancelled"):
        load_city(place=PLACE, stop=stop)
    monkeypatch.setenv("ZONIFY_MAX_DOWNLOAD_SECONDS", "3")
    with pytest.raises(DownloadError, match="in time"):
        load_city(place=PLACE)


def test_a_whole_province_is_refused_before_it_is_asked_for(server):
    server.answers["/search"] = (200, [match("Provincia", box(0, 0, 900, 900))])
    with pytest.raises(InputError, match="more than 2,500 km²"):
        load_city(place="Provincia")
    assert [request.path for request in server.requests] == ["/search"]


STREETS = (200, {"elements": grid(4, 4).elements()})


@pytest.fixture
def clock(monkeypatch):
    """A clock that moves only when a download sleeps, and then at once."""
    clock = SimpleNamespace(now=0.0)

    def sleep(seconds):
        clock.now += seconds

    monkeypatch.setattr(web, "time", SimpleNamespace(sleep=sleep))
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: clock.now))
    return clock


def test_a_busy_server_is_tried_again_after_the_wait_that_it_asks_for(server, clock, monkeypatch):
    monkeypatch.setattr(web, "PAUSES_SECONDS", (0, 0, 0))
    server.answers["/status"] = (200, "Slot available after: 2026-01-01T00:00:00Z, in 40 seconds.")
    server.answers["/interpreter"] = [
        (504, ""),
        (429, "", ("Retry-After", "1")),
        (429, ""),
        STREETS,
    ]
    steps = []
    assert load_city(place=PLACE, progress=steps.append).block_count == 16
    assert [step.stage for step in steps if step.is_notice] == [
        f"The map server is busy; trying again in {wait} s (try {number} of 4)"
        for number, wait in enumerate((0, 30, 40), 2)  # Overpass asks for 30 s at least.
    ]
    said_at = [step.seconds for step in steps if step.is_notice]
    assert np.diff([*said_at, clock.now]) == pytest.approx([0, 30, 40], abs=0.2)


def test_a_server_that_stays_busy_is_given_up_on_and_each_try_is_said(server, monkeypatch, capsys):
    monkeypatch.setattr(web, "PAUSES_SECONDS", (0,))
    server.answers["/interpreter"] = (504, "")
    assert main(["solve", "--place", "Prueba", "--language", "es"]) == 2
    assert [request.path for request in server.requests].count("/interpreter") == 2
    assert "nuevo intento en 0 s" in capsys.readouterr().err
    assert server.requests[0].fields["accept-language"] == ["es"]


def test_settlements_come_first_and_a_school_never_stands_in_for_one(server):
    school = match("Escuela", box(0, 0, 1, 1), type="school", addresstype="amenity", importance=0.9)
    outline = {"type": "administrative"}
    server.answers["/search"] = (
        200,
        [
            school,
            match("Partido", box(-9, -9, 9, 9), **outline, addresstype="county", importance=0.6),
            match("Aldea", box(0, 0, 2, 2), **outline, addresstype="village", importance=0.2),
            match("Ciudad", box(0, 0, 4, 4), **outline, addresstype="city", importance=0.5),
        ],
    )
    assert [place.kind for place in find_places("a")] == ["city", "village", "county", "amenity"]
    server.answers["/search"] = (200, [school, match("Pueblo")])
    with pytest.raises(InputError, match="“Pueblo” is only a point"):
        load_city(place="b")


def asked_for(server):
    """The areas in the last query."""
    outlines = set(re.findall(r'poly:"([^"]*)"', server.requests[-1].fields["data"][0]))
    return [
        shapely.Polygon(np.array(text.split(), float).reshape(-1, 2)[:, ::-1]) for text in outlines
    ]


def test_a_service_area_wider_than_the_place_is_downloaded_whole(server):
    wide = box(-0.3, -0.3, 30, 4.3)
    load_city(place=PLACE, boundary=geojson([wide]))
    assert asked_for(server)[0].contains(wide)
    request = CityRequest(PLACE, boundary=box(-20, -0.3, 4.3, 4.3))
    tasks.try_city(request, None, lambda _: None, Event())
    assert asked_for(server)[0].contains(request.boundary)
    with pytest.raises(InputError, match="misses the streets"):
        load_city(place=PLACE, boundary=box(3000, 0, 3004, 4))
    assert len(server.requests) == 2


def test_a_city_with_a_far_island_is_downloaded_in_two_parts(server):
    area = box(-0.3, -0.3, 200, 200) | box(1500, 1500, 1700, 1700)
    assert load_city(place=replace(PLACE, area=area)).street_km == pytest.approx(4, abs=0.01)
    outlines = asked_for(server)
    assert (len(outlines), shapely.union_all(outlines).contains(area)) == (2, True)


def test_buildings_that_are_multipolygons_are_asked_for_and_measured(server):
    town = grid(4, 4)
    corners = [(0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9), (0.1, 0.1)]
    yard = [(0.3, 0.3), (0.7, 0.3), (0.7, 0.7), (0.3, 0.7), (0.3, 0.3)]
    rings = [(corners[:3], "outer"), (corners[2:], "outer"), (yard, "inner")]
    members = [("way", town.way(places), role) for places, role in rings]
    town.relation(members, type="multipolygon", building="apartments", **{"building:levels": "2"})
    server.answers["/interpreter"] = (200, {"elements": town.elements()})
    city = load_city(place=PLACE, buildings=True)
    assert 'relation["building"]' in server.requests[0].fields["data"][0]
    assert city.buildings[:, -1] == pytest.approx([2 * (6400 - 1600)], rel=0.01)
