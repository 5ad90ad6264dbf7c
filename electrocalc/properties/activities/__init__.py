"""Which activity model answers, how far it reaches, and how uncertain it is."""
