"""Waste tables with a row for each time that a bin was emptied."""

from datetime import date, timedelta

import pytest

from tests.towns import lonlat
from zonify import InputError, WasteColumns, load_waste


def lifts(town, *bins, header="date,bin_id,lon,lat,weight_kg", spelling="%Y-%m-%d", drift=0.0):
    """Each bin is its amount and its days after a Monday."""
    lines = [header]
    for x, (amount, days) in enumerate(bins):
        for n, day in enumerate(days):
            lon, lat = lonlat(x + 0.5 + n * drift, 1.1)
            when = date(2025, 3, 3) + timedelta(day)
            lines.append(f"{when:{spelling}},B{x},{lon},{lat},{amount}")
    return load_waste(town, "\n".join(lines).encode()).waste


def codes(waste):
    return {finding.code for finding in waste.findings}


@pytest.mark.parametrize("drift", [0, 0.01])
def test_a_bin_has_the_mean_of_its_emptyings(town, drift):
    waste = lifts(town, (50, range(0, 28, 7)), (70, range(3, 28, 7)), drift=drift)
    assert (waste.total, waste.gap_days, waste.stops.ids) == (120, 7, ("B0", "B1"))
    assert "emptyings-averaged" in codes(waste)


def test_each_bin_has_its_own_period(town):
    waste = lifts(town, (50, (0, 3, 7, 10, 14, 17, 21, 24)), (80, (1, 15)), (40, (2,)))
    assert waste.total == 170
    assert (waste.load * 7 / waste.gap_days).sum() == pytest.approx(100 + 40 + 10)


def test_bins_with_no_names_are_told_by_their_places(town):
    waste = lifts(town, ("50 kg", (0, 7)), ("0.07 t", (0, 7)), header="date,x1,lon,lat,weight")
    assert (waste.total, waste.gap_days) == (pytest.approx(120), 7)
    assert "unit-guessed" not in codes(waste)


def test_dates_in_doubt_give_the_load_but_no_period(town):
    waste = lifts(town, (50, (0, 7)), spelling="%d/%m/%Y")
    assert (waste.total, waste.gap_days) == (50, None)
    assert "emptyings-without-period" in codes(waste)


def test_dated_rows_that_are_added_up_say_so(town):
    waste = lifts(town, (50, (0, 7, 14)), header="date,x1,lon,lat,kg", drift=0.01)
    assert (waste.total, "dates-added-up" in codes(waste)) == (150, True)


def test_the_dates_of_a_register_are_not_emptyings(town):
    waste = lifts(town, (50, (0, 70)), header="date_installed,site,lon,lat,kg")
    assert (waste.total, waste.gap_days) == (100, None)


def test_a_bins_monthly_totals_are_not_added_up(town):
    rows = [
        "month,bin,lon,lat,kg",
        *("2025-0{},B1,{},{},300".format(n, *lonlat(1.5, 1.1)) for n in "123"),
    ]
    data = "\n".join(rows).encode()
    with pytest.raises(InputError, match="give the period"):
        load_waste(town, data)
    waste = load_waste(town, data, columns=WasteColumns(period="month")).waste
    assert waste.total / waste.gap_days == pytest.approx(300 * 12 / 365.25)
