"""A kind of truck."""

from dataclasses import dataclass

TRUCK_SIZES = ("height_m", "weight_t", "width_m", "length_m", "axle_load_t")


@dataclass(frozen=True, kw_only=True)
class TruckType:
    """What is None was not given. The settings that give these values check them."""

    count: int | None = None
    capacity: float | None = None  # Of one trip.
    unit: str = "kg"  # That of the waste when the capacity was given.
    height_m: float | None = None
    weight_t: float | None = None
    width_m: float | None = None
    length_m: float | None = None
    axle_load_t: float | None = None

    @property
    def size(self) -> dict[str, float | None]:
        return {name: getattr(self, name) for name in TRUCK_SIZES}
