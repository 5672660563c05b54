"""Plans as files: maps, tables and driver sheets."""
