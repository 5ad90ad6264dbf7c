"""Density, viscosity, heat capacity and conductivity, which need no activity model."""
