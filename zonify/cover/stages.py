"""The share of the progress bar at which each stage of the cover method starts."""

CHOOSING = 0.2
REDUCING_OVERLAP = 0.45
OVERLAP_REDUCED = 0.8
CLIPPING = 0.85
TIDYING = 0.88
