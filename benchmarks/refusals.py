"""How quickly input past each limit is refused, with the address space capped at 2 GB."""

import gzip
from pathlib import Path

from benchmarks.measure import measured, print_header, print_row
from benchmarks.towns import write_town

CAP_BYTES = 2_000_000_000


def report(folder: Path) -> None:
    with (folder / "large.osm").open("wb") as stream:
        stream.truncate(3_000_000_000)
    with gzip.open(folder / "bomb.osm.gz", "wb", compresslevel=1) as packed:
        packed.writelines([b"<osm>", *[b" " * 10_000_000] * 300])
    write_town(folder / "wide.json", 10)
    write_town(folder / "vast.json", 80)
    print_header("input", "seconds", "MB", "answer")
    for label, name, flags in (
        ("a 3 GB file", "large.osm", ()),
        ("a gz that unpacks to 3 GB", "bomb.osm.gz", ()),
        ("160,000 junctions", "vast.json", ()),
        ("0.1 to 5 km on 20,000 junctions", "wide.json", ("--min-km", 0.1, "--max-km", 5)),
    ):
        run = measured("zonify", "solve", folder / name, "--json", *flags, cap_bytes=CAP_BYTES)
        print_row([label, run["seconds"], run["MB"], run.get("failed", "accepted")])
