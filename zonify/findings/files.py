"""What can be found about a file that is read or written."""

from zonify.findings.model import CHECK, Kind
from zonify.text.messages import Message

ENCODING_GUESSED = Kind(
    "encoding-guessed",
    CHECK,
    Message("“{name}” is not UTF-8, and its encoding was guessed to be {encoding}."),
    Message("If names look wrong, save it as UTF-8 or choose its encoding."),
)
NO_FONT = Kind(
    "no-font",
    CHECK,
    Message(
        "No font on this computer has the letters of {count} name ({names}), so the sheets "
        "show question marks for it.",
        "No font on this computer has the letters of {count} names ({names}), so the sheets "
        "show question marks for them.",
    ),
    Message("Install a TrueType font for that script, such as Noto Sans."),
)
ZONES_WITHOUT_DAYS = Kind(
    "zones-without-days",
    CHECK,
    Message("Zones with no days: {count}. The residents' page can tell only their zone."),
    Message("Plan a week, or give them days on the Adjust page."),
)
NO_DAY_PROMISED = Kind(
    "no-day-promised",
    CHECK,
    Message(
        "The residents' page gives no day for {km} km of streets in {zones}, as they are closed or "
        "no route reaches them ({names})."
    ),
    Message("Correct them on the Routes page, or tell those residents where to take their waste."),
)
