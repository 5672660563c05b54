import inspect
import pickle
import re
from dataclasses import replace

import pytest

import zonify
from zonify import CoverSettings, FleetSettings, InputError, RouteSettings
from zonify.plan.problem import Problem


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


@pytest.mark.parametrize("name", zonify.__all__)
def test_help_explains_every_argument_and_documented_attribute(name, request):
    item = getattr(zonify, name)
    manual = (request.config.rootpath / "docs" / "library.md").read_text("utf-8")
    if inspect.isfunction(item) or name.endswith("Settings"):
        wanted = list(inspect.signature(item).parameters)
        assert "Raises:" in item.__doc__
    else:
        row = re.search(rf"^\| `{name}` \|(.*)", manual, re.MULTILINE)
        wanted = re.findall(r"`([a-z]\w*)`", row[1]) if row else []
    assert [word for word in wanted if not re.search(rf"\b{word}[:`]", item.__doc__)] == []
    assert not item.__doc__.startswith(f"{name}(")  # What a dataclass without one gets.


def test_the_shift_that_a_plan_was_solved_for_is_the_one_that_counts(town):
    def worked(**fields):
        return Problem(town).with_settings(FleetSettings(**fields, work=work)).route_settings

    work = RouteSettings(shift_hours=9, driving_kmh=30)
    assert worked(trucks=2) == work
    assert worked(shift_hours=5) == replace(work, shift_hours=5)


def test_an_unknown_language_is_refused_wherever_one_is_taken(four_zones, tmp_path):
    for call in (
        lambda: zonify.write_plan(four_zones, tmp_path / "a.pdf", language="fr"),
        lambda: zonify.write_routes([], tmp_path / "a.gpx", language="../es"),
        lambda: zonify.find_places("Tandil", language=None),
        lambda: zonify.load_city("demo", language="ES"),
    ):
        with pytest.raises(zonify.InputError, match="choose one of: en, es"):
            call()
