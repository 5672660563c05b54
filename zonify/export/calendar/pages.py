"""A calendar to hang up: one A4 page for each zone."""

import math
from calendar import monthrange
from datetime import date, timedelta
from string import ascii_uppercase

from babel.dates import format_date, get_day_names
from reportlab.lib.colors import black

from zonify.export.calendar.zones import Bin
from zonify.export.drawing import Box, tint
from zonify.export.fonts import BOLD, FONT
from zonify.export.imprint import Imprint
from zonify.export.lettering import draw_text, text_width
from zonify.export.paper import DARK, GREY, LEADING, MARGIN, WIDTH, Paper
from zonify.export.plan_map import TINT, draw_key
from zonify.export.printed_names import printable
from zonify.plan.words import with_stream
from zonify.schedule.model import WEEK
from zonify.schedule.words import in_full
from zonify.text.messages import Message
from zonify.week.dates import Calendar
from zonify.week.rounds import ROUND_COLOURS

ROWS_A_MONTH = 8  # Its name, the weekdays, and up to six weeks.
MOST_MONTHS_IN_THREE_COLUMNS = 15
GAP, LARGEST_ROW = 12.0, 22.0
NOTE_SIZE, NOTE_ROOM = 8.0, 60.0
MOVED_MARK = "*"
OTHER_BINS = Message("The other bins have zones and calendars of their own.")


def calendar_pdf(
    zones: list[list[Bin]], calendar: Calendar, language: str, imprint: Imprint
) -> bytes:
    printer = _Printer(zones, calendar, language, imprint)
    for bins in zones:
        printer.page(bins)
    return printer.finished()


class _Printer(Paper):
    def __init__(
        self, zones: list[list[Bin]], calendar: Calendar, language: str, imprint: Imprint
    ) -> None:
        super().__init__(zones[0][0].stream.plan.city, language, imprint)
        self.calendar = calendar
        self.marks: dict[str, str] = {}  # Of the page that is being printed.
        streams = {own.stream.name: own.stream for bins in zones for own in bins}
        self.colours = dict(zip(streams, ROUND_COLOURS, strict=False))
        self.outlines = {name: printable(each.plan).outlines for name, each in streams.items()}

    def page(self, bins: list[Bin]) -> None:
        zone, (first, last) = bins[0].zone, self.calendar.span
        has_all = len(bins) == len(self.colours)
        names = "" if has_all else ", ".join(own.stream.name for own in bins)
        title = with_stream(Message("Collection dates: {zone}", zone=zone.title), names)
        top, self.marks = self.write(title, self.letterhead(), BOLD, 18, 48), _marks_of(bins)
        period = Message(
            "{city}, from {first} to {last}",
            city=self.city.name,
            first=self._date(first, "long"),
            last=self._date(last, "long"),
        )
        top = self.write(period, top, FONT, 11, 30)
        if not has_all:
            top = self.write(OTHER_BINS, top, FONT, 9)
        outline = self.outlines[bins[0].stream.name][zone.number - 1]
        top = self.write(Message("Outline: {streets}.", streets=outline), top, FONT, 8.5, 34)
        top = draw_key(self, [(self.colours[b.stream.name], self._usual(b)) for b in bins], top - 2)
        lines, size = self.fitted(self._moves(bins), FONT, NOTE_SIZE, NOTE_ROOM)
        bottom = MARGIN + len(lines) * size * LEADING
        self.write_lines(lines, size, FONT, bottom)
        months = self._months()
        for month, box in zip(
            months, _boxes(len(months), bottom + GAP, top - GAP / 2), strict=False
        ):
            self._month(month, bins, box)
        self.end_page()

    def _usual(self, own: Bin) -> str:
        days, name = in_full(own.zone.schedule), own.stream.name
        if not name:
            return days
        label = f"{own.stream.title} ({self.marks[name]})" if self.marks else own.stream.title
        return Message("{label}: {value}", label=label, value=days)

    def _moves(self, bins: list[Bin]) -> Message:
        moved = sorted(
            {each for own in bins for each in own.collections if each.day != each.usual_day}
        )
        if not moved:
            return Message("{value}", value="")
        said = [
            Message(
                "{old} → {new}",
                old=self._date(usual, "EEE d MMM"),
                new=self._date(day, "EEE d MMM"),
            )
            for day, usual in moved
        ]
        return Message("* Moved by a holiday: {moves}.", moves=said)

    def _date(self, day: date, pattern: str) -> str:
        return format_date(day, pattern, locale=self.language)

    def _months(self) -> list[date]:
        first, last = self.calendar.span
        months = [first.replace(day=1)]
        while (following := (months[-1] + timedelta(31)).replace(day=1)) <= last:
            months.append(following)
        return months

    def _month(self, month: date, bins: list[Bin], box: Box) -> None:
        left, bottom, width, height = box
        step, row, top = width / WEEK, height / ROWS_A_MONTH, bottom + height
        size = min(10.0, row * 0.52)
        self.canvas.setFillColor(black)
        title = self._date(month, "LLLL y").capitalize()
        draw_text(self.canvas, left, top - row * 0.75, title, BOLD, size + 1.5)
        self.canvas.setFillColor(DARK)
        for weekday, name in get_day_names("short", locale=self.language).items():
            self._centred(left + (weekday + 0.5) * step, top - row * 1.7, name, FONT, size - 1)
        for number in range(monthrange(month.year, month.month)[1]):
            week, weekday = divmod(month.weekday() + number, WEEK)
            cell = (left + weekday * step, top - (week + 3) * row, step, row)
            self._day(month + timedelta(number), bins, cell, size)

    def _day(self, day: date, bins: list[Bin], cell: Box, size: float) -> None:
        canvas, (left, bottom, width, height) = self.canvas, cell
        due = [(own, each) for own in bins for each in own.collections if each.day == day]
        for at, (own, _) in enumerate(due):
            canvas.setFillColor(tint(self.colours[own.stream.name], TINT))
            part = (width - 1) / len(due)
            canvas.rect(left + 0.5 + at * part, bottom + 0.5, part, height - 1, stroke=0, fill=1)
        if due:
            canvas.setStrokeColor(DARK)
            canvas.setLineWidth(0.4)
            canvas.rect(left + 0.5, bottom + 0.5, width - 1, height - 1, stroke=1, fill=0)
        marks = "".join(self.marks.get(own.stream.name, "") for own, _ in due)
        text = str(day.day) + MOVED_MARK * any(each.usual_day != day for _, each in due)
        canvas.setFillColor(black if day in self.calendar.span else GREY)
        rise = 0.47 if self.marks else 0.3
        self._centred(left + width / 2, bottom + height * rise, text, BOLD if due else FONT, size)
        self._centred(left + width / 2, bottom + height * 0.12, marks, FONT, size * 0.66)

    def _centred(self, x: float, y: float, text: str, font: str, size: float) -> None:
        if text:
            draw_text(self.canvas, x - text_width(text, font, size) / 2, y, text, font, size)


def _marks_of(bins: list[Bin]) -> dict[str, str]:
    """In black and white, a letter tells the bins apart: its own, unless two would share one."""
    names = [own.stream.name for own in bins] if len(bins) > 1 else []
    initials = [name[:1].upper() for name in names]
    return dict(
        zip(names, initials if len(set(initials)) == len(names) else ascii_uppercase, strict=False)
    )


def _boxes(months: int, bottom: float, top: float) -> list[Box]:
    columns = 3 if months <= MOST_MONTHS_IN_THREE_COLUMNS else 5
    rows, width = math.ceil(months / columns), (WIDTH + GAP) / columns
    height = min((top - bottom) / rows, LARGEST_ROW * ROWS_A_MONTH)
    return [
        (MARGIN + column * width, top - (row + 1) * height, width - GAP, height - 2)
        for row in range(rows)
        for column in range(columns)
    ]
