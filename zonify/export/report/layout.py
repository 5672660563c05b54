"""The report's building blocks. Text that does not fit its page goes on to the next."""

from collections.abc import Iterable, Sequence

import numpy as np
from reportlab.lib.colors import Color, HexColor, black

from zonify.export.drawing import Box
from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import draw_text, text_width, wrapped
from zonify.export.paper import DARK, LEADING, MARGIN, STRIPE, TOP, WIDTH, Paper
from zonify.export.report.headlines import Headline
from zonify.numeric.arrays import Floats
from zonify.text.messages import Message, translate

HEADING_SIZE, HEADLINE_SIZE, MEANING_SIZE, AXIS_SIZE = 12.0, 28.0, 9.0, 7.5
GAP, INDENT = 10.0, 10.0
HEADING_ROOM = HEADING_SIZE * LEADING + 3 + GAP
LEAST_ROOM_UNDER_HEADING = 40.0
AXIS_WIDTH, BAR_SHARE = 34.0, 0.8
ACCENT = HexColor("#1b7a4e")


def side_by_side(count: int, bottom: float, top: float) -> list[Box]:
    width = (WIDTH - GAP * (count - 1)) / count
    return [(MARGIN + n * (width + GAP), bottom, width, top - bottom) for n in range(count)]


class ReportPaper(Paper):
    """What draws below `top` returns where it ends."""

    def with_room(self, top: float, height: float) -> float:
        if top - height >= MARGIN:
            return top
        self.end_page()
        return TOP

    def heading(self, text: Message, top: float, colour: Color = black) -> float:
        top = self.with_room(top, HEADING_ROOM + LEAST_ROOM_UNDER_HEADING)
        return self.write(text, top - GAP * (top < TOP), BOLD, HEADING_SIZE, colour=colour)

    def points(self, sentences: Iterable[Message], top: float, size: float) -> float:
        for lines in self._wrapped(sentences, size):
            top = self.with_room(top, len(lines) * size * LEADING)
            self.canvas.setFillColor(black)
            draw_text(self.canvas, MARGIN, top - size, "•", FONT, size)
            for line in lines:
                draw_text(self.canvas, MARGIN + INDENT, top - size, line, FONT, size)
                top -= size * LEADING
            top -= size * LEADING / 4
        return top

    def points_height(self, sentences: Iterable[Message], size: float) -> float:
        return sum(
            (len(lines) + 1 / 4) * size * LEADING for lines in self._wrapped(sentences, size)
        )

    def _wrapped(self, sentences: Iterable[Message], size: float) -> list[list[str]]:
        texts = (translate(sentence, self.language) for sentence in sentences)
        return [wrapped(text, FONT, size, WIDTH - INDENT) for text in texts]

    def headlines(self, figures: Sequence[Headline], top: float) -> float:
        canvas, room = self.canvas, WIDTH / len(figures) - 3 * GAP
        meanings = [
            wrapped(translate(each.meaning, self.language), BOLD, MEANING_SIZE, room)
            for each in figures
        ]
        rows = max(
            len(lines) + bool(each.beside) for each, lines in zip(figures, meanings, strict=True)
        )
        bottom = top - 2 * GAP - HEADLINE_SIZE - rows * MEANING_SIZE * LEADING
        boxes = side_by_side(len(figures), bottom, top)
        for figure, lines, box in zip(figures, meanings, boxes, strict=True):
            canvas.setFillColor(STRIPE)
            canvas.roundRect(*box, radius=4, stroke=0, fill=1)
            left, baseline = box[0] + GAP, top - GAP / 2 - HEADLINE_SIZE
            value = translate(figure.value, self.language)
            size = HEADLINE_SIZE * room / max(room, text_width(value, BOLD, HEADLINE_SIZE))
            canvas.setFillColor(DARK)
            draw_text(canvas, left, baseline, value, BOLD, size)
            beside = translate(figure.beside, self.language)
            for number, line in enumerate([*lines, beside], 1):
                font, y = (
                    BOLD if number <= len(lines) else FONT,
                    baseline - 4 - number * MEANING_SIZE * LEADING,
                )
                draw_text(canvas, left, y, line, font, MEANING_SIZE)
        return bottom

    def bar_chart(self, departures_pct: Floats, box: Box, reach_pct: float) -> None:
        canvas, (left, bottom, width, height) = self.canvas, box
        middle, step = bottom + height / 2, (width - AXIS_WIDTH) / len(departures_pct)
        canvas.setFillColor(ACCENT)
        for number, off in enumerate(np.sort(departures_pct)[::-1].tolist()):
            x = left + AXIS_WIDTH + number * step
            canvas.rect(x, middle, step * BAR_SHARE, off / reach_pct * height / 2, stroke=0, fill=1)
        canvas.setFillColor(DARK)
        canvas.setStrokeColor(DARK)
        for share, text in ((1, f"+{reach_pct:.0f}%"), (0, "0"), (-1, f"–{reach_pct:.0f}%")):
            y = middle + share * height / 2
            canvas.setLineWidth(0.2 if share else 0.6)
            canvas.line(left + AXIS_WIDTH, y, left + width, y)
            draw_text(canvas, left, y - 2.5, text, FONT, AXIS_SIZE)
