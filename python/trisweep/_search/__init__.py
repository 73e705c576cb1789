"""The public searches: the segments that meet, and the rows that hold a point.

It uses the layers up to `_exact`.
"""
