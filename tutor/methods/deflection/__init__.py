"""The slope and deflection of a beam, by integration and by the areas of its M/EI diagram."""
