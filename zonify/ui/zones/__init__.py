"""The parts of the Zones page, where values are tuned beside their maps."""
