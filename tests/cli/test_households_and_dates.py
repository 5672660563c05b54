"""Addresses, streams and dates on the command line."""

import json
from pathlib import Path

import pytest

import zonify
from tests.addresses.lists import list_file, numbered_town, rows_of
from tests.today.operations import zones_file
from zonify.cli import main


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("town.osm").write_bytes(numbered_town().xml())
    Path("list.csv").write_bytes(
        list_file(("Calle 1 11", 3), ("Elm St 4", 1), header="where,flats")
    )
    uneven = {"W": (-1, -1, 1, 5), "E": (1, -1, 5, 5)}
    Path("today.geojson").write_bytes(zones_file(uneven, day=["Mon", "Tue"]))


@pytest.fixture
def solve(capsys):
    def solve(line):
        assert main(["solve", *line.split(), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return solve


def table(name):
    return rows_of(Path(name).read_bytes())


def test_a_saved_plan_gives_its_list_later_with_the_old_days(solve):
    solve("town.osm --today today.geojson --effort quick -o p.zonify")
    printed = solve("p.zonify --keep-plan --addresses list.csv --address-list a.csv -o q.zonify")
    assert printed["addresses"] == {
        "rows": 2,
        "placed": 1,
        "doubtful": 0,
        "how": {"known_address": 1, "no_such_street": 1},
    }
    assert (printed["households"], len(zonify.open_project("q.zonify").runs)) == (3, 1)
    assert [(row["where"], row["old_day"]) for row in table("a.csv")] == [
        ("Calle 1 11", "Tue"),
        ("Elm St 4", ""),
    ]


def test_streams_are_added_one_command_at_a_time_and_keep_their_dates(solve):
    solve("town.osm --trucks 1 --week Mon Tue --holiday 2027-01-04=skip -o p.zonify")
    printed = solve(
        "p.zonify --stream paper --trucks 1 --same-day-as refuse --holiday 2027-01-12=later "
        "--calendar-from 2027-01-04 --calendar-to 2027-01-17 --calendar d.csv -o q.zonify"
    )
    assert [(each["name"], each["zones"]) for each in printed["streams"]] == [
        ("refuse", 2),
        ("paper", 2),
    ]
    assert (printed["stream"], printed["same_day_pct"]) == ("paper", 100)
    assert sorted(row["date"][-2:] for row in table("d.csv") if row["stream"] == "paper") == [
        "05",
        "11",
        "13",
    ]
    assert solve("q.zonify --stream REFUSE --keep-plan")["stream"] == "refuse"


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--address-list a.csv", "without --addresses"),
        ("--addresses-note x", "without --addresses"),
        ("--addresses list.csv --addresses-note x", "no column “x”"),
        ("--waste addresses", "give them first"),
        ("--holidays AR", "without --calendar"),
        ("--calendar d.csv", "needs days"),
        ("--trucks 1 --week Mon@1/2 --calendar d.csv", "(--cycle-start)"),
        ("--stream paper --trucks 1 --same-day-as refuse", "no stream “refuse”"),
        ("--keep-plan", "needs a project"),
        ("--keep-plan --trucks 2", "do not go together"),
        ("--addresses list.csv --address-list list.csv", "would be overwritten"),
    ],
)
def test_what_cannot_be_done_is_refused_before_solving(flags, said, capsys):
    assert main(["solve", "town.osm", *flags.split()]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert said in line


def test_a_sweep_tells_of_each_run_that_misses_the_other_streams_days(solve, capsys):
    solve("town.osm --trucks 1 --week Mon Tue -o p.zonify")
    line = "p.zonify --stream paper --same-day-as refuse --week Mon --vary trucks --values 2 --json"
    assert main(["sweep", *line.split()]) == 0
    (run,) = json.loads(capsys.readouterr().out)["runs"]
    assert "other-weekdays" in [finding["code"] for finding in run["findings"]]
