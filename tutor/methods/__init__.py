"""The hand methods. Each records its steps in a ``Work`` and returns its findings; see ``registry``."""
