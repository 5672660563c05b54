"""Give a city the waste that it had with another service area or other roads."""

from dataclasses import replace

import numpy as np

from zonify.city.model import City
from zonify.city.waste import Recipe, Waste
from zonify.errors import InputError
from zonify.findings.waste import WASTE_FILE_NOT_KEPT, WASTE_NOT_CARRIED
from zonify.numeric.arrays import sums
from zonify.settings.reading import WasteColumns
from zonify.text.messages import Message
from zonify.waste.estimates import waste_by_buildings, waste_by_length
from zonify.waste.from_addresses import BY_ADDRESSES, waste_by_addresses
from zonify.waste.from_table import load_waste
from zonify.waste.gaps import gap_days_of, with_period
from zonify.waste.growth import grown
from zonify.waste.kerbs import NOWHERE, kerb_of_points, kerb_samples


def with_waste_of(earlier: City, city: City) -> City:
    """Make the waste again from its file or its rates. Without those, move the loads across."""
    recipe = earlier.waste.recipe
    # Nor can weighed waste be made again without its weighings.
    if recipe is None or (recipe.method == "table" and not recipe.file) or earlier.waste.unweighed:
        return _moved(earlier, city)
    try:
        waste = with_period(_made_again(recipe, city).waste, earlier.waste.given_days)
        return replace(city, waste=grown(waste, earlier.waste.growth_pct))
    except InputError as error:
        finding = WASTE_NOT_CARRIED(reason=error.message)
        # The recipe stays, so that the file is still there for the next area.
        return replace(city, waste=replace(city.waste, findings=(finding,), recipe=recipe))


def _made_again(recipe: Recipe, city: City) -> City:
    if recipe.file:
        options = dict(recipe.options)
        columns = WasteColumns(**options.pop("columns"))
        return load_waste(city, recipe.file, columns=columns, **options)
    if recipe.method == BY_ADDRESSES:
        return waste_by_addresses(city, **recipe.options)
    if recipe.method == "buildings":
        return waste_by_buildings(city, **recipe.options)
    return waste_by_length(city, **recipe.options)


def _moved(earlier: City, city: City) -> City:
    xy, old_kerb, share = kerb_samples(earlier.blocks)
    xy = city.projection.metres(earlier.projection.degrees(xy))
    kerb = kerb_of_points(city.blocks, xy)
    kerb[city.blocks.at(xy) < 0] = NOWHERE
    parts, gap_days = earlier.waste.load[old_kerb] * share, earlier.waste.gap_days
    load = sums(kerb, parts, len(city.blocks.block))
    if isinstance(gap_days, np.ndarray):
        usual = np.full(len(load), np.median(gap_days[old_kerb]))
        gap_days = gap_days_of(kerb, parts, gap_days[old_kerb], usual)
    finding = WASTE_FILE_NOT_KEPT()
    source = Message("Carried over from the earlier service area.")
    waste = Waste(load, earlier.waste.unit, source, (finding,), gap_days=gap_days)
    return replace(city, waste=waste)
