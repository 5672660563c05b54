"""What must hold for any finished plan, checked on its exported shapes."""

import json

import numpy as np
import pytest
import shapely

from zonify.export.formats import plan_bytes


def assert_sound(plan, parts=1):
    city = plan.city
    features = json.loads(plan_bytes(plan, ".geojson"))["features"]
    in_degrees = [shapely.geometry.shape(feature["geometry"]) for feature in features]
    shapes = city.projection.to_metres(np.array(in_degrees, object))
    assert shapely.is_valid(in_degrees).all()
    assert (
        1
        <= shapely.get_num_geometries(shapes).min()
        <= shapely.get_num_geometries(shapes).max()
        <= parts
    )
    assert shapely.area(shapes).sum() == pytest.approx(city.area.area, rel=1e-3)
    assert shapely.union_all(shapes).area == pytest.approx(city.area.area, rel=1e-3)
    assert (plan.owners[city.blocks.kerb_m > 0] >= 0).all()
    assert sum(zone.load for zone in plan.zones) == pytest.approx(city.waste.total)
    assert [feature["properties"]["zone"] for feature in features] == list(range(1, plan.count + 1))
    for one, other in zip(*shapely.STRtree(shapes).query(shapes, "dwithin", 1), strict=True):
        assert one == other or plan.zones[one].colour != plan.zones[other].colour
