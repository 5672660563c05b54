"""Whose handouts they are."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from zonify.errors import InputError
from zonify.readers.crest import read_crest
from zonify.readers.files import File
from zonify.settings.setting import Checked, setting
from zonify.text.messages import Message
from zonify.text.names import one_line

LONGEST_MUNICIPALITY, LONGEST_CONTACT = 80, 160


def checked_text(longest: int, label: Message, value: Any) -> str:
    text = "" if value is None else one_line(value)
    if len(text) > longest:
        raise InputError(
            "“{label}” has {length} letters; shorten it to {limit}.",
            label=label,
            length=len(text),
            limit=longest,
        )
    return text


def _crest(_: Message, source: Any) -> File | None:
    return None if source == "" else read_crest(source)


@dataclass(frozen=True, kw_only=True)
class Letterhead(Checked):
    """For `Project(letterhead=...)`. The report, the sheets and the residents' page carry it.

    Attributes:
        municipality: Its name, of up to 80 letters.
        contact: Such as a telephone number and a web address, of up to 160 letters.
        crest: The path or the bytes of a picture, such as a PNG or a JPEG. It is read at once.

    Raises:
        InputError: A text is too long, or the picture cannot be read.
    """

    municipality: str = setting(
        "", Message("Municipality"), check=partial(checked_text, LONGEST_MUNICIPALITY), form="NAME"
    )
    contact: str = setting(
        "",
        Message("Contact"),
        Message("Such as a telephone number and a web address."),
        check=partial(checked_text, LONGEST_CONTACT),
        form="TEXT",
    )
    crest: Any = setting(
        None,
        Message("Crest or logo"),
        Message("A picture, such as a PNG or a JPEG."),
        check=_crest,
        form="FILE",
    )
