"""Strain energy, and displacements from it or from virtual work."""
