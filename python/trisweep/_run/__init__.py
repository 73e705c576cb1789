"""What jobs share around a call: regions from any input, skipped rows, and an error's place.

It uses the layers up to `_geometry`.
"""
