"""A solution's trace is put into words once, as a ``Document``; each format then sets that document."""
