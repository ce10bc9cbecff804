"""Influence lines: how one force changes as a unit load crosses the structure."""
