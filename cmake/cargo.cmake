# Builds both libraries with cargo, in the build tree. Defines the target trisweep_cargo, and sets:
#
#   staged         the folder that holds the libraries under their installed names
#   static_needs   the system libraries that the static one needs

# CMake would look in the prefixes that it knows before PATH, and find a distribution's old cargo.
set(cargo_homes "")
foreach(home "$ENV{CARGO_HOME}" "$ENV{HOME}/.cargo" "$ENV{USERPROFILE}/.cargo")
    if(NOT home MATCHES "^(/.cargo)?$")
        list(APPEND cargo_homes "${home}/bin")
    endif()
endforeach()
find_program(TRISWEEP_CARGO cargo PATHS ENV PATH ${cargo_homes}
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
find_program(TRISWEEP_CARGO cargo NO_CMAKE_FIND_ROOT_PATH)
if(NOT TRISWEEP_CARGO)
    message(FATAL_ERROR "trisweep needs Rust, and cargo was not found. "
        "Install Rust, or set TRISWEEP_CARGO to the path of cargo.")
endif()
cmake_path(GET TRISWEEP_CARGO PARENT_PATH cargo_folder)
find_program(TRISWEEP_RUSTC NAMES $ENV{RUSTC} rustc PATHS "${cargo_folder}" ENV PATH
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)

set(TRISWEEP_RUST_TARGET "" CACHE STRING "Rust's target triple, when it is not the host's")
set(TRISWEEP_CARGO_TARGET_DIR "$ENV{TRISWEEP_CARGO_TARGET_DIR}" CACHE PATH
    "Cargo's build folder, when build trees are to share one")

set(target_dir "${PROJECT_BINARY_DIR}/cargo")
if(TRISWEEP_CARGO_TARGET_DIR)
    cmake_path(ABSOLUTE_PATH TRISWEEP_CARGO_TARGET_DIR
        BASE_DIRECTORY "${CMAKE_BINARY_DIR}" OUTPUT_VARIABLE target_dir)
endif()

if(TRISWEEP_RUST_TARGET)
    set(rust_target ${TRISWEEP_RUST_TARGET})
elseif(implied_rust_target)
    set(rust_target ${implied_rust_target})
elseif(CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "To cross-compile trisweep, set TRISWEEP_RUST_TARGET to Rust's triple.")
else()
    # Named even for the host, so that a default target in cargo's settings cannot move the output.
    execute_process(COMMAND "${TRISWEEP_RUSTC}" --print host-tuple
        OUTPUT_VARIABLE rust_target OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed)
    if(failed)
        message(FATAL_ERROR "${TRISWEEP_RUSTC} does not run, or is older than Cargo.toml allows.")
    endif()
endif()
if(CMAKE_CROSSCOMPILING AND NOT MSVC)
    list(APPEND link_flags "-Clinker=${CMAKE_C_COMPILER}")
endif()

# The crate needs only what Rust's standard library does, so an empty crate tells that now.
set(probe "${PROJECT_BINARY_DIR}/probe")
file(WRITE "${probe}/probe.rs" "")
execute_process(
    COMMAND "${TRISWEEP_RUSTC}" "${probe}/probe.rs" --out-dir "${probe}" --target ${rust_target}
        --crate-type staticlib --color never --print native-static-libs
    ERROR_VARIABLE notes)
file(REMOVE_RECURSE "${probe}")
if(NOT notes MATCHES "native-static-libs: ([^\r\n]*)")
    message(FATAL_ERROR "rustc cannot build for ${rust_target}:\n${notes}")
endif()
string(REGEX MATCHALL "(-framework )?[^ ]+" static_needs "${CMAKE_MATCH_1}")
# The C runtime is the consumer's choice. Naming it would break -static and /MT.
list(FILTER static_needs EXCLUDE REGEX "^(-lc|-lgcc_s|-lSystem|/defaultlib:.*|msvcrt.lib)$")

set(cargo_environment "")
if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
    set(cargo_environment MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET})
endif()

set(built "${target_dir}/${rust_target}/native")
set(staged "${PROJECT_BINARY_DIR}/lib")
if(cargo_link)
    set(stage_link_file copy "${built}/${cargo_link}")
else()
    set(stage_link_file create_symlink "${shared_file}")
endif()

# Every configuration gets the same optimised build: a Debug program can link it, and wants it fast.
file(GLOB_RECURSE rust_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.rs")
add_custom_command(
    OUTPUT "${staged}/${shared_file}" "${staged}/${static_file}" "${staged}/${link_file}"
    COMMAND "${CMAKE_COMMAND}" -E env ${cargo_environment}
        "${TRISWEEP_CARGO}" rustc --lib --locked --profile native --crate-type cdylib,staticlib
        --target ${rust_target} --target-dir "${target_dir}"
        -- --cfg trisweep_standalone ${link_flags}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${staged}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${cargo_shared}" "${staged}/${shared_file}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${cargo_static}" "${staged}/${static_file}"
    COMMAND "${CMAKE_COMMAND}" -E ${stage_link_file} "${staged}/${link_file}"
    DEPENDS ${rust_sources} Cargo.toml Cargo.lock build.rs
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    COMMENT "Building trisweep with cargo"
    USES_TERMINAL VERBATIM)
add_custom_target(trisweep_cargo ALL DEPENDS "${staged}/${shared_file}")
