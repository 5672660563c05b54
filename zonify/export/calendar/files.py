"""Write the dates in the format that a file's extension names."""

import hashlib
import io
import zipfile
from datetime import UTC, date, datetime, timedelta

from zonify.export import tables
from zonify.export.calendar.zones import Bin, bins_by_zone, calendar_for
from zonify.export.imprint import Imprint
from zonify.export.streams import ShownStream, schedules_of
from zonify.settings.calendar import CalendarSettings
from zonify.text.messages import Message, translate
from zonify.text.names import folded

FIELDS = ("zone", "name", "stream", "date")
COLLECTION = Message("Waste collection")
UID_LETTERS = 16


def calendar_bytes(
    streams: list[ShownStream],
    settings: CalendarSettings,
    suffix: str,
    language: str,
    imprint: Imprint,
) -> bytes:
    calendar = calendar_for(schedules_of(streams), settings, language)
    zones = bins_by_zone(streams, calendar)
    if suffix == ".pdf":
        from zonify.export.calendar.pages import calendar_pdf  # Its fonts are slow to load.

        return calendar_pdf(zones, calendar, language, imprint)
    if suffix == ".zip":
        return _zip_of_ics(zones, len(streams), language)
    rows = [
        dict(zip(FIELDS, (own.zone.number, own.zone.name, own.stream.name, str(day)), strict=True))
        for bins in zones
        for day, own in _by_date(bins)
    ]
    if suffix == ".xlsx":
        return tables.workbook({"dates": rows or [dict.fromkeys(FIELDS)]})
    return tables.csv_file(rows, FIELDS)


def _by_date(bins: list[Bin]) -> list[tuple[date, Bin]]:
    dated = ((each.day, own) for own in bins for each in own.collections)
    return sorted(dated, key=lambda pair: pair[0])


def _zip_of_ics(zones: list[list[Bin]], streams: int, language: str) -> bytes:
    """A file's name has its stream's, unless it holds them all."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for bins in zones:
            names = [folded(own.stream.name) for own in bins] * (len(bins) < streams)
            words = " ".join([*names, "zone", str(bins[0].zone.number), folded(bins[0].zone.name)])
            archive.writestr(f"{'-'.join(words.split())}.ics", _ics(bins, language))
    return packed.getvalue()


def _ics(bins: list[Bin], language: str) -> bytes:
    """An event keeps its id when a holiday moves it, so that a second import adds no double."""
    from icalendar import Calendar, Event  # It is slow to import.

    city, title = bins[0].stream.plan.city, translate(bins[0].zone.title, language)
    calendar, now = Calendar(), datetime.now(UTC).replace(microsecond=0)
    calendar.add("prodid", "-//zonify//collection dates//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", f"{city.name} · {title}")
    for own in bins:
        whose = repr((city.name, own.stream.name, own.zone.name or own.zone.number))
        digest = hashlib.sha256(whose.encode()).hexdigest()[:UID_LETTERS]
        for day, usual_day in own.collections:
            event = Event()
            event.add("uid", f"{usual_day:%Y%m%d}-{digest}@zonify")
            event.add("dtstamp", now)
            event.add("dtstart", day)
            event.add("dtend", day + timedelta(1))
            event.add("summary", own.stream.title or translate(COLLECTION, language))
            event.add("description", title)
            event.add("transp", "TRANSPARENT")
            calendar.add_component(event)
    return calendar.to_ical()
