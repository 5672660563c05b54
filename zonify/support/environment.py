"""What whoever runs zonify can set through environment variables (docs/server.md)."""

import os
from pathlib import Path

from platformdirs import user_cache_path, user_data_path

from zonify.errors import InputError


def text(name: str, default: str = "") -> str:
    return os.environ.get(f"ZONIFY_{name}") or default


def number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < 1:
        raise InputError(
            "ZONIFY_{name} is set to “{value}”; set it to a whole number above zero.",
            name=name,
            value=value,
        )
    return int(value)


def data_folder() -> Path:
    return Path(text("DATA") or user_data_path("zonify", appauthor=False))


def cache_folder() -> Path:
    return Path(text("CACHE") or user_cache_path("zonify", appauthor=False))
