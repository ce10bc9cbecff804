"""Papers for a class: a variant for each student, with keys, an answers table and quiz exports."""
