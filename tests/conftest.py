import os
import socket
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
from hypothesis import settings

from tests.budgets import lower_the_floor

# Set before zonify is imported, and inherited by every process that the tests start.
os.environ.setdefault("ZONIFY_CACHE", str(Path(__file__).parents[1] / ".pytest_cache" / "zonify"))
_data = tempfile.TemporaryDirectory()
os.environ["ZONIFY_DATA"] = _data.name
for service in ("NOMINATIM", "OVERPASS", "TILES"):
    os.environ[f"ZONIFY_{service}_URL"] = "http://127.0.0.1:1"
os.environ["NO_PROXY"] = "127.0.0.1"
settings.register_profile("quick", derandomize=True, deadline=None, max_examples=12, database=None)
settings.load_profile("quick")

# Workers take the files in this order, and then the rest.
FIRST = (
    # Few of these need the largest kernels, so they fill the time in which those are compiled.
    "tests/test_translations.py",
    "tests/readers/",
    "tests/city/",
    "tests/numeric/",
    # These are long. Begun late, one of them would be left running alone at the end.
    "tests/browser/",
    "tests/promises/",
    "tests/pages/",
    "tests/ui/",
)


def pytest_sessionstart(session):
    """In a fresh clone, compile the two largest kernels while the workers start."""
    if session.config.pluginmanager.has_plugin("dsession"):  # This process directs the workers.
        from zonify.solvers.helpers import compiling_ahead

        helpers = ExitStack()
        helpers.enter_context(compiling_ahead())
        session.config.add_cleanup(helpers.close)


def pytest_collection_modifyitems(config, items):
    def turn(item):
        return next((n for n, path in enumerate(FIRST) if item.nodeid.startswith(path)), len(FIRST))

    if hasattr(config, "workerinput"):
        items.sort(key=turn)


@pytest.fixture(scope="session", autouse=True)
def jobs_end_first():
    """The app's idle workers write their coverage as they end, so they must end before pytest."""
    yield
    if "COVERAGE_PROCESS_CONFIG" in os.environ:
        from zonify.ui.jobs.pool import POOL

        for worker in POOL.idle:
            worker.process.communicate(timeout=60)  # It ends when its input is closed.


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    connect = socket.socket.connect

    def guarded(self, address):
        assert isinstance(address, str) or address[0] in ("127.0.0.1", "::1"), address
        return connect(self, address)

    monkeypatch.setattr(socket.socket, "connect", guarded)


@pytest.fixture(autouse=True)
def nothing_remembered():
    """No test may pass on work that an earlier one left in a memo."""
    from zonify.numeric.memo import Memo

    Memo.forget_all()


@pytest.fixture(autouse=True)
def brief_rebalancing(request, monkeypatch):
    if not any(request.node.get_closest_marker(name) for name in ("slow", "real_budgets")):
        lower_the_floor(monkeypatch.setattr)


@pytest.fixture(scope="session")
def town():
    """Eight by eight blocks of 100 m: 14.4 km of streets."""
    from tests.towns import grid

    return grid(8, 8).city()


@pytest.fixture(scope="session")
def four_zones(town):
    import zonify

    return zonify.solve(town, zonify.FleetSettings(trucks=4))


@pytest.fixture
def server(request, monkeypatch, tmp_path, town):
    """Map services, with no download in the cache. `pauses` are those that OSMnx asked for.

    `town` loads the first kernels before the cache moves.
    """
    from tests.in_process import ask_in_this_process
    from tests.servers import map_services

    # The kernels stay shared, or a solve would compile them all again.
    kernels = Path(os.environ["ZONIFY_CACHE"], "kernels").absolute()
    kernels.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):  # Windows may refuse a link, which only costs time.
        (tmp_path / "kernels").symlink_to(kernels, target_is_directory=True)
    with map_services() as server:
        for service in ("NOMINATIM", "OVERPASS"):
            monkeypatch.setenv(f"ZONIFY_{service}_URL", server.url)
        monkeypatch.setenv("ZONIFY_CACHE", str(tmp_path))
        if not request.node.get_closest_marker("real_processes"):
            server.pauses = ask_in_this_process(monkeypatch)
        yield server
