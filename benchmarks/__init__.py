"""Time, memory and plan quality, beside other tools (docs/benchmarks.md)."""
