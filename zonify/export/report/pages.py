"""Lay the report out: two pages, one for any changes or rounds, and one for several streams."""

import math
from functools import reduce
from typing import NamedTuple

import numpy as np
import shapely
from reportlab.lib.colors import Color, black

from zonify.export.drawing import MapFrame, tint
from zonify.export.fonts import BOLD, FONT
from zonify.export.imprint import Imprint
from zonify.export.lettering import draw_text
from zonify.export.paper import MARGIN, TOP, WARNING, WIDTH
from zonify.export.plan_map import KEY_LINE, TINT, draw_key, draw_zones, label_zones
from zonify.export.printed_names import printable
from zonify.export.printed_table import PrintedTable
from zonify.export.report.all_streams import AllStreams
from zonify.export.report.basis import what_it_rests_on
from zonify.export.report.comparison import Comparison
from zonify.export.report.figures import figures_of
from zonify.export.report.headlines import headlines_of
from zonify.export.report.layout import (
    GAP,
    HEADING_ROOM,
    LEAST_ROOM_UNDER_HEADING,
    ReportPaper,
    side_by_side,
)
from zonify.export.report.wording import (
    costs,
    costs_rest_on,
    fairness,
    for_residents,
    opening,
    problems,
)
from zonify.plan.changes import changed_blocks
from zonify.plan.figures import departures
from zonify.plan.week_words import week_key
from zonify.plan.words import with_stream
from zonify.schedule.words import in_brief
from zonify.text.messages import Message, translate
from zonify.week.rounds import colours_by_day, rounds_of

TODAY, PROPOSAL = Message("Today"), Message("Proposal")
TITLE_SIZE, TEXT_SIZE, TABLE_SIZE, NOTE_SIZE = 18.0, 9.5, 8.5, 8.5
CHART_HEIGHT, LEAST_AXIS_PCT = 90.0, 10.0
LOWEST_MAPS, TALLEST_MAPS = 200.0, 400.0  # Of the first page. They take what the text leaves.
LEAST_MAP_HEIGHT = 330.0
MOST_KEY_ENTRIES = 14  # There are no more colours, and a longer key would crowd out the maps.
KEY_ENTRIES_A_LINE = 4
MOST_LABELLED_ZONES = 60
MOVED, NEW_DAYS, UNCHANGED = "#e36209", "#8250df", "#ffffff"


class _Section(NamedTuple):
    title: Message
    sentences: list[Message]
    colour: Color = black


def report_pdf(
    comparison: Comparison, language: str, imprint: Imprint, streams: AllStreams | None = None
) -> bytes:
    printer = _Printer(comparison, language, imprint)
    top = printer.first_page(streams.opened if streams else "")
    printer.figures_page(top)
    printer.changes_page()
    if streams:
        printer.streams_page(streams)
    return printer.finished()


class _Printer(ReportPaper):
    def __init__(self, comparison: Comparison, language: str, imprint: Imprint) -> None:
        self.comparison, self.plan = comparison, printable(comparison.proposal.plan)
        super().__init__(self.plan.city, language, imprint)
        self.titles = [TODAY, PROPOSAL][-len(comparison.sides) :]

    def first_page(self, stream: str) -> float:
        """Returns where the second page goes on, as a long list of problems may reach it."""
        comparison = self.comparison
        title = Message("Waste collection in {city}: a proposal", city=self.city.name)
        top = self.write(with_stream(title, stream), self.letterhead(), BOLD, TITLE_SIZE)
        said = [
            *opening(comparison),
            *[Message("The last page adds up all the streams.")] * bool(stream),
        ]
        in_one = reduce(lambda one, more: Message("{said} {more}", said=one, more=more), said)
        top = self.write(in_one, top, FONT, TEXT_SIZE)
        if cut := comparison.service_cut:
            top = self.write(cut.finding.statement, top, BOLD, TEXT_SIZE, colour=WARNING)
        top = self.headlines(headlines_of(comparison), top - GAP / 2) - GAP
        sections = self._sections()
        of_text = sum(
            HEADING_ROOM + self.points_height(each.sentences, TEXT_SIZE) for each in sections
        )
        top = self._maps(top, top - MARGIN - of_text - LEAST_ROOM_UNDER_HEADING / 2)
        for title, sentences, colour in sections:
            top = self.points(sentences, self.heading(title, top, colour), TEXT_SIZE)
        if self.canvas.getPageNumber() > 1:
            return top
        self.end_page()
        return TOP

    def _sections(self) -> list[_Section]:
        comparison = self.comparison
        cost = Message("What it costs or saves") if comparison.today else Message("What it costs")
        sections = [
            _Section(Message("What residents will notice"), list(for_residents(comparison))),
            _Section(cost, [*costs(comparison), costs_rest_on(comparison)]),
            _Section(Message("Problems that remain"), list(problems(comparison)), WARNING),
        ]
        return [each for each in sections if each.sentences]

    def _maps(self, top: float, room: float) -> float:
        sides = self.comparison.sides
        rounds = rounds_of([each for side in sides for each in side.schedules], self.plan.week)
        key = week_key(rounds) if len(rounds) <= MOST_KEY_ENTRIES else []
        # One key serves both maps, so a round has one colour in both.
        colours = colours_by_day(rounds) if key else []
        key_height = KEY_LINE * math.ceil(len(key) / KEY_ENTRIES_A_LINE)
        bottom = top - float(np.clip(room - key_height, LOWEST_MAPS, TALLEST_MAPS))
        for side, box in zip(
            sides, side_by_side(len(sides), bottom, self._titles(top)), strict=True
        ):
            own, colours = colours[: len(side.schedules)], colours[len(side.schedules) :]
            frame = MapFrame(self.canvas, box, self.city.area.bounds, clear_of_scale=True)
            blank = [UNCHANGED if key else zone.colour for zone in side.shown.zones]
            draw_zones(self, frame, side.shown.shapes, own or blank)
            frame.finish(self.city.credit)
        return draw_key(self, key, bottom - 4)

    def figures_page(self, top: float) -> None:
        comparison = self.comparison
        has_today = comparison.today is not None
        head = ["", *self.titles, *[Message("Difference")] * has_today, Message("Based on")]
        rows = [
            [figure.label, *figure.values, *[figure.difference] * has_today, figure.basis]
            for figure in figures_of(comparison)
        ]
        shares = [3.6, *[1.35] * len(self.titles), *[1.65] * has_today, 2.5]
        top = self.heading(Message("The figures"), top)
        top = self._load_charts(PrintedTable(self, head, rows, shares, TABLE_SIZE).draw(top))
        top = self.heading(Message("What is measured, and what is assumed"), top)
        self.points(what_it_rests_on(comparison), top, NOTE_SIZE)
        self.end_page()

    def changes_page(self) -> None:
        table = self._rounds_table()
        if table is None and self.comparison.changes is None:
            return
        top = TOP
        if table:
            top = table.draw(self.heading(Message("The proposed week"), top))
        if self.comparison.changes:
            top = self.heading(Message("What changes"), top)
            key = [(MOVED, Message("other zone")), (NEW_DAYS, Message("other days"))]
            top = draw_key(self, key[: 1 + self.comparison.both_have_days], top)
        else:
            top = draw_key(self, week_key(self.plan.rounds), top)
        frame = MapFrame(self.canvas, (MARGIN, MARGIN, WIDTH, top - MARGIN), self.city.area.bounds)
        self._draw_changes(frame)
        if self.plan.count <= MOST_LABELLED_ZONES:
            label_zones(frame, self.plan.shapes, self.plan.names)
        frame.finish(self.city.credit)
        self.end_page()

    def streams_page(self, streams: AllStreams) -> None:
        top, shares = TOP, [2.0, *[1.0] * (len(streams.head) - 1)]
        for title, rows in streams.tables():
            table = PrintedTable(self, streams.head, rows, shares, TABLE_SIZE)
            top = table.draw(self.heading(title, top))
        self.points(streams.notes, top, TEXT_SIZE)
        self.end_page()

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

    def _titles(self, top: float) -> float:
        self.canvas.setFillColor(black)
        for title, (left, *_) in zip(
            self.titles, side_by_side(len(self.titles), 0, 0), strict=True
        ):
            draw_text(
                self.canvas, left, top - TEXT_SIZE, translate(title, self.language), BOLD, TEXT_SIZE
            )
        return top - TEXT_SIZE * 1.5

    def _load_charts(self, top: float) -> float:
        """Both have one scale."""
        caption = Message("Each bar is a zone: how far its load is above or below the mean.")
        said = [*fairness(self.comparison), caption]
        of_text = HEADING_ROOM + self.points_height(said, NOTE_SIZE) + 2 * GAP
        top = self.heading(
            Message("How the waste is shared"), self.with_room(top, of_text + CHART_HEIGHT)
        )
        top = self._titles(self.points(said, top, NOTE_SIZE)) - GAP / 2
        by_side = [departures(side.loads) for side in self.comparison.sides]
        worst = max(np.abs(each).max() for each in by_side)
        reach = LEAST_AXIS_PCT * max(1, math.ceil(worst / LEAST_AXIS_PCT))
        for own, box in zip(
            by_side, side_by_side(len(by_side), top - CHART_HEIGHT, top), strict=True
        ):
            self.bar_chart(own, box, reach)
        return top - CHART_HEIGHT - GAP / 2
