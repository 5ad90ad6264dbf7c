"""The properties of one salt's solutions, and what the results of every kind share."""
