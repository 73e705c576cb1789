"""The calls into the library: contexts, options, the GIL, errors, and who owns a result's memory.

It uses `_base`. It is the lowest layer here and the highest in Rust, since the two meet at the C ABI.
"""
