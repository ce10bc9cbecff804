"""The kinds of step, one module for each family of methods. Each has a template of its kind's name."""
