"""Exact algebra that stays off SymPy's slow paths (`simplify`, `solve`, `integrate`)."""
