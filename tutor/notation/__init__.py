"""How mathematics is spelt: written lines become marks, and marks become LaTeX or one line of text."""
