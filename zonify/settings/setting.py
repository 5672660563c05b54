"""How a setting is declared. Its check, its flag and its field on a page are all made from this."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import Enum
from functools import cache
from typing import Any

from zonify.settings.checks import checked_choice, checked_number
from zonify.text.messages import Message

KG, KM, METRES, KMH_UNIT, PERCENT = "kg", "km", "m", "km/h", "%"
SECONDS, MINUTES, HOURS_UNIT = Message("seconds"), Message("minutes"), Message("hours")
LOAD_UNIT = "load"  # Stands for the unit of the city's waste.
LOAD_UNITS = {"kg": KG, "count": Message("items")}
NO_FLAG = ""


class NotGiven(float):
    """A default that can be told from the same number, given."""


class Listed(Enum):
    """How the command line takes a setting that is a list."""

    WORDS = "--flag a b"
    COMMAS = "--flag a,b"
    REPEATED = "--flag a --flag b"


@dataclass(frozen=True, kw_only=True)
class Setting:
    """With `bounds` it is a number, with `choices` one of them, and with neither it is text."""

    label: Message
    help: Message | None = None
    unit: str = ""
    bounds: tuple[float, float] | None = None  # Whole numbers ask for a whole number.
    choices: Mapping[Any, str] | None = None  # Each value, and what a page calls it.
    check: Callable[[Message, Any], Any] | None = None  # For any other kind of value.
    listed: Listed | None = None
    flag: str | None = None  # By default it is the name, with dashes.
    form: str | None = None  # What the flag's value looks like, such as LAT,LON.
    # These are its field's.
    name: str = ""
    default: Any = None

    def title(self, waste_unit: str | None = None) -> Message:
        """The label with its unit."""
        unit = LOAD_UNITS.get(waste_unit or "") if self.unit == LOAD_UNIT else self.unit
        return Message("{label} ({unit})", label=self.label, unit=unit) if unit else self.label

    def shown(self, value: Any) -> Any:
        """The value as a sentence would have it. A place keeps all its digits."""
        if self.listed:
            return [replace(self, listed=None).shown(item) for item in value]
        if self.choices:
            return self.choices[value]
        return ", ".join(map(str, value)) if isinstance(value, tuple) else value

    def checked(self, value: Any) -> Any:
        if self.listed:
            is_list = isinstance(value, Iterable) and not isinstance(value, str)
            return tuple(map(self._checked_item, value if is_list else [value]))
        return None if value is None and self.default is None else self._checked_item(value)

    def _checked_item(self, value: Any) -> Any:
        if self.check:
            return self.check(self.title(), value)
        if self.bounds:
            return checked_number(self.title(), value, *self.bounds)
        return checked_choice(self.title(), value, self.choices) if self.choices else value


def setting(default: Any, label: Message, help: Message | None = None, **facts: Any) -> Any:
    """A field of a dataclass. `facts` are those of `Setting`."""
    declared = Setting(label=label, help=help, default=default, **facts)
    if isinstance(default, dict):
        return field(default_factory=dict, metadata={"setting": declared})
    return field(default=default, metadata={"setting": declared})


@cache
def settings_of(record: type) -> dict[str, Setting]:
    """Those that a dataclass declares, by name."""
    return {
        each.name: replace(each.metadata["setting"], name=each.name)
        for each in fields(record)
        if "setting" in each.metadata
    }


def settings_in(record: Any) -> dict[str, Setting]:
    """Those of an instance's class."""
    kind: type = type(record)
    return settings_of(kind)


def changed_from_default(record: Any) -> dict[str, Any]:
    declared = settings_in(record)
    values = {name: getattr(record, name) for name in declared}
    return {name: value for name, value in values.items() if value != declared[name].default}


class Checked:
    """A frozen dataclass whose settings are checked, and made plain, on creation."""

    def __post_init__(self) -> None:
        for name, declared in settings_in(self).items():
            object.__setattr__(self, name, declared.checked(getattr(self, name)))
