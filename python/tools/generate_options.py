"""The header's options in Python: the types of their words, and their way into the C structs."""

from collections.abc import Iterator

from header import BARE_FLAGS, Header, Option

NOTICE = "Generated from trisweep.h by python/tools/generate.py."


def words_py(header: Header) -> str:
    """The text of _base/words.py."""
    lines = [f'"""The words that options take. {NOTICE}"""', ""]
    lines += ["from typing import Literal, TypeAlias", "", "# fmt: off"]
    for name, words in header.words.items():
        alias = "BooleanOp" if name == "op" else name.title().replace("_", "")
        listed = ", ".join(f'"{word}"' for word in words)
        lines.append(f"{alias}: TypeAlias = Literal[{listed}]")
    return "\n".join([*lines, ""])


def _setter(option: Option, flags: str) -> str:
    name = option.name
    if option.kind == "flag":
        return f'set_flag(keywords, "{name}", &{flags}, capi.{option.constant})'
    kind = "grid" if name == "grid" else option.kind
    return f'set_{kind}(keywords, "{name}", &options.{name})'


def _getter(option: Option, flags: str) -> str:
    if option.kind == "flag":
        return f"{flags} & capi.{option.constant} != 0"
    field = f"options.{option.name}"
    return f'word_of("{option.name}", {field})' if option.kind == "word" else field


def _conversions(struct: str, options: list[Option]) -> Iterator[str]:
    if struct in BARE_FLAGS:
        kind, flags, start = "uint32_t", "options", "options = 0"
    else:
        kind, flags = f"capi.tsw_{struct}_options", "options.flags"
        start = f"{kind}_init(&options, sizeof(options))"
    yield f"cdef {kind} {struct}_options(dict keywords) except *:"
    yield f"    cdef {kind} options"
    yield f"    {start}"
    yield from (f"    {_setter(option, flags)}" for option in options)
    yield "    return options"
    yield f"cdef dict {struct}_defaults():"
    yield f"    cdef {kind} options = {struct}_options({{}})"
    yield "    return {"
    yield from (f'        "{option.name}": {_getter(option, flags)},' for option in options)
    yield "    }"
    yield f'DEFAULTS["{struct}"] = {struct}_defaults()'


def options_pxi(header: Header) -> str:
    """The text of options.pxi, which fills WORDS and DEFAULTS of _ffi/keywords.pxi."""
    lines = [f"# {NOTICE}"]
    for name, words in header.words.items():
        entries = ", ".join(f'"{word}": capi.{constant}' for word, constant in words.items())
        lines.append(f'WORDS["{name}"] = {{{entries}}}')
    for struct, options in header.options.items():
        lines += _conversions(struct, options)
    return "\n".join([*lines, ""])
