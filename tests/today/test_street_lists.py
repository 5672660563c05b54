import json

import pytest

from tests.towns import grid, latlon
from zonify import InputError, load_waste, score_zones
from zonify.text.street_names import StreetNames
from zonify.today.reading import zones_in
from zonify.waste.claims import zones_at

MAP = StreetNames(
    [
        *("Mühlenstraße", "Saint Anne Road", "North 1st Street", "Avenida General Paz", "Łąkowa"),
        *("Park Place", "Park Plaza", "Oak Lane", "N Street", "Calle de la Luz", "Calle 12"),
    ]
)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("MUEHLENSTR.", "Mühlenstraße"),
        ("Muhlen Strasse", "Mühlenstraße"),
        ("St Anne Rd", "Saint Anne Road"),
        ("N. First St", "North 1st Street"),
        ("Av. Gral. Paz", "Avenida General Paz"),
        ("Lakowa", "Łąkowa"),
        *((text, None) for text in ("Park Pl", "Oak Road", "North Street", "Calle 1 2", "Oak")),
    ],
)
def test_names_match_in_any_spelling_but_no_other_name_does(written, name):
    assert MAP.same(written) == ({name} if name else set())


def test_a_near_match_must_leave_no_doubt():
    assert MAP.near("Luz, Calle") == {"Calle de la Luz"}
    assert MAP.near("Oak") == {"Oak Lane"}
    assert MAP.near("Park") == MAP.near("Oak Road") == MAP.near("South 1st Street") == set()


def zone_of(city, scored, x, y):
    zone = zones_at(scored.shapes, city.projection.point(latlon(x, y))[None], 0.1)[0][0]
    return scored.existing.names[zone] if zone >= 0 else None


def said(scored):
    return {finding.code: finding.values.get("names") for finding in scored.existing.findings}


@pytest.mark.parametrize(
    "text",
    [
        "street,zone\nCalle 1,A\nCALLE 2,A\nAv. 7,B",
        "Address;Pickup zone\nCalle 1;A\nCalle 2;A\nAvenida 7;B",
        "Calle 1,A\nCalle 2,A\nAvenida 7,B",
        "A,B\nCalle 1,Avenida 7\nCalle 2,",
        'zone,streets\nA,"Calle 1, Calle 2"\nB,Avenida 7',
        "tipo,nombre,zona\nCalle,1,A\nCalle,2,A\nAV,7,B",
        json.dumps({"Calle 1": "A", "Calle 2": "A", "Avenida 7": "B"}),
        json.dumps({"A": ["Calle 1", "Calle 2"], "B": ["Avenida 7"]}),
    ],
)
def test_a_list_in_any_layout(town, text):
    scored = score_zones(town, text.encode())
    places = [(0.5, 1), (0.5, 2), (7, 4.5), (0.5, 5)]
    assert [zone_of(town, scored, *place) for place in places] == ["A", "A", "B", None]
    assert [zone.street_km for zone in scored.zones] == pytest.approx([1.6, 0.8], abs=0.01)


def test_days_and_weeks_make_the_zones_if_there_are_no_others(town):
    text = b"street,day,week\nCalle 1,Monday,A\nCalle 2,Monday,B\nCalle 3,Friday,A"
    zones = score_zones(town, text).existing
    assert zones.names == ("Monday A", "Monday B", "Friday A")
    assert [schedule.days for schedule in zones.schedules] == [{0}, {0}, {4}]
    assert zones_in(town, zones.table.table, zones.table.reading).names == zones.names


def test_whatever_is_in_doubt_is_listed():
    town = grid(4, 2)
    town.street([(4, 2), (4, 3)], "Linden Close")
    city = town.city()
    rows = ["Avenida 0,W", "Avenida 4,E", "Calle 0 1-99,W", "Calle 0 (from 100),E", "Linden,E"]
    rows += ["Calle 1 odd,W", "Avenda 2,W", "Calle 2 de Mayo,W"]
    scored = score_zones(city, "\n".join(["street,zone", *rows]).encode())
    assert said(scored) == {
        "streets-not-found": ["Avenda 2 (perhaps Avenida 2)", "Calle 2 de Mayo"],
        "streets-nearly-matched": ["Linden → Linden Close"],
        "streets-in-several-zones": ["Calle 0"],
        "streets-in-part": ["Calle 1 odd"],
        "streets-not-listed": ["Avenida 1", "Avenida 2", "Avenida 3", "Calle 2"],
        "zones-of-lines": None,
    }
    assert [zone_of(city, scored, x, 0) for x in (0.5, 3.5)] == ["W", "E"]


def test_a_list_of_another_city_is_refused(town):
    with pytest.raises(InputError, match="names streets of this map"):
        score_zones(town, b"street,zone\nHigh Street,1\nLow Road,2")


def test_waste_finds_its_streets_the_same_way(town):
    assert load_waste(town, b"street,kg\nAv. 1,5\nC/ 2,7").waste.total == pytest.approx(12)
