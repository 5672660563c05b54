import pypdf
import pytest

import zonify
from tests.today.operations import UNEVEN, today_plan
from zonify.plan import edit


def pages_of(plan, folder, **options):
    zonify.write_plan(plan, folder / "a.pdf", **options)
    pages = pypdf.PdfReader(folder / "a.pdf").pages
    return [" ".join(page.extract_text().split()) for page in pages]


def test_a_truck_gets_the_sheets_of_its_own_week_in_order(week, tmp_path):
    overview, *sheets = pages_of(week, tmp_path, truck=2)
    monday, tuesday = (
        next(zone.number for zone in week.zones if (zone.truck, zone.day) == (2, day))
        for day in ("Mon", "Tue")
    )
    above_footer, _ = overview.split(" Made on ")
    assert above_footer.endswith(f"Truck Mon Tue 2 Zone {monday} Zone {tuesday}")
    assert len(sheets) == 2
    assert sheets[0].startswith(f"Zone {monday} Days: Monday. Truck 2.")
    assert sheets[1].startswith(f"Zone {tuesday} Days: Tuesday. Truck 2.")


def test_a_truck_that_the_plan_lacks_is_refused(week, four_zones, tmp_path):
    with pytest.raises(zonify.InputError, match="choose one of: 1, 2"):
        pages_of(week, tmp_path, truck=3)
    with pytest.raises(zonify.InputError, match="has no days"):
        pages_of(four_zones, tmp_path, truck=1)


@pytest.mark.parametrize("days", [{}, {"day": ["Mon", "Tue", "Mon", ""]}])
def test_the_overview_names_every_zone(town, tmp_path, days):
    plan = today_plan(town, UNEVEN, **days)
    overview = pages_of(plan, tmp_path)[0]
    assert all(f"{zone.number}: {zone.name}" in overview for zone in plan.zones)


def test_the_overview_has_no_advice_for_the_planner(week, tmp_path):
    plan = edit.merge_zones(week, *week.rounds[0].zones)
    overview = pages_of(plan, tmp_path)[0]
    assert plan.warnings
    assert not any(text[:30] in overview for text in (*plan.warnings, plan.city.waste.source))


def test_names_that_would_crowd_the_map_go_on_to_another_page(town, tmp_path):
    blocks = {f"{'Long' * 12}{x}{y}": (x, y, x + 1, y + 1) for x in range(8) for y in range(8)}
    rounds = [f"Mon:{number % 9}" for number in range(len(blocks))]
    pages = pages_of(today_plan(town, blocks, day=rounds), tmp_path)
    listed = "".join(pages[1 : -len(blocks)]).replace(" ", "")
    assert all(name in listed for name in blocks)
