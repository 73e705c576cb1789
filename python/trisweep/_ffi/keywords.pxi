# Part of library.pyx: the keywords of a call, to the fields of the library's structs.
#
# The generated options.pxi has a line for each field. Without its keyword, one keeps its default.

from libc.stdint cimport uint32_t

from trisweep._ffi.settings import check_count, default_rule

# The constant of each word, by the name of its option.
WORDS = {}
# The library's defaults, by struct and option. The public signatures show them.
DEFAULTS = {}


cdef uint32_t as_word(str name, object value) except? 0xFFFFFFFF:
    cdef dict choices = WORDS[name]
    if isinstance(value, str) and value in choices:
        return choices[value]
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


cdef object word_of(str name, uint32_t constant):
    word = {value: word for word, value in WORDS[name].items()}[constant]
    return default_rule(word) if name == "fill_rule" else word


cdef double as_number(str name, object value) except? -1:
    try:
        return value
    except TypeError:
        raise TypeError(f"{name} must be a number, not {type(value).__name__}") from None


cdef inline uint32_t as_count(str name, object value) except? 0xFFFFFFFF:
    return check_count(name, value)


cdef inline int set_word(dict keywords, str name, uint32_t *field) except -1:
    if name in keywords:
        field[0] = as_word(name, keywords[name])
    return 0


cdef inline int set_number(dict keywords, str name, double *field) except -1:
    if name in keywords:
        field[0] = as_number(name, keywords[name])
    return 0


cdef inline int set_grid(dict keywords, str name, double *field) except -1:
    """C's 0 is None here, so that a grid that has come out as 0 is not taken for none."""
    if keywords.get(name) is not None:
        field[0] = as_number(name, keywords[name])
        if field[0] == 0:
            raise ValueError(f"{name} is 0.0, but must be positive and finite, or None")
    return 0


cdef inline int set_count(dict keywords, str name, uint32_t *field) except -1:
    if name in keywords:
        field[0] = as_count(name, keywords[name])
    return 0


cdef inline int set_flag(dict keywords, str name, uint32_t *flags, uint32_t bit) except -1:
    if name in keywords:
        flags[0] = flags[0] | bit if keywords[name] else flags[0] & ~bit
    return 0
