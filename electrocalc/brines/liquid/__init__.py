"""The liquid alone: its species, their activities, and the range of the parameters."""
