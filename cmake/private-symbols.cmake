# Run with -P, and READELF, OBJCOPY and ARCHIVE set. Rust's runtime brings weak functions such as fmod
# and cbrt, which a program would take in place of its own libm's. This renames them throughout.

# nm shows nothing of these objects where it has a plugin for another version of LLVM.
execute_process(COMMAND "${READELF}" -sW "${ARCHIVE}" OUTPUT_VARIABLE table ERROR_QUIET)
if(NOT table MATCHES " tsw_version\n")
    message(FATAL_ERROR "${READELF} cannot read ${ARCHIVE}.")
endif()
string(REGEX MATCHALL "FUNC +WEAK [^\n]* [0-9]+ [a-z][a-z0-9_]*\n" names "${table}")
list(TRANSFORM names REPLACE "^.* ([a-z0-9_]+)\n" "\\1")
list(REMOVE_DUPLICATES names)
list(FILTER names EXCLUDE REGEX "^rust_")
if(names)
    list(TRANSFORM names REPLACE ".+" "--redefine-sym=\\0=__trisweep_\\0")
    execute_process(COMMAND "${OBJCOPY}" ${names} "${ARCHIVE}" COMMAND_ERROR_IS_FATAL ANY)
endif()
