import os
import socket
import tempfile
from pathlib import Path

import pytest
from hypothesis import settings

# Set before zonify is imported, and inherited by every process that the tests start.
os.environ.setdefault("ZONIFY_CACHE", str(Path(__file__).parents[1] / ".pytest_cache" / "zonify"))
_data = tempfile.TemporaryDirectory()
os.environ["ZONIFY_DATA"] = _data.name
for service in ("NOMINATIM", "OVERPASS", "TILES"):
    os.environ[f"ZONIFY_{service}_URL"] = "http://127.0.0.1:1"
os.environ["NO_PROXY"] = "127.0.0.1"
settings.register_profile("quick", derandomize=True, deadline=None, max_examples=12, database=None)
settings.load_profile("quick")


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
def server(monkeypatch, tmp_path, town):
    """Map services with an empty cache. `town` loads the kernels first, from the shared cache."""
    from tests.servers import map_services

    with map_services() as server:
        for service in ("NOMINATIM", "OVERPASS"):
            monkeypatch.setenv(f"ZONIFY_{service}_URL", server.url)
        monkeypatch.setenv("ZONIFY_CACHE", str(tmp_path))
        yield server
