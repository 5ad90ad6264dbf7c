"""The correlations of density, viscosity, heat capacity and conductivity."""
