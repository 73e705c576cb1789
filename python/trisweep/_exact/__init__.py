"""The public predicates: exact answers about a few points or segments, broadcast over arrays.

It uses the layers up to `_run`.
"""
