"""See how the distance range changes a plan by size, and keep every plan in one project.

python examples/compare_zone_sizes.py [MAP_FILE]
"""

import sys

import zonify

RANGES_KM = [(0.7, 0.8), (1.2, 1.3)]

city = zonify.load_city(sys.argv[1] if len(sys.argv) > 1 else "demo")
runs = []
for shortest, longest in RANGES_KM:
    plan = zonify.solve(city, zonify.CoverSettings(min_km=shortest, max_km=longest))
    corners = plan.figures["corners_mean"]
    print(f"{shortest} to {longest} km: {len(plan.zones)} zones of {corners} corners")
    runs.append(zonify.Run((plan,)))
zonify.save_project(zonify.Project(city, tuple(runs)), "sizes.zonify")
