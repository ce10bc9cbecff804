"""A problem as frozen data. Every quantity is an exact SymPy expression in the file's units."""
