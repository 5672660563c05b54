"""The report for the council: today beside the proposal."""
