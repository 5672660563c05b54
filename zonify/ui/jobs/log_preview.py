"""Read a log without using it, so that the page can show what it says, or ask what is unclear."""

from typing import Any, NamedTuple

from zonify.actions.today import weigh
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.project.model import Project
from zonify.readers.files import File
from zonify.readers.layers import open_source, read_table
from zonify.readers.table import Table
from zonify.settings.log import LogColumns
from zonify.text.messages import Message
from zonify.ui.jobs.tasks import Attempt
from zonify.waste.fractions import categories
from zonify.waste.route_table import WeighedRoute, routes_of

MOST_VALUES = 200


class LogPreview(NamedTuple):
    columns: LogColumns  # As they were given.
    headers: tuple[str, ...]
    categories: dict[str, list[str]]
    said: Message  # How it was read, or else why it was not.
    option: str | None = None  # The choice that is asked for.
    routes: tuple[WeighedRoute, ...] = ()
    findings: tuple[Finding, ...] = ()


def preview_log(
    project: Project, file: File, columns: LogColumns, planning: dict[str, Any]
) -> Attempt:
    """The project comes back as it was."""
    table = Table(file.name, {}, [])
    try:
        table = read_table(open_source(file), encoding=columns.encoding)
        weighed = weigh(project, table, (), columns, planning)
    except InputError as error:
        values = _values(table, [*(columns.only or {}), error.message.values.get("column", "")])
        refusal = LogPreview(columns, tuple(table.columns), values, error.message, error.option)
        return Attempt(project, refusal)
    assert weighed.today and weighed.today.weighings
    preview = LogPreview(
        columns,
        tuple(table.columns),
        _values(table, list(columns.only or {})),
        weighed.today.weighings.log.source,
        routes=tuple(routes_of(weighed.today)),
        findings=weighed.city.waste.findings,
    )
    return Attempt(project, preview)


def _values(table: Table, wanted: list[str]) -> dict[str, list[str]]:
    """Those that can be filtered on: of the columns that have few, and of the `wanted` ones."""
    own = {
        h: list(dict.fromkeys(table.texts(h)))[:MOST_VALUES] for h in wanted if h in table.columns
    }
    return own | categories(table)
