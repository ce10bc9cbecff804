"""The record of a solution: steps, lines as written, what their figures show, and the check."""
