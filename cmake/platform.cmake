# What the libraries are called on each platform.
#
#   cargo_shared, cargo_link, cargo_static   as cargo writes them
#   shared_file, link_file, static_file      as they are installed
#   soname, link_flags                       the name that programs record, which cargo leaves unset
#
# The link file is what a linker looks for: an import library on Windows, and elsewhere a symbolic
# link to the shared library.

set(cargo_link "")
set(cargo_static libtrisweep.a)
set(static_file libtrisweep.a)
set(link_flags "")
set(soname "")

if(WIN32)
    set(cargo_shared trisweep.dll)
    set(shared_file trisweep.dll)
    if(MINGW)
        set(cargo_link libtrisweep.dll.a)
        set(link_file libtrisweep.dll.a)
    else()
        set(cargo_link trisweep.dll.lib)
        set(link_file trisweep.lib)
        set(cargo_static trisweep.lib)
        set(static_file trisweep_static.lib)
    endif()
elseif(APPLE)
    set(cargo_shared libtrisweep.dylib)
    set(shared_file libtrisweep.${PROJECT_VERSION_MAJOR}.dylib)
    set(link_file libtrisweep.dylib)
    if(SKBUILD)
        # A wheel would hold a symbolic link as a second copy.
        set(shared_file ${link_file})
    endif()
    set(soname @rpath/${shared_file})
    set(link_flags
        -Clink-arg=-Wl,-install_name,${soname}
        -Clink-arg=-Wl,-current_version,${PROJECT_VERSION}
        -Clink-arg=-Wl,-headerpad_max_install_names)
else()
    set(cargo_shared libtrisweep.so)
    set(shared_file libtrisweep.so.${PROJECT_VERSION_MAJOR})
    set(link_file libtrisweep.so)
    set(soname ${shared_file})
    set(link_flags -Clink-arg=-Wl,-soname,${soname})
endif()
