"""The page and the environment variables that the second release added. It only ever grows."""

import base64
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

import zonify
from tests.towns import grid

ROOT = Path(__file__).parents[2]
MEGABYTE = 2**20


def test_the_address_of_the_today_page():
    assert "Today" in {script.stem.partition("_")[2] for script in (ROOT / "pages").glob("*.py")}


def test_the_limit_of_a_project(tmp_path, monkeypatch):
    # Each step of undo takes a few kilobytes, so many are needed to pass one megabyte.
    city = grid(8, 8).city()
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1, effort="quick"))
    zonify.save_project(
        zonify.Project(city, (zonify.Run((plan,) * 100),) * 20), tmp_path / "a.zonify"
    )
    assert len(zonify.open_project(tmp_path / "a.zonify").runs) == 20
    monkeypatch.setenv("ZONIFY_MAX_PROJECT_MB", "1")
    with pytest.raises(zonify.InputError, match="ZONIFY_MAX_PROJECT_MB"):
        zonify.open_project(tmp_path / "a.zonify")


def test_the_variables_of_the_app(tmp_path):
    (tmp_path / "cities").mkdir()
    zonify.save_project(zonify.Project(grid(2, 2).city()), tmp_path / "cities" / "villa.zonify")
    variables = {
        "PYTHONPATH": str(ROOT),
        "ZONIFY_FOLDER": str(tmp_path / "cities"),
        "ZONIFY_DATA": str(tmp_path / "data"),
        "ZONIFY_TILES_URL": "http://127.0.0.1:1/own/{z}/{x}/{y}",
        "ZONIFY_TILES_CREDIT": "Our own tiles",
        "ZONIFY_MAX_KEPT_DAYS": "173",
        "ZONIFY_MAX_KEPT_PROJECTS": "37",
        "ZONIFY_MAX_KEPT_MB": "1",
        "ZONIFY_MAX_DATA_MB": "3",
    }
    # The app starts threads and workers that last as long as its process, so it gets its own.
    command = [sys.executable, __file__]
    done = subprocess.run(command, env=os.environ | variables, capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr.decode()
    seen = json.loads(done.stdout)
    assert seen["offered"] == ["villa.zonify"]
    assert variables["ZONIFY_TILES_URL"] in seen["map"]
    assert variables["ZONIFY_TILES_CREDIT"] in seen["map"]
    assert {"173", "37"} <= set(re.findall(r"\d+", seen["captions"]))
    assert (seen["kept_past_own_limit"], seen["kept_past_shared_limit"]) == (False, True)
    assert (seen["saved_past_shared_limit"], seen["errors_on_today"]) == (0, 0)


def visit():
    """Use the app as a visitor would, with no browser, and say what was seen."""
    import streamlit
    from streamlit.testing.v1 import AppTest

    # What a browser would have sent on a first visit.
    streamlit.context = SimpleNamespace(cookies={}, locale="en", timezone=None, timezone_offset=0)
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).run()
    data, seen = Path(os.environ["ZONIFY_DATA"]), {"offered": app.selectbox[0].options}

    def saved():
        return set(data.rglob("*.zonify"))

    def button():
        return next(button for button in app.button if button.label == "Open")

    def open_the_city(until):
        # It is opened by a worker and saved by a thread, and buttons are disabled meanwhile.
        button().click().run()
        deadline = time.monotonic() + 60
        while button().disabled or not until():
            assert time.monotonic() < deadline, "The app did not do what was waited for."
            time.sleep(0.3)
            app.run()

    open_the_city(until=saved)
    app.toggle[0].set_value(True).run()  # The background map.
    seen["captions"] = " ".join(caption.value for caption in app.caption)
    # The map's options reach the browser in Base64.
    script = "".join(part.proto.json_args for part in app.get("component_instance"))
    encoded = re.findall(r"'([A-Za-z0-9+/=]{40,})'", script)
    seen["map"] = script + "".join(base64.b64decode(text).decode() for text in encoded)

    # A large old project in the visitor's folder takes it past one limit, and then past the other.
    old = saved().pop().with_name("old.zonify")
    old.write_bytes(bytes(2 * MEGABYTE))
    open_the_city(until=lambda: not old.exists())
    seen["kept_past_own_limit"] = old.exists()
    old.write_bytes(bytes(4 * MEGABYTE))
    before = saved()
    open_the_city(until=lambda: app.error or app.warning or saved() != before)
    seen["kept_past_shared_limit"] = old.exists()
    seen["saved_past_shared_limit"] = len(saved() - before)

    (page,) = ROOT.glob("pages/*_Today.py")
    seen["errors_on_today"] = len(app.switch_page(f"pages/{page.name}").run().exception)
    return seen


if __name__ == "__main__":
    print(json.dumps(visit()))
