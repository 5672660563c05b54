"""What each unit and period comes to at one collection, and how that is said."""

import pytest

from zonify import InputError, WasteColumns, load_waste

ASSUMED = {"days": 3, "kg_per_person_day": 0.8, "persons_per_household": 4, "kg_per_litre": 0.2}


def hundred(town, unit, period=None, **assumed):
    columns = WasteColumns(weight="amount", unit=unit, period=period)
    return load_waste(town, b"street,amount\nCalle 1,100", columns=columns, **assumed).waste


@pytest.mark.parametrize(
    ("unit", "period", "load", "said"),
    [
        ("kg", "collection", 100, "kg per collection"),
        ("tonnes", "collection", 100_000, "tonnes per collection"),
        ("pounds", "collection", 45.359237, "pounds per collection"),
        ("short-tons", "collection", 2000 * 45.359237, "short tons (US) per collection"),
        ("litres", "collection", 20, "litres per collection, assuming 0.2 kg a litre"),
        ("kg", "day", 300, "kg per day, assuming 3 days between collections"),
        ("kg", "week", 300 / 7, "kg per week, assuming 3 days between collections"),
        ("kg", "month", 3600 / 365.25, "kg per month, assuming 3 days between collections"),
        ("kg", "year", 300 / 365.25, "kg per year, assuming 3 days between collections"),
        ("persons", None, 240, "persons, assuming 0.8 kg a day for 3 days"),
        ("households", None, 960, "4 persons in each and 0.8 kg a day for 3 days"),
        ("count", None, 100, "a plain count"),
    ],
)
def test_an_amount_becomes_the_load_at_one_collection(town, unit, period, load, said):
    waste = hundred(town, unit, period, **ASSUMED)
    assert waste.total == pytest.approx(load)
    assert f"{said}." in waste.source
    # A week is checked against the days only if the load rests on them.
    assert waste.gap_days == (3 if "3 days" in said else None)


def test_the_assumptions_that_hold_if_none_is_given(town):
    assert hundred(town, "households").total == pytest.approx(100 * 2.5 * 1 * 2)
    assert hundred(town, "litres", "collection").total == pytest.approx(10)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("kg_per_person_day", "per person per day.* 0 .* 1,000"),
        ("days", "between collections.* 0.01 .* 365"),
        ("persons_per_household", "per household.* 0.1 .* 100"),
        ("kg_per_litre", "per litre.* 0.001 .* 10"),
    ],
)
def test_an_assumption_out_of_range_is_refused_by_its_name(town, name, said):
    with pytest.raises(InputError, match=rf"{said}\b"):
        hundred(town, "households", **{name: -1})
