"""Plans as files: maps, tables, driver sheets and the project file."""
