"""The fields by which addresses are given: the map's own, or the user's list and its columns."""

from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.actions.addresses import use_addresses
from zonify.addresses.words import COLUMN_ROLES
from zonify.readers.files import File
from zonify.settings.addresses import FROM_THE_MAP, AddressColumns
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.jobs.hand_over import HandOver
from zonify.ui.setting_fields import as_choices, encoding_field, in_form, setting_field
from zonify.ui.widgets import action, literal, t, uploader
from zonify.ui.workspace import Workspace

GROUP = "addresses.read"


def offer_the_maps(workspace: Workspace) -> None:
    houses, ranges, _ = workspace.opened.city.numbering
    st.caption(
        t(
            "House numbers in the map: {houses}. Ranges of numbers: {ranges}.",
            houses=len(houses.points),
            ranges=len(ranges.first),
        )
    )
    label = t("Use the map's house numbers")
    action(label, _read, workspace, FROM_THE_MAP, None, type="primary", width="stretch")


def offer_a_list(workspace: Workspace) -> None:
    label = t("Addresses as they were typed, or with coordinates: a table or a GIS file")
    uploader(label, "addresses_file", lambda file: _read(workspace, file, AddressColumns()))
    form, in_use = workspace.form, workspace.opened.city.addresses
    if (file := form.get("addresses.file") or (in_use.file if in_use else None)) is None:
        return
    st.caption(literal(file.name))
    is_in_use = in_use is not None and in_use.file is file
    columns = (in_use.columns if in_use and is_in_use else None) or AddressColumns()
    if "addresses.headers" not in form:  # The project was opened with this list.
        action(t("Change how it is read"), _read, workspace, file, columns, width="stretch")
        return
    with st.expander(t("How the file is read"), expanded=not is_in_use):
        _column_fields(columns, form["addresses.headers"])
        action(t("Read the file again"), _read_again, workspace, file, columns)


def _column_fields(columns: AddressColumns, headers: tuple[str, ...]) -> None:
    for role in COLUMN_ROLES:
        own = getattr(columns, role)
        choices = {"": Message("No column")} | as_choices([*headers, *filter(None, [own])])
        setting_field(AddressColumns, role, GROUP, own, choices=choices, accept_new_options=True)
    setting_field(AddressColumns, "crs", GROUP, columns.crs, placeholder="EPSG:32721")
    encoding_field(AddressColumns, GROUP, columns.encoding)
    setting_field(AddressColumns, "near", GROUP, columns.near)


def _read_again(workspace: Workspace, file: File, shown: AddressColumns) -> None:
    """A street's column that was just chosen takes the place of the whole address."""
    chosen: dict[str, Any] = in_form(AddressColumns, GROUP)
    chosen["crs"] = chosen.get("crs") or None
    columns = replace(shown, **chosen)
    is_apart = columns.street and columns.address == shown.address
    _read(workspace, file, replace(columns, address="") if is_apart else columns)


def _read(workspace: Workspace, source: File | str, columns: AddressColumns | None) -> None:
    def keep(outcome: tasks.PlacedAddresses) -> None:
        result, form = outcome.result, workspace.form
        if isinstance(source, File):
            if not isinstance(result, Message) or form.get("addresses.file") is not source:
                form = workspace.form = {k: v for k, v in form.items() if not k.startswith(GROUP)}
            form |= {"addresses.file": source, "addresses.headers": outcome.headers}
        if not isinstance(result, Message):
            workspace.apply(use_addresses, result)
            return
        workspace.report(problem=result)
        if suggested := result.values.get("code"):
            form[f"{GROUP}.crs"] = suggested

    project = workspace.opened
    origin = None if project.city.numbering.has_numbers else project.origin
    shared = [*HandOver(project).shared, *[source] * isinstance(source, File)]
    workspace.start(
        tasks.try_addresses, project.city, origin, source, columns, on_done=keep, shared=shared
    )
