"""PHREEQC's input: `recognition`, `reading` and `writing` are the ways in."""
