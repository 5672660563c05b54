from types import SimpleNamespace

import pytest

from zonify.ui import tabs, widgets
from zonify.ui.workspace import Workspace


@pytest.mark.parametrize("callbacks", [0, 1, 2])
def test_an_upload_is_taken_once_however_often_streamlit_calls_back(monkeypatch, callbacks):
    upload = SimpleNamespace(file_id="id", name="town.osm", getvalue=lambda: b"<osm/>")
    state, taken = {"tab": tabs.Tab(Workspace(), "token", shown=0)}, []

    def file_uploader(label, key, on_change, **_):
        state[key] = [upload]
        for _ in range(callbacks):
            on_change()
        return state[key]

    streamlit = SimpleNamespace(session_state=state, file_uploader=file_uploader, rerun=list)
    for module in (tabs, widgets):
        monkeypatch.setattr(module, "st", streamlit)
    widgets.uploader("Map", "city_file", taken.append)
    assert [(file.name, file.data) for file in taken] == [("town.osm", b"<osm/>")]
