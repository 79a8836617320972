"""Independent cascade and linear threshold: the models that the field mostly uses."""
