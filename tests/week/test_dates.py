"""From schedules and holidays to dates, and the calendar's files."""

import io
import zipfile
from datetime import date, timedelta

import pypdf
import pytest
import vobject

import zonify
from tests.addresses.lists import rows_of
from tests.today.operations import QUARTERS, today_plan
from zonify.schedule.reading import read_schedules
from zonify.week.dates import Calendar, span_of

MAY = {
    "since": "2026-05-09",
    "until": "2026-05-19",
}  # Monday the 11th to Sunday the 17th, and more.


def days_of(text, others=(), **settings):
    schedule, *rest = read_schedules([text, *others])
    settings = zonify.CalendarSettings(**settings)
    calendar = Calendar(settings, [schedule, *rest], span_of(settings))
    return [each.day for each in calendar.collections(schedule, [schedule, *rest])]


@pytest.mark.parametrize(
    ("text", "exceptions", "days"),
    [
        ("Mon+Thu+Fri", {14: "later"}, [11, 15, 16, 18]),
        ("Sat", {14: "later"}, [9, 18]),
        ("Mon+Thu+Fri", {14: "earlier"}, [9, 13, 15, 18]),
        ("Mon+Thu+Fri", {14: "skip"}, [11, 15, 18]),
        ("Mon+Thu+Fri", {14: "none"}, [11, 14, 15, 18]),
        ("Mon+Thu+Fri", {14: "2026-05-17"}, [11, 15, 17, 18]),
        ("Tue+Wed", {11: "later", 13: "later"}, [14, 15, 19]),
        ("Wed+Thu", {13: "later", 14: "skip"}, [15]),
        ("Tue+Thu", {12: "earlier", 14: "later"}, [11, 15, 19]),
        ("Thu+Fri", {14: "later", 15: "later"}, [16, 18]),
        ("Fri", {16: "earlier"}, [15]),
        ("Daily", {14: "later"}, [9, 10, 11, 12, 13, 15, 16, 17, 18, 19]),
    ],
)
def test_a_holiday_moves_its_week_by_its_rule(text, exceptions, days):
    rules = [(f"2026-05-{day}", rule) for day, rule in exceptions.items()]
    assert [each.day for each in days_of(text, exceptions=rules, **MAY)] == days


def test_days_off_are_passed_over_and_a_saturday_holiday_counts_where_trucks_go_out():
    later, earlier = [("2026-05-14", "later")], [("2026-05-16", "earlier")]
    assert days_of("Fri", exceptions=later, days_off=["Sat", "Sun"], **MAY) == [date(2026, 5, 18)]
    assert days_of("Fri", ["Sat"], exceptions=earlier, **MAY) == [date(2026, 5, 14)]


def test_public_holidays_come_from_the_country_and_can_be_taken_away():
    ascension = {"holidays": "de-by", **MAY}
    assert days_of("Thu", **ascension) == [date(2026, 5, 15)]
    assert days_of("Thu", holiday_rule="skip", **ascension) == []
    assert days_of("Thu", exceptions=["2026-05-14=none"], **ascension) == [date(2026, 5, 14)]


def test_a_holiday_of_the_year_before_moves_a_date_into_the_calendar():
    span = {"since": "2028-01-01", "until": "2028-01-05"}
    assert days_of("Fri", exceptions=["2027-12-31=later"], **span) == [date(2028, 1, 1)]


@pytest.mark.parametrize(
    ("text", "start", "days"),
    [
        ("Tue@2/2", "2026-12-07", ["12-01", "12-15", "12-29", "01-12", "01-26"]),
        ("Tue@1/4", "2027-03-01", ["12-08", "01-05"]),
        ("Tue odd weeks", None, ["12-01", "12-15", "12-29", "01-05", "01-19"]),
        ("Tue@1+last/month", None, ["12-01", "12-29", "01-05", "01-26"]),
    ],
)
def test_weeks_count_from_the_start_of_the_cycle(text, start, days):
    found = days_of(text, cycle_start=start, since="2026-12-01", until="2027-01-31")
    assert [f"{day:%m-%d}" for day in found] == days


def test_by_default_a_calendar_covers_the_coming_year():
    first, last = span_of(zonify.CalendarSettings())
    assert first == date.today() and (last - first).days in (364, 365)
    assert span_of(zonify.CalendarSettings(plan_from="2096-02-29")).last == date(2097, 2, 28)


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"since": "05/01/2026"}, "year-month-day"),
        ({"cycle_start": "2026-01-06"}, "which is a Tuesday"),
        ({"holidays": "Germany"}, "two letters"),
        ({"holidays": "DE-XX"}, "DE-BY"),
        ({"exceptions": ["2026-01-06=soon"]}, "later, earlier, skip, none"),
        ({"exceptions": ["2026-01-06=2026-03-06"]}, "within 14 days"),
        ({"since": "2026-02-01", "until": "2026-01-01"}, "before its last"),
    ],
)
def test_a_bad_setting_is_refused(values, said):
    with pytest.raises(zonify.InputError, match=said):
        zonify.CalendarSettings(**values)


@pytest.fixture(scope="module")
def plan(town):
    names = dict(zip(("Süd; alt, " + "x" * 70, "SE", "NW", "NE"), QUARTERS.values(), strict=True))
    return today_plan(town, names, day=["Mon+Thu", "Fri@1/2", "Wed", ""])


def written(plan, path, **values):
    settings = zonify.CalendarSettings(holidays="DE-BY", since="2026-01-01", **values)
    with pytest.warns(UserWarning) as said:
        zonify.write_calendar(plan, path, settings)
    assert "no dates in the calendar: 4: NE" in str(said[-1].message)
    return path.read_bytes()


def test_the_table_the_ics_files_and_the_pages_have_the_same_dates(plan, tmp_path):
    table, packed, pdf = (
        written(plan, tmp_path / name, cycle_start="2026-01-05")
        for name in ("d.csv", "d.zip", "d.pdf")
    )
    rows = rows_of(table)
    assert rows[0] == {"zone": "1", "name": plan.zones[0].name, "stream": "", "date": "2026-01-02"}
    archive, pages = zipfile.ZipFile(io.BytesIO(packed)), pypdf.PdfReader(io.BytesIO(pdf)).pages
    assert archive.namelist()[1:] == ["zone-2-se.ics", "zone-3-nw.ics"] and len(pages) == 3
    for zone, name in zip(plan.zones, archive.namelist(), strict=False):
        assert max(map(len, archive.read(name).split(b"\r\n"))) <= 75
        events = vobject.readOne(archive.read(name).decode(), validate=True).vevent_list
        days = [row["date"] for row in rows if row["name"] == zone.name]
        assert [str(event.dtstart.value) for event in events] == days
        assert len({event.uid.value for event in events}) == len(days)
        assert events[0].dtend.value - events[0].dtstart.value == timedelta(1)
        assert events[0].description.value == zone.title
    text = " ".join(pages[2].extract_text().split())
    assert "Wed 7 Jan → Thu 8 Jan" in text and "December 2026" in text and text.count("*") == 4


def test_a_cycle_with_no_start_and_a_plan_with_no_days_are_refused(plan, four_zones, tmp_path):
    with pytest.raises(zonify.InputError, match="Monday of week 1"):
        zonify.write_calendar(plan, tmp_path / "d.csv")
    with pytest.raises(zonify.InputError, match="needs days"):
        zonify.write_calendar(four_zones, tmp_path / "d.csv")


@pytest.mark.parametrize(
    ("start", "code"), [(None, "two-odd-weeks"), ("2025-12-29", "other-odd-weeks")]
)
def test_week_53_is_pointed_out(start, code):
    settings = zonify.CalendarSettings(holidays="DE", since="2026-06-01", cycle_start=start)
    calendar = Calendar(settings, read_schedules(["Tue odd weeks"]), span_of(settings))
    assert [finding.code for finding in calendar.findings()] == [code]
