"""The dates of collection: as a table, as iCalendar files, and as pages to print."""
