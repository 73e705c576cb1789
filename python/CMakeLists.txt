# Built by scikit-build-core (see pyproject.toml), whose install prefix is the package's folder.
cmake_minimum_required(VERSION 3.21...4.0)
project(trisweep_python LANGUAGES C)

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module NumPy)

# get_include() and its like rely on these folders.
set(CMAKE_INSTALL_LIBDIR lib)
set(CMAKE_INSTALL_BINDIR lib)
set(CMAKE_INSTALL_INCLUDEDIR include)
set(TRISWEEP_INSTALL ON CACHE BOOL "")
add_subdirectory(.. core)

set(origin "$ORIGIN")
if(APPLE)
    set(origin "@loader_path")
endif()
file(GLOB_RECURSE declarations CONFIGURE_DEPENDS trisweep/*.pxd trisweep/*.pxi)

set(generator "${PROJECT_SOURCE_DIR}/tools/generate_by_scalar.py")
add_custom_command(
    OUTPUT by_scalar.pxd
    COMMAND Python::Interpreter "${generator}" "${PROJECT_SOURCE_DIR}/trisweep/capi.pxd" by_scalar.pxd
    DEPENDS "${generator}" trisweep/capi.pxd
    VERBATIM)
add_custom_target(by_scalar DEPENDS by_scalar.pxd)

# Builds trisweep/FOLDER/NAME.pyx, and installs it to load the library that lies in the package.
function(add_cython_module folder name)
    set(source "${PROJECT_SOURCE_DIR}/trisweep/${folder}/${name}.pyx")
    cmake_path(NORMAL_PATH source)
    add_custom_command(
        OUTPUT ${name}.c
        COMMAND Python::Interpreter -m cython -3 --warning-errors -I "${PROJECT_SOURCE_DIR}"
            -I "${PROJECT_BINARY_DIR}" -X auto_pickle=False "${source}" -o ${name}.c
        DEPENDS "${source}" ${declarations} "${generator}" by_scalar
        VERBATIM)
    Python_add_library(${name} MODULE WITH_SOABI ${name}.c)
    target_link_libraries(${name} PRIVATE trisweep::trisweep Python::NumPy)
    target_compile_definitions(${name} PRIVATE NPY_NO_DEPRECATED_API=NPY_1_7_API_VERSION)
    file(RELATIVE_PATH to_library "/trisweep/${folder}" "/trisweep/lib")
    set_target_properties(${name} PROPERTIES
        C_VISIBILITY_PRESET hidden
        INSTALL_RPATH "${origin}/${to_library}")
    install(TARGETS ${name} LIBRARY DESTINATION ${folder} COMPONENT python)
endfunction()

add_cython_module(_base arrays)
add_cython_module(_ffi call)
add_cython_module(_ffi kernels)
add_cython_module(_ffi library)
add_cython_module(compat _mesher)
add_cython_module(compat bermuda)
add_cython_module(compat partseg)
