"""Kernels that run cascades: a single one wave by wave, or every seed's at once.

Start with `spread`, which defines the state of a cascade. `reach` counts every seed's reach with
the help of `small`, `walk`, `forest` and `tape`.
"""
