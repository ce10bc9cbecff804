"""New problems for practice, by topic and level."""
