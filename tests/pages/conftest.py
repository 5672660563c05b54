import pytest

from tests.pages.driver import Visitor, fresh_app
from tests.pages.fixtures import planned, planner, prepared, services

__all__ = ["planned", "planner", "prepared", "services"]


@pytest.fixture
def arrive(monkeypatch, prepared, services):
    """Call it to bring in a visitor, on the City page."""
    monkeypatch.setenv("ZONIFY_FOLDER", str(prepared))
    # In every test, as any of them may be the one that starts the shared worker.
    for service in ("NOMINATIM", "OVERPASS"):
        monkeypatch.setenv(f"ZONIFY_{service}_URL", services.url)
    with fresh_app():
        yield Visitor
