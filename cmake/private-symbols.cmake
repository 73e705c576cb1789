# Run with -P, and NM, OBJCOPY and ARCHIVE set. Rust's runtime brings weak functions such as fmod and
# cbrt, which a program would take in place of its own libm's. This renames them throughout.

execute_process(COMMAND "${NM}" -g -P "${ARCHIVE}" OUTPUT_VARIABLE table ERROR_QUIET)
if(NOT table MATCHES "\ntsw_version T")
    message(FATAL_ERROR "${NM} cannot read ${ARCHIVE}.")
endif()
string(REGEX MATCHALL "\n[a-z][a-z0-9_]* W" names "${table}")
list(REMOVE_DUPLICATES names)
list(FILTER names EXCLUDE REGEX "^\nrust_")
if(names)
    list(TRANSFORM names REPLACE "\n(.*) W" "--redefine-sym=\\1=__trisweep_\\1")
    execute_process(COMMAND "${OBJCOPY}" ${names} "${ARCHIVE}" COMMAND_ERROR_IS_FATAL ANY)
endif()
