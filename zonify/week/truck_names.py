"""The owner's names for trucks, which zonify counts from 1."""

from collections.abc import Sequence

from zonify.text.messages import Message


def name_of_truck(names: Sequence[str], truck: int) -> str:
    """It is "" if the trucks only have numbers. One that was added takes no owner's name."""
    if list(names) == [str(number) for number in range(1, len(names) + 1)]:
        return ""
    if truck <= len(names):
        return names[truck - 1] if truck else ""
    return Message("new {number}", number=str(truck - len(names)))
