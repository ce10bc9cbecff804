"""Between a problem file and the editor's forms.

A form is the file's data with every value as the text of a field, and every table of names as a list of
rows. What no field can hold is carried along in the row's ``other``, so that an edit loses nothing.
"""
