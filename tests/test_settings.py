import pickle

import pytest

import zonify
from zonify import CoverSettings, FleetSettings, InputError, RouteSettings


@pytest.mark.parametrize(
    ("kind", "fields", "cause"),
    [
        (CoverSettings, {"min_km": 2, "max_km": 1}, "runs backwards"),
        (CoverSettings, {"alpha": float("nan")}, r"alpha\) is nan"),
        (CoverSettings, {"max_overlap": 0}, "from 1 to"),
        (CoverSettings, {"clip_order": "up"}, "largest, smallest"),
        (FleetSettings, {}, "Give a number of trucks"),
        (FleetSettings, {"trucks": 2.5}, "whole number"),
        (FleetSettings, {"capacity": float("inf")}, "capacity is inf"),
        (FleetSettings, {"trucks": "3"}, "give a number"),
        (RouteSettings, {"depot": "north"}, "latitude and a longitude"),
        (RouteSettings, {"tip": (95, 0)}, "latitude and a longitude"),
    ],
)
def test_a_bad_setting_names_itself_and_the_remedy(kind, fields, cause):
    with pytest.raises(InputError, match=cause):
        kind(**fields)


def test_errors_survive_pickling():
    error = pickle.loads(pickle.dumps(InputError("Zone {number}", option="crs", number=3)))
    assert (str(error), error.option, error.message.template) == ("Zone 3", "crs", "Zone {number}")


def test_every_public_name_exists_and_is_documented(request):
    manual = (request.config.rootpath / "docs" / "library.md").read_text("utf-8")
    assert [
        name for name in zonify.__all__ if not getattr(zonify, name) or f"`{name}" not in manual
    ] == []
