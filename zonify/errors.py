"""The errors that zonify raises on purpose. Each names a cause and a remedy."""

from typing import Any

from zonify.text.messages import Message


class ZonifyError(Exception):
    """Any error that zonify raises on purpose. Its text names the cause and the remedy.

    Attributes:
        option: The argument that gives the remedy, such as "crs", or None.
    """

    def __init__(self, template: str, /, option: str | None = None, **values: Any) -> None:
        self.option = option
        self.message = template if isinstance(template, Message) else Message(template, **values)
        super().__init__(self.message)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.message, self.option)


class InputError(ZonifyError, ValueError):
    """A file or a setting cannot be used. It is a `ZonifyError` and a `ValueError`."""


class DownloadError(ZonifyError):
    """A place or its streets could not be downloaded whole. It is a `ZonifyError`."""
