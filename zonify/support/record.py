"""The base of the large frozen records."""

from dataclasses import fields
from typing import Any


class Record:
    """A frozen dataclass that leaves its cached values behind when it is pickled."""

    def __getstate__(self) -> dict[str, Any]:
        return {item.name: getattr(self, item.name) for item in fields(self)}  # type: ignore[arg-type]
