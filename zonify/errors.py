"""The errors that zonify raises on purpose. Each names a cause and a remedy."""

from functools import partial
from typing import Any

from zonify.messages import Message


class ZonifyError(Exception):
    def __init__(self, template: str, /, **values: Any) -> None:
        self.message = Message(template, **values)
        super().__init__(self.message)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), self.message.template, **self.message.values), ()


class InputError(ZonifyError, ValueError):
    """A file or a setting cannot be used."""


class DownloadError(ZonifyError):
    """A place or its streets could not be downloaded whole."""
