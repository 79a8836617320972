"""What the pages share. This is the only part of the package that imports Streamlit.

A "tab" is one browser tab, with its own `Session`. A "run" is one execution of a page's script,
which Streamlit starts again whenever the user does something.
"""
