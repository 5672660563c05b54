from datetime import date

import pytest

import zonify
from tests.today.operations import QUARTERS, log, weeks, zones_file
from tests.towns import box, grid, with_points
from zonify import InputError, LogColumns
from zonify.readers.dates import parsed
from zonify.today.measured import measured

USUAL = [row for name in ("SE", "NW", "NE") for row in weeks(name, 1000)]


def weighed(city, source=None, file=None, **options):
    """Each zone's load by its name, and the waste."""
    zones = zonify.score_zones(city, file or zones_file(QUARTERS))
    city = zonify.load_weighings(city, zones, source, **options)
    return {zone.name: zone.load for zone in measured(city, zones.existing).zones}, city.waste


def test_tickets_add_up_to_days_and_days_to_a_week(town):
    twice_as_often = weeks("sw", 600, days=range(6)) + weeks("SW", 400, days=range(6))
    loads, waste = weighed(town, log(*twice_as_often, *USUAL))
    assert loads == pytest.approx({"SW": 2000, "SE": 1000, "NW": 1000, "NE": 1000}, rel=0.01)
    assert "÷ 3 collections a week" in waste.source


def test_zeros_blanks_and_slips_are_missing_and_not_empty(town):
    odd = [(0, "SW", 0), (2, "SW", ""), (4, "SW", 900_000)]
    loads, waste = weighed(town, log(*odd, *weeks("SW", 1500, numbers=(1, 2, 3)), *USUAL))
    assert loads["SW"] == pytest.approx(1500, rel=0.01)
    assert all(words in " ".join(waste.notes) for words in ("2 weights, 4%", "over 5 times"))


def test_weeks_that_the_log_leaves_out_or_cuts_short_do_not_count(town):
    rows = [row for name in QUARTERS for row in weeks(name, 900, numbers=(0, 2, 6)) if row[0] > 0]
    rows = [(day, name, kg) for day, name, kg in rows if name != "NE" or day > 20]
    assert weighed(town, log(*rows), collections=1)[0]["NE"] == pytest.approx(2700, rel=0.01)


def test_a_zone_with_few_weighings_is_pulled_toward_the_city(town):
    noisy = [(day, name, kg + 400 * (-1) ** n) for n, (day, name, kg) in enumerate(USUAL)]
    seldom = [(day, "SW", 0 if day else 1400) for day, _, _ in weeks("SW", 0)]
    loads, waste = weighed(town, log(*noisy, *seldom))
    assert 1030 < loads["SW"] < 1200
    assert "pulled toward the city's rate: SW." in " ".join(waste.notes)


def test_routes_and_zones_that_match_nothing_are_named(town):
    loads, waste = weighed(town, log(*USUAL, (0, "Market", 700)))
    assert loads["SW"] == pytest.approx(1000, rel=0.01)
    assert all(words in " ".join(waste.notes) for words in ("1 (Market)", "city's rate: SW"))


def test_names_match_through_zeros_and_words_for_route(town):
    file = zones_file(dict(zip(("1", "2", "A-03", "4"), QUARTERS.values(), strict=True)))
    rows = [
        row
        for n, name in enumerate(("Ruta 01", "002", "a3", "4"), 1)
        for row in weeks(name, 500 * n)
    ]
    assert list(weighed(town, log(*rows), file)[0].values()) == pytest.approx(
        [500, 1000, 1500, 2000], rel=0.01
    )


def test_the_weight_is_spread_by_the_waste_that_was_chosen_and_only_once(town):
    city = with_points(
        town, [(1.5, 1.1, 1), (2.5, 1.1, 3), (6.5, 1.1, 1), (1.5, 6.1, 1), (6.5, 6.1, 1)]
    )
    zones = zonify.score_zones(city, zones_file(QUARTERS))
    for _ in range(2):
        city = zonify.load_weighings(city, zones, log(*weeks("SW", 800), *USUAL), growth=10)
    assert city.waste.stops.load == pytest.approx([220, 660, 1100, 1100, 1100])


def test_a_heavy_day_and_the_precision_come_from_the_spread(town):
    rows = [
        (day, name, 1500 if day < 7 else 900) for name in QUARTERS for day, _, _ in weeks(name, 0)
    ]
    mean, heavy = (weighed(town, log(*rows), heavy_day=n)[0]["SW"] for n in (None, 90))
    assert (mean, heavy) == pytest.approx((1050, 1500), rel=0.01)
    city = zonify.load_weighings(town, zonify.score_zones(town, zones_file(QUARTERS)), log(*rows))
    for tolerance, is_said in ((5, True), (20, False)):
        plan = zonify.solve(city, zonify.FleetSettings(trucks=2, tolerance=tolerance))
        assert any("finer than the weighings" in each for each in plan.warnings) == is_said


def test_columns_of_the_zones_file_can_be_the_weights(town):
    file = zones_file(
        QUARTERS, may_t=[2, 1, 0, 1], june_t=[2, 1, 3, 1], day=["Mon"] * 3 + ["Tue/Fri"]
    )
    options = {"zone_columns": ["may_t", "june_t"], "columns": LogColumns(unit="tonnes")}
    assert list(weighed(town, None, file, **options)[0].values()) == pytest.approx(
        [2000, 1000, 3000, 1000], rel=0.01
    )
    with pytest.raises(InputError, match="only from a log"):
        weighed(town, None, file, heavy_day=90, **options)


def test_a_zone_that_is_partly_outside_counts_in_part():
    city = grid(8, 8).city(boundary=box(2, -1, 9, 9))
    loads, waste = weighed(city, log(*weeks("SW", 1000), *USUAL))
    assert (loads["SW"], loads["SE"]) == pytest.approx((500, 1000), rel=0.08)
    assert "Partly outside the service area" in " ".join(waste.notes)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("date,route,kg\n01/02/2024,SW,900\n03/02/2024,SE,900", "day or the month"),
        ("date,route,weight\n2024-02-01,SW,9.5", "no truck's load"),
        ("date,route,gross_kg,tare_kg\n2024-02-01,SW,9000,5000", "net weights"),
        ("date,route,kg\n2024-02-01,X1,900", "names of today's zones"),
        ("ticket,route,kg\n45001,SW,900", "recognised as dates"),
        ("date,route,kg\n2024-02-01,SW,0", "holds no weight"),
    ],
)
def test_a_log_that_is_not_clear_is_refused(town, text, problem):
    with pytest.raises(InputError, match=problem):
        weighed(town, text.encode())


def test_the_net_weight_is_taken_beside_the_gross(town):
    text = "Ticket;Fecha;Circuito;Bruto;Tara;Neto\n7;15/01/2024 08:30;SW;9000;7800;1200"
    assert weighed(town, text.encode())[0]["SW"] == pytest.approx(1200, rel=0.01)


@pytest.mark.parametrize(
    "text",
    ["2024-03-05", "05/03/24", "5.3.2024 14:05:00", "2024-03-05T08:00:00+01:00", "05-Mar-2024",
     "martes 5 de marzo de 2024", "March 5, 2024 2:30 PM", "20240305", "45356"],
)  # fmt: skip
def test_dates_are_read_in_their_usual_spellings(text):
    assert parsed(text, "dmy") == date(2024, 3, 5)


def test_weighings_replace_a_total_that_looked_wrong(town):
    bins = with_points(town, [(1.5, 1.1, 1), (6.5, 1.1, 1)])
    city = zonify.load_weighings(bins, zonify.score_zones(bins, zones_file(QUARTERS)), log(*USUAL))
    assert "Check the unit" in bins.waste.notes[0]
    assert not any("Check the unit" in note for note in city.waste.notes)
