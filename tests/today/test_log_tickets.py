"""Tickets that do not count, materials, dates, nights and units."""

from datetime import date

import pytest

from tests.today.logs import a_week, asked, loads, said, tickets, weigh, zones_of
from zonify.waste import columns

HEADER, B = "ticket,route,status,net_kg", (1, ",9{w},B,ok,6000")
A = (0, ",1{w},A,ok,8000")


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ([(0, ",2{w},A,VOID,7000")], "voided-tickets"),
        ([(3, ",2{w},A,Anulado,7000")], "voided-tickets"),
        ([(3, ",2{w},A,ok,VOID")], "voided-tickets"),
        ([(0, ",2{w},A,ok,7000"), (0, ",2{w},A,void,7000")], "voided-tickets"),
        ([(0, ",2{w},A,ok,7000"), (2, ",3{w},A,ok,-7000")], "reversed-tickets"),
        ([(0, ",2{w},A,ok,7000"), (0, ",3{w},A,ok,(7000)")], "reversed-tickets"),
        ([(0, ",2{w},A,ok,7000"), (0, ",3{w},A,reversal,7000")], "reversed-tickets"),
        ([(0, ",2{w},A,void,8000"), (0, ",3{w},A,ok,8000-")], "reversed-tickets"),
        ([(0, ",2{w},A,ok,7000"), (0, ",2{w},A,void,-7000")], "reversed-tickets"),
        ([(0, ",1{w},A,ok,-8000"), A], "reversed-tickets"),
        ([(4, ",2{w},A,ok,-123")], "stray-reversals"),
        ([A], "duplicate-tickets"),
    ],
)
def test_a_ticket_that_does_not_stand_adds_no_weight_and_no_day(rows, code):
    city = weigh(tickets(HEADER, A, B, *rows))
    assert (loads(city), a_week(city)) == ([8000, 6000], 14_000)
    assert "(row " in said(city, code)


def test_a_part_of_a_ticket_can_be_taken_back():
    assert loads(weigh(tickets(HEADER, A, B, (0, ",2{w},A,ok,-500")))) == [7500, 6000]


def test_a_filter_does_not_hide_a_reversal():
    text = tickets(HEADER, A, B, (0, ",2{w},A,ok,7000"), (0, ",3{w},A,reversal,-7000"))
    assert loads(weigh(text, only={"status": "ok"})) == [8000, 6000]


@pytest.mark.parametrize(
    ("header", "no", "yes"),
    [("voided", "N", "Y"), ("is_valid", "1", "0"), ("void_reason", "", "wrong truck"),
     ("remark", "replaces a voided ticket", "Void: wrong truck")],
)  # fmt: skip
def test_other_columns_mark_a_void_too(header, no, yes):
    rows = (0, f",A,{no},8000"), (0, f",A,{yes},7000"), (1, f",B,{no},6000")
    assert loads(weigh(tickets(f"route,{header},kg", *rows))) == [8000, 6000]


def test_a_status_that_is_not_known_is_asked_about():
    text = tickets(HEADER, A, B, (0, ",2{w},A,held,7000"))
    assert asked(text) == ("filter", "ok")
    assert loads(weigh(text, only={"status": ["ok", "held"]})) == [15_000, 6000]
    paid = text.replace("ok", "cancelado")
    assert asked(paid) == ("filter", "cancelado")
    assert loads(weigh(paid, only={"status": "cancelado"})) == [8000, 6000]


def test_equal_rows_with_no_number_or_time_may_be_two_trips():
    city = weigh(tickets("route,kg", (0, ",A,4000"), (0, ",A,4000"), (1, ",B,6000")))
    assert loads(city) == [8000, 6000]
    assert ": 3 (row 3, 6, 9)" in said(city, "possible-duplicates")


@pytest.mark.parametrize(
    ("header", "one", "other"), [("Load Type", "K1", "K2"), ("what", "GARBAGE", "YARD TRIMMING")]
)
def test_several_materials_are_asked_about(header, one, other):
    rows = (0, f",A,{one},8000"), (0, f",A,{other},3000"), (1, f",B,{one},6000")
    text = tickets(f"route,{header},kg", *rows)
    assert asked(text) == ("filter", one)
    assert loads(weigh(text, only={header: one.lower()})) == [8000, 6000]
    assert loads(weigh(text, only={header: [one, other]})) == [11_000, 6000]


def test_the_materials_of_other_routes_raise_no_question():
    rows = (0, ",A,refuse,8000"), (0, ",Parks,garden,3000"), (1, ",B,Refuse,6000")
    assert loads(weigh(tickets("route,material,kg", *rows))) == [8000, 6000]


def test_dates_can_be_chosen():
    text = tickets("route,kg", (0, ",A,8{w}00"), (0, ",B,8{w}00"))
    assert loads(weigh(text, since="22/01/2024")) == [8150, 8150]
    city = weigh(text, since=date(2024, 1, 16), until="2024-01-22")
    assert loads(city) == [8100, 8100]
    assert "from 2024-01-22 to 2024-01-22" in city.waste.source
    assert asked(text, since="2025-01-01")[0] == "from"
    assert asked(text, until="01/02/2024")[0] == "to"
    assert "2026-" in said(weigh(f"{text}\n2026-06-01,A,8000"), "log-of-many-years")


@pytest.mark.parametrize(
    ("header", "late", "early"),
    [("", " 23:10", " 02:30"), ("time,", ",11:10 PM", ",2:30 AM"), ("hora,", ",0.96", ",0.1")],
)
def test_a_night_is_one_collection(header, late, early):
    nights = [(d, f"{late},{name},5000") for d, name in ((6, "A"), (2, "B"))]
    mornings = [(d, f"{early},{name},3000") for d, name in ((7, "A"), (3, "B"))]
    city = weigh(tickets(f"{header}route,kg", *nights, *mornings))
    assert (loads(city), a_week(city)) == ([8000, 8000], 16_000)
    assert said(city, "night-tickets").endswith(": 6.")


def test_an_early_start_is_no_night():
    rows = [
        (d, f" {time},{name},4000") for d in (0, 1) for time in ("05:30", "13:00") for name in "AB"
    ]
    city = weigh(tickets("route,kg", *rows))
    assert (loads(city), said(city, "night-tickets")) == ([8000, 8000], "")


@pytest.mark.parametrize(
    ("header", "a", "b"),
    [
        ("weight", "8000 kg", "6000kg"),
        ("net_kg", "8 t", "6000"),
        ("net_kg", "8.000", "6.000"),
        ("net_kg", "8.0E+03", "6e3"),
        ("weight", '"8,000 kg"', '"6,000 kg"'),
        ("result", '"8,000.0 KG"', "6.0 tonnes"),
        ("weight", "17636.98097 lbs", "6 metric tons"),
        ("quantity,unit", "8,t", "6000,kg"),
        ("net_kg,unit", "8000,TN", "6000,TN"),
    ],
)
def test_units_are_read_from_the_cells(header, a, b):
    city = weigh(tickets(f"route,{header}", (0, f",A,{a}"), (1, f",B,{b}")))
    assert (loads(city), said(city, "weight-unit-assumed")) == ([8000, 6000], "")


def test_a_mark_before_three_digits_is_asked_about_unless_the_unit_settles_it():
    rows = (0, ",A,8.125"), (1, ",B,6.250")
    assert asked(tickets("route,tonnes", *rows)) == ("decimal", ".")
    assert asked(tickets("route,weight", *rows)) == ("decimal", ",")


def test_a_cell_in_another_measure_is_named():
    text = tickets("route,kg", (0, ",A,8000"), (1, ",B,6000")) + "\n2024-02-05,A,20 m3"
    assert "“20 m3”" in said(weigh(text), "unreadable-weights")


def test_a_weight_with_no_unit_is_checked_or_asked_about(monkeypatch):
    text = tickets("route,weight", (0, ",A,8000"), (1, ",B,8000"))
    assert "8,000" in said(weigh(text), "weight-unit-assumed")
    assert asked(text + "\n2024-02-05,A,8 t\n2024-02-06,B,8000 kg")[0] == "unit"
    monkeypatch.setattr(columns, "SHORT_TON_LANDS", columns.shapely.box(-180, -90, 180, 90))
    assert asked(text) == ("unit", "pounds")
    assert loads(weigh(text, unit="pounds")) == [3628.73896] * 2
    in_tons = text.replace("8000", "8 tons")
    assert asked(in_tons) == ("unit", "short-tons")
    assert loads(weigh(in_tons, unit="short-tons")) == [7257.47792] * 2


@pytest.mark.parametrize(
    "cells",
    [("2024-04-01", "2024-05-01", "2024-06-01"), ("30/04/2024", "31/05/2024", "30/06/2024"),
     ("2024-04", "2024-05", "2024-06"), ("Apr 2024", "May 2024", "Jun-24"),
     ("2024,4", "2024,5", "2024,6"), ("2024,abril", "2024,mayo", "2024,junio")],
)  # fmt: skip
def test_a_months_row_is_shared_among_its_days(cells):
    header = "year,month" if "," in cells[0] else "date"
    rows = [f"{c},{n},{kg}" for c, kg in zip(cells, (30e3, 31e3, 30e3), strict=True) for n in "AB"]
    city = weigh("\n".join([f"{header},route,kg", *rows]), zones_of("AB", day=["Mon", "Tue+Fri"]))
    assert (loads(city), a_week(city)) == ([7000, 3500], 14_000)
    assert "month" in said(city, "period-guessed")


def test_rows_that_may_be_totals_are_asked_about():
    text = tickets("route,kg", (6, ",A,9000"), (6, ",B,9000"))
    zones = zones_of("AB", day=["Mon+Wed+Fri", "Tue+Fri"])
    assert asked(text, zones) == ("period", "week")
    assert loads(weigh(text, zones, period="week")) == [3000, 4500]
    assert loads(weigh(text.replace("date", "week_ending"), zones)) == [3000, 4500]
    assert loads(weigh("week,route,kg\n2024-W07,A,9000\n2024-W07,B,9000", zones)) == [3000, 4500]
    assert said(weigh(text, period="week"), "collections-assumed")
    working_days = "date,route,kg\n2024-05-31,A,9000\n2024-06-28,A,9000\n2024-07-31,A,9000"
    assert asked(working_days, zones) == ("period", "month")
    three = tickets("route,kg", *((0, f",{name},9000") for name in "ABC"))
    assert said(weigh(three, zones_of("ABC")), "one-row-a-week")
