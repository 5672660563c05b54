import pytest

import zonify


@pytest.fixture(scope="session")
def week(town):
    """Two trucks, each with a zone on Monday and one on Tuesday."""
    return zonify.solve(town, zonify.FleetSettings(trucks=2, week=["Mon", "Tue"]))
