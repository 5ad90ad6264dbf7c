"""What the labels and titles of an analysis mean, in any layout."""
