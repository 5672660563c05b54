"""python -m benchmarks.mutants MODULE [TESTS...]: list the changes that no test notices.

No source file is rewritten. The tests run once as they are, and then each mutant is tried in a fork
of that process, so this needs Linux or macOS. Kernels and other processes see no mutant, nor does a
default value that another module has taken from a constant. A test that times out kills a mutant.
"""

import argparse
import math
import random
import sys
from pathlib import Path

import pytest

from benchmarks.mutants.operators import Mutant, mutants_of
from benchmarks.mutants.trials import Trials


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutants", description=__doc__)
    parser.add_argument("module", help="such as zonify/week/trucks.py, or several, with commas")
    parser.add_argument("tests", nargs="*", help="as for pytest; by default all but the slow ones")
    parser.add_argument("--sample", type=int, help="try only so many mutants of each module")
    parser.add_argument("--only", type=Path, help="try only those that this earlier output lists")
    parser.add_argument(
        "--seconds",
        type=float,
        default=math.inf,
        help="give each mutant only the fastest tests that fit in this time",
    )
    given = parser.parse_args()
    given.paths = [Path(name).resolve() for name in given.module.split(",")]
    for path in given.paths:
        if not (path.is_file() and path.suffix == ".py" and path.is_relative_to(Path.cwd())):
            parser.error(f"{path} is no Python file under this folder; run from the project's root")
    return given


def chosen(path: Path, sample: int | None, only: Path | None) -> list[Mutant]:
    mutants = mutants_of(path.relative_to(Path.cwd()))
    if only:
        listed = only.read_text("utf-8")
        mutants = [mutant for mutant in mutants if str(mutant) in listed]
    if sample is not None and sample < len(mutants):
        # The same sample each time, so that two runs can be compared.
        mutants = sorted(random.Random(0).sample(mutants, sample))
    return mutants


def main() -> int:
    given = arguments()
    mutants = {path: chosen(path, given.sample, given.only) for path in given.paths}
    flags = ["-qq", "-m", "not slow", "-p", "no:cacheprovider", "--capture=sys"]
    return pytest.main([*flags, *given.tests], plugins=[Trials(mutants, given.seconds)])


if __name__ == "__main__":
    sys.exit(main())
