"""Every accepted form of input, to the flat arrays of the C API.

Each module reads one family of forms into a Ragged, and `rows` picks among them.
"""
