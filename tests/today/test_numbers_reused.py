import zonify
from tests.towns import box, geojson, grid


def test_a_zone_that_is_shared_out_leaves_its_number_to_a_new_one_and_the_others_keep_theirs():
    city = grid(24, 4).city()
    strips = [box(west, -1, east, 5) for west, east in ((-1, 1), (1, 2), (2, 4), (4, 6), (6, 25))]
    before = zonify.plan_from_zones(city, zonify.score_zones(city, geojson(strips)))
    after = zonify.rebalance(before)
    (finding,) = (each for each in after.findings if each.code == "numbers-reused")
    for number in range(1, 6):
        shared = after.zones[number - 1].geometry & before.zones[number - 1].geometry
        assert (shared.area < 1e-9) == (number in finding.zones)
