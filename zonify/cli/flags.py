"""Make the flags of a record's settings, and read their values back."""

import argparse
from argparse import Namespace
from typing import Any

from zonify.errors import InputError
from zonify.settings.setting import NO_FLAG, Listed, NotGiven, Setting, settings_of
from zonify.text.messages import translate


def flag_name(declared: Setting, prefix: str = "") -> str:
    return f"--{prefix}{declared.flag or declared.name.replace('_', '-')}"


def add_flags(group: Any, record: type, prefix: str = "", without: type | None = None) -> None:
    """`without` is a record that this one inherits from, whose flags are added apart."""
    for declared in _flagged(record):
        if without is None or declared.name not in settings_of(without):
            group.add_argument(
                flag_name(declared, prefix), help=_help(declared), **_taking(declared)
            )


def given(options: Namespace, record: type, prefix: str = "") -> dict[str, Any]:
    """The settings of a record whose flags were given, by name."""
    found = {}
    for declared in _flagged(record):
        flag = flag_name(declared, prefix)
        if (value := value_of(options, flag)) is not None:
            found[declared.name] = _parsed(declared, flag, value)
    return found


def flags_given(options: Namespace, record: type, prefix: str = "") -> list[str]:
    return present(options, *(flag_name(declared, prefix) for declared in _flagged(record)))


def present(options: Namespace, *flags: str) -> list[str]:
    return [flag for flag in flags if value_of(options, flag) is not None]


def value_of(options: Namespace, flag: str) -> Any:
    """None if it was not given, or if the command has no such flag."""
    return getattr(options, flag.removeprefix("--").replace("-", "_"), None)


def _flagged(record: type) -> list[Setting]:
    return [declared for declared in settings_of(record).values() if declared.flag != NO_FLAG]


def _taking(declared: Setting) -> dict[str, Any]:
    """How argparse is to take the value."""
    if isinstance(declared.default, bool):
        return {"action": argparse.BooleanOptionalAction}
    if declared.listed is Listed.COMMAS:
        return {"metavar": f"{declared.form},..."}
    if declared.listed:
        way = {"nargs": "+"} if declared.listed is Listed.WORDS else {"action": "append"}
        kind = type(declared.bounds[0]) if declared.bounds else str
        return {"metavar": declared.form, "type": kind, **way}
    if declared.bounds:
        return {"type": type(declared.bounds[0]), "metavar": declared.form or "N"}
    return {"choices": declared.choices and tuple(declared.choices), "metavar": declared.form}


def _help(declared: Setting) -> str:
    said = [f"{declared.title()}.", declared.help or ""]
    if declared.listed is Listed.REPEATED:
        said.append("May be repeated.")
    elif declared.listed and declared.choices:
        said.append(f"Any of: {', '.join(declared.choices)}.")
    if declared.default and not declared.listed and not isinstance(declared.default, NotGiven):
        default = "on" if declared.default is True else translate(declared.default, "en")
        said.append(f"Default: {default}.")
    return " ".join(filter(None, said)).replace("%", "%%")


def _parsed(declared: Setting, flag: str, value: Any) -> Any:
    if declared.listed is Listed.COMMAS:
        return [item.strip() for item in value.split(",")]
    if declared.listed is not Listed.REPEATED or "=" not in (declared.form or ""):
        return value
    for text in value:
        if "=" not in text:
            raise InputError(
                "“{value}” is not of the form {form}.",
                option=flag.removeprefix("--"),
                value=text,
                form=declared.form,
            )
    pairs = [tuple(text.split("=", 1)) for text in value]
    if declared.flag != "filter":
        return pairs
    return {column: [kept for each, kept in pairs if each == column] for column, _ in pairs}
