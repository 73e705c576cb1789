"""Reads the options and the functions of trisweep.h, for the generators."""

import re
from fnmatch import fnmatchcase
from typing import Literal, NamedTuple

COMMENT = r"(?:/\*\*((?:(?!\*/).)*)\*/\s*)?"
CONSTANT = re.compile(COMMENT + r"#define (TSW_\w+) ", re.DOTALL)
OPTIONS_STRUCT = re.compile(r"typedef struct tsw_(\w+)_options \{(.*?)\} tsw_", re.DOTALL)
FIELD = re.compile(COMMENT + r"(\w+) (\w+);", re.DOTALL)
FUNCTION = re.compile(r"^(\w+) tsw_(\w+)_(f32|f64)\((.*?)\);", re.MULTILINE | re.DOTALL)
PARAMETER = re.compile(r"\s*([^,]+?)(\w+)\s*(?:,|$)")
# Only its comment, which starts as "Fill flag: " does, tells TSW_FILL_DELAUNAY from a fill rule.
FLAG_LABEL = re.compile(r"[\s*]*[\w ]+ flag: ")

# The words of `join` are the constants that start with TSW_JOIN_, and so on. These differ.
IRREGULAR_WORDS = {
    "fill_rule": ("TSW_FILL_", ["*"]),
    "op": ("TSW_", ["UNION", "INTERSECTION", "DIFFERENCE", "XOR"]),
}
# Flags that are an argument of their functions, and have no struct.
BARE_FLAGS = ["pairs"]
RENAMED_FLAGS = {"TSW_PAIRS_WITH_POINTS": "points"}


class Option(NamedTuple):
    """A field or a flag of an options struct. A flag has the `constant` of its bit."""

    name: str
    kind: Literal["word", "flag", "number", "count"]
    constant: str = ""


class Parameter(NamedTuple):
    """A parameter of a pair of functions, with its type in the f64 one and in the f32 one."""

    name: str
    type: str
    narrow_type: str


class Header:
    """What the header declares.

    Attributes:
        options: those of each struct, which goes by the middle of its name, such as "fill".
        words: for each option or argument that takes words, the constant of each.
        functions: the result and parameters of each f32 and f64 pair, by a name such as "fill".
    """

    def __init__(self, text: str) -> None:
        self._is_flag = {name: bool(FLAG_LABEL.match(doc)) for doc, name in CONSTANT.findall(text)}
        forms = {
            (name, scalar): (result, PARAMETER.findall(parameters.replace("struct ", "")))
            for result, name, scalar, parameters in FUNCTION.findall(text)
        }
        self.functions = {
            name: (
                result,
                [
                    Parameter(parameter, wide.strip(), narrow.strip())
                    for (wide, parameter), (narrow, _) in zip(
                        form, forms[name, "f32"][1], strict=True
                    )
                ],
            )
            for (name, scalar), (result, form) in forms.items()
            if scalar == "f64"
        }
        self.options = {
            struct: self._options(struct, body) for struct, body in OPTIONS_STRUCT.findall(text)
        }
        self.options |= {name: self._flags(name, "") for name in BARE_FLAGS}
        names = {
            "notation",
            *(each.name for own in self.options.values() for each in own if each.kind == "word"),
        }
        names |= {
            each.name
            for _, own in self.functions.values()
            for each in own
            if each.type == "uint32_t"
        }
        self.words = {name: words for name in sorted(names) if (words := self._words(name))}

    def _words(self, name: str) -> dict[str, str]:
        prefix, patterns = IRREGULAR_WORDS.get(name, (f"TSW_{name.upper()}_", ["*"]))
        return {
            constant.removeprefix(prefix).lower(): constant
            for constant, is_flag in self._is_flag.items()
            if not is_flag and any(fnmatchcase(constant, prefix + each) for each in patterns)
        }

    def _flags(self, struct: str, field_comment: str) -> list[Option]:
        """The flags that start with the struct's name, and those that its `flags` field names."""
        patterns = [f"TSW_{struct.upper()}_*", *re.findall(r"TSW_[\w*]+", field_comment)]
        flags = [
            Option(RENAMED_FLAGS.get(constant, constant.split("_", 2)[2].lower()), "flag", constant)
            for constant, is_flag in self._is_flag.items()
            if is_flag and any(fnmatchcase(constant, pattern) for pattern in patterns)
        ]
        if not flags:
            raise ValueError(f'{struct} has no constant with a comment like "Fill flag: ..."')
        return flags

    def _options(self, struct: str, body: str) -> list[Option]:
        options = []
        for comment, kind, name in FIELD.findall(body):
            if name == "size" or name.startswith("reserved"):
                continue
            if name == "flags":
                options += self._flags(struct, comment)
            elif kind == "double":
                options.append(Option(name, "number"))
            elif kind == "uint32_t":
                options.append(Option(name, "word" if self._words(name) else "count"))
            else:
                raise ValueError(f"tsw_{struct}_options.{name}: an option is a double or uint32_t")
        return options
