"""Arrays, half-edges, compiled kernels and SCIP: what the layers above compute with."""
