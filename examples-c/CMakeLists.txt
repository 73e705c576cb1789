# Built with trisweep, or by itself against an installed one:
#
#     cmake -S examples-c -B build -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.21...4.0)
project(trisweep_examples LANGUAGES C CXX)

if(NOT TARGET trisweep::trisweep)
    find_package(trisweep CONFIG REQUIRED)
endif()
enable_testing()

# add_example(NAME EXPECTED_OUTPUT SOURCE...)
function(add_example name expected)
    add_executable(trisweep_${name} ${ARGN})
    set_target_properties(trisweep_${name} PROPERTIES
        OUTPUT_NAME ${name} C_STANDARD 99 CXX_STANDARD 17)
    target_link_libraries(trisweep_${name} PRIVATE trisweep::trisweep)
    if(WIN32)
        add_custom_command(TARGET trisweep_${name} POST_BUILD VERBATIM
            COMMAND "${CMAKE_COMMAND}" -E copy_if_different
                $<TARGET_FILE:trisweep::trisweep> $<TARGET_FILE_DIR:trisweep_${name}>)
    endif()
    add_test(NAME trisweep_${name} COMMAND trisweep_${name})
    set_tests_properties(trisweep_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

add_example(demo "1 new at crossings"
    demo/columns.c demo/formats.c demo/main.c demo/path.c demo/rings.c demo/svg.c demo/text.c)
add_example(fill "shape 0 has 8 triangles.*shape 1 has 2 triangles" fill.c)
add_example(intersect "segments 0 and 2 cross at 3, -2" intersect.c)
add_example(extrude "f [0-9]+ [0-9]+ [0-9]+\n# watertight" extrude.cpp)
add_example(clip "2 rings, a face of 8 triangles and an outline of 16" clip.cpp)
