"""The words that options take. Generated from trisweep.h by python/tools/generate.py."""

from typing import Literal, TypeAlias

# fmt: off
Cap: TypeAlias = Literal["butt", "square", "round"]
Closure: TypeAlias = Literal["open", "closed", "auto"]
FillRule: TypeAlias = Literal["even_odd", "non_zero", "positive", "negative", "outer_minus_holes"]
Join: TypeAlias = Literal["miter", "bevel", "round", "square", "miter_clip"]
Keep: TypeAlias = Literal["inside", "outside"]
Notation: TypeAlias = Literal["svg", "matplotlib", "free_type", "path_text"]
BooleanOp: TypeAlias = Literal["union", "intersection", "difference", "xor"]
