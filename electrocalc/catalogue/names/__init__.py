"""From what someone typed to an electrolyte."""
