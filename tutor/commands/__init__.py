"""The subcommands. SymPy is imported only inside ``run``, so that help is instant."""
