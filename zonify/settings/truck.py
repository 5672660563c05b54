"""A kind of truck."""

from dataclasses import dataclass

TRUCK_SIZES = ("height_m", "weight_t", "width_m", "length_m", "axle_load_t")


@dataclass(frozen=True, kw_only=True)
class TruckType:
    """One row of the `fleet` of `FleetSettings`, which checks it. What is None was not given.

    Attributes:
        name: What the zones' `truck_type` calls it.
        count: How many of it there are.
        capacity: What it carries on one trip, in the unit of the city's waste.
        cost: Of using one for a year. If every type has one, the cheapest trucks are used.
        height_m: It keeps out of streets with a lower limit.
        weight_t: Its laden weight in tonnes, likewise.
        width_m: Its width, likewise.
        length_m: Its length, likewise.
        axle_load_t: The load on its heaviest axle in tonnes, likewise.
        keeps_out_of: Areas that it may not enter, each as WKT in WGS 84.
    """

    name: str = ""
    count: int | None = None
    capacity: float | None = None
    unit: str = "kg"  # That of the waste when the capacity was given.
    cost: float | None = None
    height_m: float | None = None
    weight_t: float | None = None
    width_m: float | None = None
    length_m: float | None = None
    axle_load_t: float | None = None
    keeps_out_of: tuple[str, ...] = ()

    @property
    def size(self) -> dict[str, float | None]:
        return {name: getattr(self, name) for name in TRUCK_SIZES}
