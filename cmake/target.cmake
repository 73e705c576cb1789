# Makes rustc build for what the C compiler builds for. Sets rust_target, and adds to link_flags.

set(TRISWEEP_RUST_TARGET "" CACHE STRING "Rust's target triple, where it cannot be derived")

if(APPLE AND CMAKE_OSX_ARCHITECTURES MATCHES ";")
    message(FATAL_ERROR "trisweep builds one architecture at a time. Join the results with lipo.")
endif()

execute_process(COMMAND "${TRISWEEP_RUSTC}" --print host-tuple
    OUTPUT_VARIABLE rust_host OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed)
if(failed)
    message(FATAL_ERROR "${TRISWEEP_RUSTC} does not run, or is older than Cargo.toml allows.")
endif()

# try_compile() follows the toolchain and CMAKE_C_FLAGS, but not add_compile_options().
get_directory_property(options COMPILE_OPTIONS)
separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
list(APPEND options ${flags})
list(FILTER options INCLUDE REGEX "^(-m32|-m64|--target=.*|--sysroot=.*)$")

function(_trisweep_ask_compiler result)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    set(library "${PROJECT_BINARY_DIR}/probe-target")
    # Link-time optimisation would hide the text.
    string(REGEX REPLACE "(^| )(-flto[^ ]*|[-/]GL)" "" CMAKE_C_FLAGS "${CMAKE_C_FLAGS}")
    try_compile(TRISWEEP_TARGET_COMPILES "${PROJECT_BINARY_DIR}/probe"
        "${PROJECT_SOURCE_DIR}/cmake/target.c" COMPILE_DEFINITIONS ${options} COPY_FILE "${library}")
    set(text "rust_target[?]")
    if(TRISWEEP_TARGET_COMPILES)
        file(STRINGS "${library}" text REGEX "rust_target\\[" LIMIT_COUNT 1)
    endif()
    string(REGEX REPLACE ".*rust_target\\[([^]]*)\\].*" "\\1" text "${text}")
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

set(rust_target "${TRISWEEP_RUST_TARGET}")
if(NOT rust_target)
    _trisweep_ask_compiler(rust_target)
endif()
if(NOT rust_target OR rust_target MATCHES "[?]")
    if(options OR CMAKE_C_COMPILER_TARGET OR CMAKE_SYSROOT OR CMAKE_GENERATOR_PLATFORM
            OR NOT CMAKE_SYSTEM_NAME STREQUAL CMAKE_HOST_SYSTEM_NAME
            OR NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(${CMAKE_HOST_SYSTEM_PROCESSOR})?$")
        message(FATAL_ERROR "trisweep cannot tell Rust's name for the target of "
            "${CMAKE_C_COMPILER}. Set TRISWEEP_RUST_TARGET to a line of `rustc --print target-list`.")
    endif()
    set(rust_target ${rust_host})
endif()
# A distribution's rustc may have a vendor of its own, as in x86_64-alpine-linux-musl.
string(REGEX REPLACE "-[a-z]+-linux-" "-unknown-linux-" plain_host "${rust_host}")
if(rust_target STREQUAL plain_host AND NOT TRISWEEP_RUST_TARGET)
    set(rust_target ${rust_host})
endif()
message(STATUS "Rust's target: ${rust_target}")

# The C compiler knows another target's libraries. With MSVC, rustc finds the linker itself.
if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    list(APPEND options "${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
endif()
if(CMAKE_SYSROOT_LINK)
    list(APPEND options "--sysroot=${CMAKE_SYSROOT_LINK}")
elseif(CMAKE_SYSROOT)
    list(APPEND options "--sysroot=${CMAKE_SYSROOT}")
endif()
if(NOT rust_target MATCHES "msvc$" AND (options OR NOT rust_target STREQUAL rust_host))
    # With CC="ccache gcc", the program that CMake calls the compiler is none.
    if(NOT CMAKE_C_COMPILER_ARG1 MATCHES "^ *[^- ]")
        list(APPEND link_flags "-Clinker=${CMAKE_C_COMPILER}")
    endif()
    list(TRANSFORM options PREPEND -Clink-arg=)
    list(APPEND link_flags ${options})
endif()
