"""Read a weighbridge's log: its routes, dates, weights and tickets."""
