"""The liquid with solids: saturation, equilibrium, and paths of evaporation and cooling."""
