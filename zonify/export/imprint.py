"""What a handout says of itself: whose it is, of which plan, and its dates."""

from dataclasses import dataclass, field
from datetime import date

from babel.dates import format_date

from zonify.project.letterhead import Letterhead
from zonify.project.model import Project
from zonify.text.messages import Message


@dataclass(frozen=True)
class Imprint:
    letterhead: Letterhead = field(default_factory=Letterhead)
    plan_name: str = ""
    valid_from: date | None = None
    made_on: date = field(default_factory=date.today)

    @property
    def names(self) -> tuple[str, ...]:
        """The user's own text."""
        return self.letterhead.municipality, self.letterhead.contact, self.plan_name

    def validity(self, language: str) -> str:
        if self.valid_from is None:
            return ""
        return Message("Valid from {date}", date=format_date(self.valid_from, "long", language))

    def making(self, language: str) -> Message:
        return Message("Made on {date}", date=format_date(self.made_on, "long", language))


def imprint_of(project: Project, of_all_streams: bool = False) -> Imprint:
    streams = project.streams if of_all_streams else (project,)
    names = dict.fromkeys(each.run.name for each in streams if each.run and each.run.name)
    start = project.calendar.plan_from
    return Imprint(
        project.letterhead, ", ".join(names), date.fromisoformat(start) if start else None
    )
