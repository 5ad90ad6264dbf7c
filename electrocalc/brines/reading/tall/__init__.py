"""The layout with one measurement to a line."""
