import pypdf
import pytest
import shapely

import zonify
from tests.today.operations import QUARTERS, UNEVEN, log, today_plan, weeks, zones_file
from tests.towns import box, geojson, grid, latlon, shape, with_points
from zonify.actions.operation import change_operation
from zonify.export.report.comparison import compare
from zonify.support.progress import Monitor

HALVES = {"W": (-1, -1, 4, 9), "E": (4, -1, 9, 9)}
FAR_DEPOT = zonify.RouteSettings(depot=latlon(30, 4))
RATES = zonify.Rates(cost_per_km=2, cost_per_hour=30, co2_kg_per_km=1.5, currency="<EUR>")


@pytest.fixture
def report(tmp_path):
    def report(plan, **options):
        zonify.write_report(plan, tmp_path / "report.pdf", **options)
        pages = pypdf.PdfReader(tmp_path / "report.pdf").pages
        assert len(pages) in (2, 3)
        return " ".join(" ".join(page.extract_text() for page in pages).split())

    return report


def test_today_stands_beside_the_proposal(town, report):
    today = today_plan(town, UNEVEN, day=["Mon", "Tue", "Mon", "Tue"])
    plan = zonify.rebalance(today)
    text = report(plan)
    assert "Today there are 4 zones, for 2 trucks." in text
    before, after = (round(each.figures["load_dev_max_pct"], 1) for each in (today, plan))
    assert f"up to {before:g}% from the mean today, and up to {after:g}% in the proposal" in text
    assert f"{plan.figures['day_changed_pct']:g}% is collected on other days" in text
    assert "money and CO₂ are left out" in text
    assert "Assumed waste" in text
    assert text.count("OpenStreetMap") >= 3


def test_today_is_measured_as_it_was_drawn_and_not_as_it_was_fitted(town, report):
    """The border wanders through the blocks, and fitting it to them makes it straight."""
    wandering = [(4, -1), (4, 1), (4.4, 1), (4.4, 3), (3.6, 3), (3.6, 5), (4.4, 5), (4.4, 9)]
    halves = [shape(shapely.Polygon([*wandering, (x, 9), (x, -1)])) for x in (-1, 9)]
    zones = zonify.score_zones(town, geojson(halves))
    fitted = zonify.plan_from_zones(town, zones)
    text = report(fitted)
    for label, name in (("on average", "legs_mean"), ("from the mean (%)", "load_dev_max_pct")):
        drawn, proposed = (round(each.figures[name], 1) for each in (zones, fitted))
        assert drawn != proposed
        assert f"{label} {drawn:g} {proposed:g}" in text


def test_zones_outside_the_service_area_are_no_saving(report):
    south = grid(8, 8).city(boundary=box(0, 0, 8, 3.5))
    assert "Today there are 2 zones, for 2 trucks" in report(today_plan(south, QUARTERS))


def test_the_problems_are_those_of_the_routed_proposal(town, report):
    settings = zonify.FleetSettings(capacity=1900, work=zonify.RouteSettings(tip=latlon(0, 0)))
    lopsided = today_plan(town, {"W": (-1, -1, 6, 9), "E": (6, -1, 9, 9)})
    text = report(zonify.rebalance(lopsided, settings, max_moved=0))
    for words in ("Problems that remain", "Over the capacity of 1,900 kg: zone 1", "up to 2 trips"):
        assert words in text


def test_a_plan_that_changes_nothing_saves_nothing(town, report):
    text = report(today_plan(town, UNEVEN), rates=RATES)
    assert "Kilometres: about the same. Hours: about the same." in text
    assert "the cost is about the same" in text
    assert "less" not in text


def test_one_zone_is_said_in_the_singular(report):
    assert "Today there is one zone, for one truck." in report(
        today_plan(grid(3, 1).city(), {"all": (-1, -1, 4, 2)})
    )


def test_with_no_today_nothing_is_compared(four_zones, report):
    text = report(four_zones, language="es", rates=RATES)
    assert "no se compara nada" in text
    assert "Costo de una recolección (<EUR>)" in text
    assert "Diferencia" not in text


def test_money_and_co2_are_those_of_the_routes(town):
    plan = today_plan(town, HALVES, day=["Mon+Thu", "Tue+Fri"])
    rates = zonify.Rates(cost_per_km=2, cost_per_hour=30, cost_per_truck_year=900, co2_kg_per_km=3)
    project = zonify.Project(town, (zonify.Run((plan,)),), rates=rates)
    found = compare(change_operation(project, depot=FAR_DEPOT.depot), None, Monitor())
    routes = zonify.plan_routes(plan, FAR_DEPOT)
    km = 2 * 52 * sum(route.collecting_km + route.empty_km for route in routes)
    hours = 2 * 52 * sum(route.hours for route in routes)
    assert found.cost(found.proposal) == pytest.approx(2 * km + 30 * hours + 900)
    assert found.co2_kg(found.proposal) == pytest.approx(3 * km)


def test_a_saving_and_a_rise_are_both_told(town, report):
    few, many = today_plan(town, HALVES), today_plan(town, QUARTERS)
    options = {"rates": RATES, "settings": FAR_DEPOT}
    assert "<EUR> less per collection" in report(few, today=many, **options)
    assert "<EUR> more per collection" in report(many, today=few, **options)


def test_fewer_trucks_that_overrun_the_shift_are_no_saving(town, report):
    work = zonify.RouteSettings(depot=FAR_DEPOT.depot, shift_hours=1.2)
    few, many = today_plan(town, HALVES), today_plan(town, QUARTERS)
    text = report(few, today=many, rates=RATES, settings=work)
    assert "No saving is claimed" in text
    assert "less" not in text


def test_collecting_less_often_is_no_saving(town, report):
    today = today_plan(town, HALVES, day=["Mon+Thu", "Tue+Fri"])
    text = report(today_plan(town, HALVES, day=["Mon", "Tue"]), today=today, rates=RATES)
    assert text.index("collects less often than today on 100% of the streets") < text.index(
        "Today: "
    )
    assert "Their collections a week fall from 2 to 1" in text
    assert "No saving is claimed, as the proposal collects less often" in text
    assert "% less" not in text


def test_zones_with_no_days_are_not_taken_for_a_truck_each_beside_a_week(town, report):
    week = today_plan(town, QUARTERS, day=["Mon", "Tue", "Wed", "Thu"])
    rates = zonify.Rates(cost_per_km=1, cost_per_truck_year=50_000)
    text = report(week, today=today_plan(town, QUARTERS), rates=rates)
    assert "Trucks not known 1" in text
    assert "The trucks' yearly cost is left out" in text
    assert "less" not in text


def test_weighed_loads_are_called_measured(town, report):
    zones = zonify.score_zones(town, zones_file(QUARTERS))
    rows = [row for name in QUARTERS for row in weeks(name, 2000 if name == "SW" else 1000)]
    city = zonify.load_weighings(town, zones, log(*rows))
    text = report(zonify.plan_from_zones(city, zones))
    assert "Measured weights" in text
    assert "Assumed waste" not in text


def test_a_rate_that_is_no_number_is_refused():
    with pytest.raises(zonify.InputError, match="Cost of an hour is -3"):
        zonify.Rates(cost_per_hour=-3)


def test_waste_that_goes_missing_from_the_week_is_no_saving(town, report):
    """The heavy half goes out twice a week today, and the proposal's zones have no days."""
    city = with_points(town, [(1.5, 1.1, 5000), (6.5, 1.1, 500)])
    today = today_plan(city, HALVES, day=["Mon+Thu", "Tue"])
    text = report(today_plan(city, HALVES), today=today, rates=RATES)
    assert "the proposal's figures are for less waste" in text
    assert "% less" not in text
