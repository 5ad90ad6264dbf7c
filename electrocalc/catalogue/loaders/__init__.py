"""One module for each kind of data file, which turns its records into models."""
