# A user's project. scripts/test-linking copies it out of the tree, and builds it in each way.
cmake_minimum_required(VERSION 3.21...4.0)
project(consumer LANGUAGES C CXX)

if(DEFINED SUBDIRECTORY)
    add_subdirectory("${SUBDIRECTORY}" trisweep EXCLUDE_FROM_ALL)
elseif(DEFINED REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(trisweep GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
    FetchContent_MakeAvailable(trisweep)
else()
    find_package(trisweep 99 CONFIG QUIET)
    if(trisweep_FOUND)
        message(FATAL_ERROR "The version file accepts a version that is not there.")
    endif()
    find_package(trisweep ${VERSION} CONFIG REQUIRED)
    # Several parts of one project may each look for it.
    find_package(trisweep CONFIG REQUIRED)
endif()

enable_testing()
foreach(library trisweep static)
    foreach(language c cpp)
        set(program ${language}_${library})
        add_executable(${program} main.${language})
        target_compile_features(${program} PRIVATE cxx_std_17)
        target_link_libraries(${program} PRIVATE trisweep::${library} m)
        add_test(NAME ${program} COMMAND ${program})
    endforeach()
endforeach()

# The static library also goes into a shared one, such as a plug-in.
add_library(plugin MODULE main.c)
target_link_libraries(plugin PRIVATE trisweep::static)
