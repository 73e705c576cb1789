"""What all code needs: errors, type aliases, and flat arrays of points and offsets that C can read.

It uses no other layer, and never calls the library.
"""
