"""The layout with a column for each ion."""
