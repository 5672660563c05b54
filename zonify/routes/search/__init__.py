"""The order in which a truck serves its zone, and its trips to the tip."""
