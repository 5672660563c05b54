"""Rebalancing has a floor on its budget, which is many times what a tiny town needs."""

LEAST_BUDGET = 1_000_000


def lower_the_floor(set_attribute=setattr):
    """In this process, and for good unless a monkeypatch's `setattr` is given."""
    from zonify.fleet import method

    # Only method.py reads the floor. It has no kernel, so none is compiled with this value.
    set_attribute(method, "TUNING", method.TUNING._replace(least_anchored_budget=LEAST_BUDGET))
