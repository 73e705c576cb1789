"""The public jobs. Each function reads its input, calls the library, and names the result.

It uses the layers up to `_search`, and holds no geometry.
"""
