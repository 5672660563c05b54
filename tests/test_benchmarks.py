import subprocess
import sys

import pytest

from benchmarks.published import Instance, solved
from benchmarks.published_check import TIP, checked_seconds
from benchmarks.scoring import score
from tests.towns import box, geojson, grid
from zonify.routes.search.sequence import Search


def test_kerb_that_is_reached_only_through_another_zone_is_stray():
    city = grid(9, 1).city(boundary=box(0, 0, 9, 1))
    ends, middle = box(0, 0, 3, 1) | box(8, 0, 9, 1), box(3, 0, 8, 1)
    assert score(city, geojson([ends, middle]))["stray_pct"] == pytest.approx(100 / 9, abs=0.1)
    assert score(city, geojson([box(0, 0, 3, 1), box(3, 0, 9, 1)]))["stray_pct"] == 0


@pytest.mark.slow
def test_with_no_folder_the_benchmarks_run_on_generated_towns(request):
    flags = ["--parts", "fleet", "--cities", "grid", "--trucks", "grid=4", "--peers"]
    done = subprocess.run(
        [sys.executable, "-m", "benchmarks", *flags],
        cwd=request.config.rootpath,
        capture_output=True,
        text=True,
        check=True,
    )
    header, _, row = (line.strip("| ").split(" | ") for line in done.stdout.strip().splitlines())
    found = dict(zip(header, row, strict=True))
    assert (found["city"], found["zones"], found["covered_pct"]) == ("grid", "4", "100.0")
    assert float(found["load_dev_max_pct"]) <= 5


INSTANCE = """NODES\t4
CAPACITY\t10\t10
DUMPING_COST\t100
MAX_DURATION\t1000
DEPOT\t1
DUMPING_SITES\t4
LIST_REQ_EDGES :
1\t2\t20\t10\t6\t1\t0 0,0.001 0
LIST_NOREQ_EDGES :
3\t4\t0\t5\t0\t0\t0 0,0.001 0
LIST_REQ_ARCS :
2\t3\t20\t10\t6\t1\t0.001 0,0.001 0.001
LIST_NOREQ_ARCS :
3\t1\t0\t7\t0\t0\t0 0,0.001 0
"""


def test_a_published_instance_is_solved_and_checked_apart(tmp_path):
    (path := tmp_path / "a.txt").write_text(INSTANCE)
    walk = solved(Instance(path), Search())
    assert checked_seconds(path, walk) == 2 * (30 + 5 + 100 + 5 + 7)
    first_tip = walk.index((4, TIP))
    for spoilt, fault in (
        (walk[:first_tip] + walk[first_tip + 1 :], "overloaded"),
        ([(node, None if done == 1 else done) for node, done in walk], "each street once"),
        ([*walk[:-1], (2, None), (1, None)], "leaves the streets"),
    ):
        with pytest.raises(ValueError, match=fault):
            checked_seconds(path, spoilt)
