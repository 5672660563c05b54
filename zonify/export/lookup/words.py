"""All that the residents' page says by itself. Its scripts fill in what stands in braces."""

from zonify.text.messages import Message

WORDS = {
    "title": Message("When is my collection?"),
    "contact": Message("Contact"),
    "prompt": Message("Type your street or a crossing, or tap your home on the map"),
    "promptWithNumbers": Message("Type your address or a crossing, or tap your home on the map"),
    "noStreet": Message("No street with collection has that name. Try part of it, or the map."),
    "nearMatches": Message("No street has quite that name. Is it one of these?"),
    "choose": Message("Choose your street."),
    "more": Message("There are more; type more of the name."),
    "several": Message("It depends on where you live on this street."),
    "atCrossing": Message("It depends on which corner you live at."),
    "addNumber": Message("Add your house number, or tap your home on the map."),
    "unknownNumber": Message("Number {number} is not known here, so this is for the whole street."),
    "likeNeighbours": Message("Number {number} is not known here. This is for {low} and {high}."),
    "offStreet": Message("This address is served from the nearest street: {street}."),
    "takenAs": Message("This is for house number {number}."),
    "outside": Message("That place is outside the collection area."),
    "unnamed": Message("A street with no name"),
    "next": Message("Next collection"),
    "today": Message("today"),
    "tomorrow": Message("tomorrow"),
    "moved": Message("moved by a holiday"),
    "noDate": Message("This page has no further date."),
    "usual": Message("Usual days"),
    "changesOn": Message("From {date}: {days}, in place of {earlier}."),
    "changedOn": Message("Since {date}: {days}, in place of {earlier}."),
    "changes": Message("With the new plan: {days}, in place of {earlier}."),
    "mayMove": Message("Public holidays may change these dates."),
    "addToCalendar": Message("Add to my calendar"),
    "collection": Message("Waste collection"),
    "map": Message("Map. Move it with the arrow keys, and press Enter to choose its centre."),
    "zoomIn": Message("Zoom in"),
    "zoomOut": Message("Zoom out"),
}
NOT_SERVED_WORDS = Message("No collection at the door.")
OUTSIDE_WORDS = Message("Outside the collection area.")
