import pytest

from tests.readers.layer_files import files_in, frame, geodatabase
from tests.towns import zipped
from zonify import InputError, score_zones
from zonify.readers import gis

ZONES = frame(route=["Río", "Hill"]).to_crs(32721)


def test_a_geodatabase_is_read_zipped_or_as_a_folder(town, tmp_path):
    for source in (geodatabase(tmp_path, refuse=ZONES), tmp_path / "zones.gdb"):
        scored = score_zones(town, source)
        assert [zone.name for zone in scored.zones] == ["Río", "Hill"]
        assert scored.figures["covered_pct"] == pytest.approx(100)


def test_gdal_sees_only_its_tables(town, tmp_path, monkeypatch):
    geodatabase(tmp_path, refuse=ZONES)
    seen, read = set(), gis._read_with_gdal

    def watched(name, path, layer):
        seen.update(part.suffix for part in path.parent.rglob("*") if part.is_file())
        return read(name, path, layer)

    monkeypatch.setattr(gis, "_read_with_gdal", watched)
    score_zones(town, zipped(**files_in(tmp_path), **{"zones.gdb/more.vrt": "<OGRVRTDataSource/>"}))
    assert seen == {".gdbtable", ".gdbtablx"}


@pytest.mark.parametrize(
    ("part", "said"), [("a00000001.gdbtable", "damaged"), ("a00000009.gdbtable.cdf", "compressed")]
)
def test_one_that_cannot_be_read_is_refused(town, tmp_path, part, said):
    geodatabase(tmp_path, refuse=ZONES)
    with pytest.raises(InputError, match=said):
        score_zones(town, zipped(**files_in(tmp_path) | {f"zones.gdb/{part}": b"\3\0\0\0"}))
