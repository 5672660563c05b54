"""Divide a town among its trucks, and print each zone's load and outline.

python examples/zones_for_a_fleet.py [MAP_FILE]
"""

import sys

import zonify

TRUCKS = 12

city = zonify.load_city(sys.argv[1] if len(sys.argv) > 1 else "demo")
plan = zonify.solve(city, zonify.FleetSettings(trucks=TRUCKS))
for zone, outline in zip(plan.zones, plan.outlines, strict=True):
    print(f"Zone {zone.number}, {zone.load:.0f} kg: {outline}")
for warning in (*city.warnings, *plan.warnings):
    print("Warning:", warning)
zonify.write_plan(plan, "zones.geojson")
