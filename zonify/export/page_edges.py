"""The imprint on paper: the letterhead at the top of a page, and a line at the foot of each."""

import io
from collections.abc import Sequence
from typing import NamedTuple

from reportlab.lib.colors import HexColor, black
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from zonify.export.drawing import Box
from zonify.export.fonts import BOLD, FONT
from zonify.export.imprint import Imprint
from zonify.export.lettering import draw_text, text_width, wrapped
from zonify.text.messages import Message, translate

CREST_HEIGHT, WIDEST_CREST, GAP, LEADING = 36.0, 110.0, 9.0, 1.3
NAME_SIZE, PLAN_SIZE, DETAIL_SIZE, FOOT_SIZE, FOOT_BASELINE = 12.0, 9.5, 8.0, 6.5, 17.0
PLAN_SHARE = 0.36  # Of the letterhead's width.
QUIET = HexColor("#57606a")
CREST_FORM = "crest"


class _Line(NamedTuple):
    text: str
    font: str
    size: float


class PageEdges:
    """`area` is the part of a page within its margins."""

    def __init__(self, canvas: Canvas, imprint: Imprint, language: str, area: Box) -> None:
        self.canvas, self.imprint, self.language = canvas, imprint, language
        self.left, bottom, self.width, height = area
        self.top, self.crest_width = bottom + height, self._keep_crest()

    def head(self) -> float:
        """Returns where the page goes on. With nothing to say, it takes no room."""
        (municipality, contact, plan), canvas = self.imprint.names, self.canvas
        left, right = self.left + self.crest_width + GAP * bool(self.crest_width), self._right
        plan_width = PLAN_SHARE * self.width
        validity = translate(self.imprint.validity(self.language), self.language)
        of_plan = _lines(plan, validity, PLAN_SIZE, plan_width)
        room = right - left - (plan_width + GAP) * bool(of_plan)
        of_owner = _lines(municipality, contact, NAME_SIZE, room)
        height = max(_height(of_owner), _height(of_plan), CREST_HEIGHT * bool(self.crest_width))
        if not height:
            return self.top
        if self.crest_width:
            canvas.saveState()
            canvas.translate(self.left, self.top - (height + CREST_HEIGHT) / 2)
            canvas.doForm(CREST_FORM)
            canvas.restoreState()
        self._write(of_owner, left, self.top - (height - _height(of_owner)) / 2, is_right=False)
        self._write(of_plan, right, self.top - (height - _height(of_plan)) / 2, is_right=True)
        rule = self.top - height - GAP / 2
        canvas.setStrokeColor(QUIET)
        canvas.setLineWidth(0.6)
        canvas.line(self.left, rule, right, rule)
        return rule - GAP / 2

    def foot(self) -> None:
        """A page that is torn off still says whose it is, and how old."""
        imprint, language, canvas = self.imprint, self.language, self.canvas
        page = Message("page {number}", number=str(canvas.getPageNumber()))
        own = (imprint.letterhead.municipality, imprint.plan_name, imprint.validity(language))
        of_plan, of_page = (
            " · ".join(translate(part, language) for part in parts if part)
            for parts in (own, (imprint.making(language), page))
        )
        page_width = text_width(of_page, FONT, FOOT_SIZE)
        room = self.width - page_width - GAP
        size = FOOT_SIZE * room / max(room, text_width(of_plan, FONT, FOOT_SIZE))
        canvas.setFillColor(QUIET)
        draw_text(canvas, self.left, FOOT_BASELINE, of_plan, FONT, size)
        draw_text(canvas, self._right - page_width, FOOT_BASELINE, of_page, FONT, FOOT_SIZE)

    @property
    def _right(self) -> float:
        return self.left + self.width

    def _keep_crest(self) -> float:
        """As a form, which every page shares. Returns its width."""
        if (crest := self.imprint.letterhead.crest) is None:
            return 0.0
        picture = ImageReader(io.BytesIO(crest.data))
        pixels_wide, pixels_high = picture.getSize()
        width = min(WIDEST_CREST, CREST_HEIGHT * pixels_wide / pixels_high)
        self.canvas.beginForm(CREST_FORM)
        self.canvas.drawImage(picture, 0, 0, width, CREST_HEIGHT, "auto", preserveAspectRatio=True)
        self.canvas.endForm()
        return width

    def _write(self, lines: Sequence[_Line], edge: float, top: float, is_right: bool) -> None:
        for line in lines:
            self.canvas.setFillColor(black if line.font == BOLD else QUIET)
            draw_text(self.canvas, edge - text_width(*line) * is_right, top - line.size, *line)
            top -= line.size * LEADING


def _lines(name: str, detail: str, name_size: float, width: float) -> list[_Line]:
    """A word that is wider than the room, such as a web address, gets smaller type."""
    return [
        _Line(line, font, size * width / max(width, text_width(line, font, size)))
        for text, font, size in ((name, BOLD, name_size), (detail, FONT, DETAIL_SIZE))
        for line in wrapped(text, font, size, width)
    ]


def _height(lines: Sequence[_Line]) -> float:
    return sum(line.size * LEADING for line in lines)
