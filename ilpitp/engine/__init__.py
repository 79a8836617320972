"""Compiled kernels: integer arrays in, integer arrays out."""
