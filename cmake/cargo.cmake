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

include("${CMAKE_CURRENT_LIST_DIR}/target.cmake")

set(TRISWEEP_CARGO_TARGET_DIR "$ENV{TRISWEEP_CARGO_TARGET_DIR}" CACHE PATH
    "Cargo's build folder, when build trees are to share one")

set(target_dir "${PROJECT_BINARY_DIR}/cargo")
if(TRISWEEP_CARGO_TARGET_DIR)
    cmake_path(ABSOLUTE_PATH TRISWEEP_CARGO_TARGET_DIR
        BASE_DIRECTORY "${CMAKE_BINARY_DIR}" OUTPUT_VARIABLE target_dir)
endif()

set(cargo_environment "RUSTC=${TRISWEEP_RUSTC}")
set(runtime_flag "")
if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
    list(APPEND cargo_environment MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET})
elseif(rust_target MATCHES musl)
    # By default Rust links musl statically, and then makes no shared library.
    set(runtime_flag -Ctarget-feature=-crt-static)
    list(APPEND cargo_environment "RUSTFLAGS=$ENV{RUSTFLAGS} ${runtime_flag}")
endif()

# The crate needs only what Rust's standard library does, so an empty crate tells that now.
set(probe "${PROJECT_BINARY_DIR}/probe")
file(WRITE "${probe}/probe.rs" "")
execute_process(
    COMMAND "${TRISWEEP_RUSTC}" "${probe}/probe.rs" --out-dir "${probe}" --target ${rust_target}
        --crate-type staticlib --color never --print native-static-libs ${runtime_flag}
    ERROR_VARIABLE notes)
file(REMOVE_RECURSE "${probe}")
if(NOT notes MATCHES "native-static-libs: ([^\r\n]*)")
    message(FATAL_ERROR "rustc cannot build for ${rust_target}, which the C compiler builds for. "
        "Try `rustup target add ${rust_target}`.\n${notes}")
endif()
string(REGEX MATCHALL "(-framework )?[^ ]+" static_needs "${CMAKE_MATCH_1}")
# The C runtime is the consumer's choice. Naming it would break -static and /MT.
list(FILTER static_needs EXCLUDE REGEX "^(-lc|-lgcc_s|-lSystem|/defaultlib:.*|msvcrt.lib)$")

set(built "${target_dir}/${rust_target}/native")
set(staged "${PROJECT_BINARY_DIR}/lib")
if(cargo_link)
    set(stage_link_file copy "${built}/${cargo_link}")
elseif(SKBUILD AND APPLE)
    set(stage_link_file touch)
elseif(SKBUILD)
    # A wheel would hold a symbolic link as a second copy. Linkers take this text for one.
    file(WRITE "${PROJECT_BINARY_DIR}/link-script" "INPUT(${shared_file})\n")
    set(stage_link_file copy "${PROJECT_BINARY_DIR}/link-script")
else()
    set(stage_link_file create_symlink "${shared_file}")
endif()

set(hide_runtime "")
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    if(NOT CMAKE_READELF OR NOT CMAKE_OBJCOPY)
        message(FATAL_ERROR "trisweep needs readelf and objcopy. "
            "Set CMAKE_READELF and CMAKE_OBJCOPY.")
    endif()
    set(hide_runtime COMMAND "${CMAKE_COMMAND}" "-DREADELF=${CMAKE_READELF}"
        "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DARCHIVE=${staged}/${static_file}"
        -P "${CMAKE_CURRENT_LIST_DIR}/private-symbols.cmake")
endif()

# Every configuration gets the same optimised build: a Debug program can link it, and wants it fast.
file(GLOB_RECURSE rust_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.rs")
set(outputs "${staged}/${shared_file}" "${staged}/${static_file}" "${staged}/${link_file}")
list(REMOVE_DUPLICATES outputs)
add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E env ${cargo_environment}
        "${TRISWEEP_CARGO}" rustc --lib --locked --profile native --crate-type cdylib,staticlib
        --target ${rust_target} --target-dir "${target_dir}"
        -- --cfg trisweep_standalone ${link_flags}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${staged}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${cargo_shared}" "${staged}/${shared_file}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${cargo_static}" "${staged}/${static_file}"
    ${hide_runtime}
    COMMAND "${CMAKE_COMMAND}" -E ${stage_link_file} "${staged}/${link_file}"
    DEPENDS ${rust_sources} Cargo.toml Cargo.lock build.rs
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    COMMENT "Building trisweep with cargo"
    USES_TERMINAL VERBATIM)
add_custom_target(trisweep_cargo ALL DEPENDS "${staged}/${shared_file}")
