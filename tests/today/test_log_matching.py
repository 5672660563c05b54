"""The log's column of routes and the zones' column of names are found together."""

import json

import zonify
from tests.today.logs import asked, loads, said, street, tickets, weigh, zones_of
from tests.towns import box, geojson

LOG = tickets("route,loads,kg", (0, ",KM11,2,9000"), (1, ",KT12,1,7000"))


def zones(name_column=None, **fields):
    rows = [dict(zip(fields, cells, strict=True)) for cells in zip(*fields.values(), strict=True)]
    file = geojson([box(x, -1, x + 1, 2) for x in range(2)], rows)
    return zonify.score_zones(street(2), file, name_column=name_column).existing


def test_the_zones_are_named_by_the_column_that_the_log_uses():
    city = weigh(LOG, zones(OBJECTID=[1, 2], refuse=["KM11", "KT12"]))
    assert loads(city) == [9000, 7000]
    assert "“refuse”" in said(city, "zones-named-by-log")
    assert [route.name for route in zonify.weighed_routes(city)] == ["KM11", "KT12"]


def test_a_column_that_the_user_chose_stays():
    assert asked(LOG, zones("crew", crew=["x", "y"], refuse=["KM11", "KT12"]))[0] == "route"


def test_a_count_is_never_taken_for_the_routes():
    assert asked(LOG, zones_of("12")) == ("route", "route")
    assert asked(LOG.replace("loads", "bay"), zones_of("12"))[0] == "route"
    assert asked(LOG.replace("loads", "route_loads"), zones_of("12"))[0] == "route"


def test_row_numbers_match_only_when_the_user_says_so():
    text = tickets("route,kg", (0, ",1,9000"), (1, ",2,7000"))
    for numbered in (zones(FID=[1, 2]), zones(colour=["red", "red"])):
        assert asked(text, numbered)[0] == "route"
        assert loads(weigh(text, numbered, route="route")) == [9000, 7000]
    assert loads(weigh(text, zones_of("12"))) == [9000, 7000]


def test_two_streams_with_routes_of_their_own_are_asked_about():
    rows = (
        (0, ",G1,refuse,9000"),
        (1, ",G2,refuse,7000"),
        (2, ",P1,paper,900"),
        (3, ",P2,paper,700"),
    )
    text = tickets("route,material,kg", *rows)
    both = zones(OBJECTID=[1, 2], garbage=["G1", "G2"], recycling=["P1", "P2"])
    assert asked(text, both)[0] == "name"
    assert loads(weigh(text, both, only={"material": "paper"})) == [900, 700]


def test_the_command_prints_the_routes_and_names_the_flag_that_it_asks_for(tmp_path, capsys):
    from tests.today.operations import zones_file
    from tests.towns import grid
    from zonify.cli import main

    rows = (0, ",A,refuse,9000"), (0, ",A,glass,900"), (1, ",B,refuse,7000")
    files = {
        "town.osm": grid(2, 1).xml(),
        "zones.geojson": zones_file({"A": (-1, -1, 1, 2), "B": (1, -1, 3, 2)}),
        "log.csv": tickets("route,material,kg", *rows).encode(),
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    town, today, log = (str(tmp_path / name) for name in files)
    line = ["solve", town, "--today", today, "--weighings", log, "--max-moved", "0", "--json"]
    assert main(line) == 2
    assert "(--weighings-filter)" in capsys.readouterr().err
    assert main([*line, "--weighings-filter=material=refuse", "--weighings-to=2024-01-28"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["weighings"][1] == {
        "name": "B", "usual_kg": 7000, "week_kg": 7000, "collections_a_week": 1, "days": "Tue",
        "weighed": 2,
    }  # fmt: skip
    assert "A 9,000 Mon 1 9,000 2" in " ".join(err.split())
