from threading import Event

import pytest

from tests.servers import HANG, match
from tests.towns import box, grid
from zonify import DownloadError, InputError, find_places, load_city
from zonify.readers.download import Place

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
    assert len(list((tmp_path / "downloads").glob("*.json"))) == 2


def test_a_match_that_is_only_a_point_needs_a_radius(server):
    point, _ = find_places("Punto")
    with pytest.raises(InputError, match="only a point"):
        load_city(place=point)
    assert load_city(place=point, radius_km=0.09).street_km == pytest.approx(0.36, abs=0.005)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((429, "slow down"), "too many requests"),
        ((504, "busy"), "too busy"),
        ((500, "oops"), "HTTP 500"),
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
    with pytest.raises(DownloadError, match="Overpass cannot be reached"):
        load_city(place=PLACE)


def test_an_unknown_place(server):
    server.answers["/search"] = (200, [])
    with pytest.raises(DownloadError, match="No place has that name"):
        find_places("Nowhere")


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
