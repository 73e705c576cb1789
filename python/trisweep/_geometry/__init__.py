"""The types that jobs give, their exports, and the readers of every form that jobs take.

It uses `_base` and `_ffi`.
"""
