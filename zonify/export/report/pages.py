"""Lay the report out: two pages, one for any changes or rounds, and one for several streams."""

from collections.abc import Iterable

import numpy as np
import shapely
from reportlab.lib.colors import HexColor, black

from zonify.export.drawing import Box, MapFrame, tint
from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import draw_text, wrapped
from zonify.export.paper import DARK, LEADING, MARGIN, TOP, WIDTH, Paper
from zonify.export.plan_map import TINT, draw_key, draw_zones, label_zones
from zonify.export.printed_names import printable
from zonify.export.printed_table import PrintedTable
from zonify.export.report.all_streams import AllStreams
from zonify.export.report.comparison import Comparison, Side
from zonify.export.report.figures import figures_of
from zonify.export.report.wording import in_short, what_it_rests_on
from zonify.findings.model import texts_of
from zonify.plan.changes import changed_blocks
from zonify.plan.figures import departures
from zonify.plan.week_words import week_key
from zonify.plan.words import with_stream
from zonify.schedule.words import in_brief
from zonify.text.messages import Message, translate
from zonify.week.rounds import colours_by_day, rounds_of

TODAY, PROPOSAL = Message("Today"), Message("Proposal")
HEADING_SIZE, TEXT_SIZE, TABLE_SIZE, NOTE_SIZE, SMALLEST_SIZE = 12.0, 10.0, 8.5, 8.5, 6.0
GAP, INDENT = 10.0, 10.0
CHART_HEIGHT, AXIS_WIDTH, BAR_SHARE, LEAST_AXIS_PCT = 105.0, 34.0, 0.8, 10.0
CHART_ROOM = CHART_HEIGHT + 50  # With its heading and caption.
LEAST_MAP_HEIGHT = 330.0
MOST_KEY_ENTRIES = 14  # There are no more colours, and a longer key would crowd out the maps.
MOST_LABELLED_ZONES = 60
MOVED, NEW_DAYS, UNCHANGED, BAR = "#e36209", "#8250df", "#ffffff", HexColor("#1b7a4e")


def report_pdf(comparison: Comparison, language: str, streams: AllStreams | None = None) -> bytes:
    printer = _Printer(comparison, language)
    printer.summary_page(streams.opened if streams else "")
    printer.figures_page()
    printer.changes_page()
    if streams:
        printer.streams_page(streams)
    return printer.finished()


class _Printer(Paper):
    def __init__(self, comparison: Comparison, language: str) -> None:
        self.comparison, self.plan = comparison, printable(comparison.proposal.plan)
        super().__init__(self.plan.city, language)
        self.titles = [TODAY, PROPOSAL][-len(comparison.sides) :]

    def summary_page(self, stream: str) -> None:
        sides = self.comparison.sides
        title = Message("Waste collection in {city}: a proposal", city=self.city.name)
        top = self.write(with_stream(title, stream), TOP, BOLD, 18) - 4
        others = [Message("The last page adds up all the streams.")] * bool(stream)
        top = self._list([*in_short(self.comparison), *others], top, TEXT_SIZE)
        rounds = rounds_of([each for side in sides for each in side.schedules], self.plan.week)
        key = week_key(rounds) if len(rounds) <= MOST_KEY_ENTRIES else []
        # One key serves both maps, so a round has one colour in both.
        colours = colours_by_day(rounds) if key else []
        top = self._titles(top - GAP)
        bottom = MARGIN + CHART_ROOM + GAP * (2 + len(key) // 3)
        for side, box in zip(sides, self._boxes(bottom, top), strict=True):
            own, colours = colours[: len(side.schedules)], colours[len(side.schedules) :]
            frame = MapFrame(self.canvas, box, self.city.area.bounds, clear_of_scale=True)
            blank = [UNCHANGED if key else zone.colour for zone in side.shown.zones]
            draw_zones(self, frame, side.shown.shapes, own or blank)
            frame.finish(self.city.credit)
        draw_key(self, key, bottom - 4)
        self._load_charts(MARGIN + CHART_ROOM)
        self.canvas.showPage()

    def figures_page(self) -> None:
        comparison = self.comparison
        has_today = comparison.today is not None
        head = ["", *self.titles, *[Message("Difference")] * has_today, Message("Rests on")]
        rows = [
            [figure.label, *figure.values, *[figure.difference] * has_today, figure.basis]
            for figure in figures_of(comparison)
        ]
        shares = [3.6, *[1.35] * len(self.titles), *[1.65] * has_today, 2.5]
        top = self._heading(Message("The figures"), TOP)
        top = PrintedTable(self, head, rows, shares, TABLE_SIZE).draw(top)
        top = self._heading(Message("What is measured, and what is assumed"), top - GAP)
        top = self._list(what_it_rests_on(comparison), top, NOTE_SIZE)
        if points := texts_of(comparison.findings):
            self._list(points, self._heading(Message("Open points"), top - GAP), NOTE_SIZE)
        self.canvas.showPage()

    def changes_page(self) -> None:
        table = self._rounds_table()
        if table is None and self.comparison.changes is None:
            return
        top = TOP
        if table:
            top = table.draw(self._heading(Message("The proposed week"), top)) - GAP
        if self.comparison.changes:
            top = self._heading(Message("What changes"), top)
            key = [(MOVED, Message("other zone")), (NEW_DAYS, Message("other days"))]
            top = draw_key(self, key[: 1 + self.comparison.both_have_days], top)
        else:
            top = draw_key(self, week_key(self.plan.rounds), top)
        frame = MapFrame(self.canvas, (MARGIN, MARGIN, WIDTH, top - MARGIN), self.city.area.bounds)
        self._draw_changes(frame)
        if self.plan.count <= MOST_LABELLED_ZONES:
            label_zones(frame, self.plan.shapes, self.plan.names)
        frame.finish(self.city.credit)
        self.canvas.showPage()

    def streams_page(self, streams: AllStreams) -> None:
        top, shares = TOP, [2.0, *[1.0] * (len(streams.head) - 1)]
        for title, rows in streams.tables():
            table = PrintedTable(self, streams.head, rows, shares, TABLE_SIZE)
            top = table.draw(self._heading(title, top)) - GAP
        self._list(streams.notes, top, TEXT_SIZE)
        self.canvas.showPage()

    def _rounds_table(self) -> PrintedTable | None:
        """Of a week that was asked for. It has the outlines if they leave room for a map."""
        plan = self.plan
        if not plan.week:
            return None
        head = [Message("Days"), Message("Zones"), Message("Outline")]
        rows = [
            [in_brief(each.schedule), len(each.zones), outline]
            for each, outline in zip(plan.rounds, plan.round_outlines, strict=True)
        ]
        for shares in ([2.5, 1, 8], [1, 1]):
            table = PrintedTable(self, head, rows, shares, TABLE_SIZE)
            if TOP - MARGIN - table.height > LEAST_MAP_HEIGHT:
                return table
        return None

    def _draw_changes(self, frame: MapFrame) -> None:
        plan, baseline, changes = self.plan, self.comparison.baseline, self.comparison.changes
        if not (baseline and changes):
            draw_zones(self, frame, plan.shapes, colours_by_day(plan.rounds))
            return
        blocks = self.city.blocks
        changed = changed_blocks(baseline, changes, plan.city, plan.owners, plan.zone_schedules)
        for chosen, colour in zip(changed, (MOVED, NEW_DAYS), strict=True):
            if chosen.any():
                frame.fill(blocks.dissolve(np.where(chosen, 0, -1), 1)[0], tint(colour, TINT))
        self.draw_streets(frame, 0.2)
        frame.lines(shapely.boundary(plan.shapes), black, 0.7)

    def _boxes(self, bottom: float, top: float) -> list[Box]:
        """One for each side."""
        count = len(self.titles)
        width = (WIDTH - GAP * (count - 1)) / count
        return [(MARGIN + n * (width + GAP), bottom, width, top - bottom) for n in range(count)]

    def _titles(self, top: float) -> float:
        self.canvas.setFillColor(black)
        for title, (left, *_) in zip(self.titles, self._boxes(0, 0), strict=True):
            text = translate(title, self.language)
            draw_text(self.canvas, left, top - HEADING_SIZE, text, BOLD, HEADING_SIZE)
        return top - HEADING_SIZE * 1.5

    def _load_charts(self, top: float) -> None:
        sides = self.comparison.sides
        top = self._heading(Message("How the waste is shared"), top)
        caption = Message("Each bar is a zone: how far its load is above or below the mean.")
        top = self.write(caption, top, FONT, NOTE_SIZE) - 4
        worst = max(np.abs(departures(side.loads)).max() for side in sides)
        reach = LEAST_AXIS_PCT * max(1, int(np.ceil(worst / LEAST_AXIS_PCT)))
        for side, box in zip(sides, self._boxes(top - CHART_HEIGHT, top), strict=True):
            self._load_chart(side, box, reach)

    def _load_chart(self, side: Side, box: Box, reach_pct: float) -> None:
        """Both charts have one scale."""
        canvas, (left, bottom, width, height) = self.canvas, box
        middle, step = bottom + height / 2, (width - AXIS_WIDTH) / len(side.loads)
        canvas.setFillColor(BAR)
        for number, off in enumerate(np.sort(departures(side.loads))[::-1].tolist()):
            x = left + AXIS_WIDTH + number * step
            canvas.rect(x, middle, step * BAR_SHARE, off / reach_pct * height / 2, stroke=0, fill=1)
        canvas.setFillColor(DARK)
        canvas.setStrokeColor(DARK)
        for share, text in ((1, f"+{reach_pct:.0f}%"), (0, "0"), (-1, f"–{reach_pct:.0f}%")):
            y = middle + share * height / 2
            canvas.setLineWidth(0.2 if share else 0.6)
            canvas.line(left + AXIS_WIDTH, y, left + width, y)
            draw_text(canvas, left, y - 2.5, text, FONT, 7.5)

    def _heading(self, text: Message, top: float) -> float:
        return self.write(text, top, BOLD, HEADING_SIZE)

    def _list(self, sentences: Iterable[Message], top: float, size: float) -> float:
        """The type shrinks to fit the page. What still does not fit is counted, and not dropped."""
        texts = [translate(sentence, self.language) for sentence in sentences]
        while True:
            items = [wrapped(text, FONT, size, WIDTH - INDENT) for text in texts]
            ends = top - np.cumsum([(len(lines) + 0.25) * size * LEADING for lines in items])
            if ends[-1] >= MARGIN or size <= SMALLEST_SIZE:
                break
            size -= 0.5
        if left_off := int((ends < MARGIN).sum()):
            more = translate(Message("and {count} more", count=left_off), self.language)
            items = [*items[:-left_off], [more]]
        self.canvas.setFillColor(black)
        for lines in items:
            draw_text(self.canvas, MARGIN, top - size, "•", FONT, size)
            for line in lines:
                draw_text(self.canvas, MARGIN + INDENT, top - size, line, FONT, size)
                top -= size * LEADING
            top -= size * LEADING / 4
        return top
