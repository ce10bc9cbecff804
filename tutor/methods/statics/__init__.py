"""Equilibrium: reactions, member forces and internal forces. ``equilibrium.Statics`` is the way in."""
