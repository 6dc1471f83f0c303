# Adds the translator for x86-64 to triad_tac, if this is such a host and asmjit is there.
include(GNUInstallDirs)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    find_package(asmjit QUIET)
endif()
if(NOT asmjit_FOUND)
    message(STATUS "tacsim is built without its translator, which needs x86-64 and asmjit")
    return()
endif()

file(GLOB x86_sources CONFIGURE_DEPENDS sim/tac/translator/x86/*.cpp)
target_sources(triad_tac PRIVATE ${x86_sources})
target_compile_definitions(triad_tac PRIVATE TRIAD_HAS_X86_TRANSLATOR)

# asmjit's archive is installed beside ours, so a user of the library needs no further package.
get_target_property(asmjit_archive asmjit::asmjit LOCATION)
cmake_path(GET asmjit_archive FILENAME asmjit_file)
install(FILES ${asmjit_archive} DESTINATION ${CMAKE_INSTALL_LIBDIR}/triad)
target_link_libraries(triad_tac PRIVATE $<BUILD_INTERFACE:asmjit::asmjit>
                      INTERFACE $<INSTALL_INTERFACE:$<INSTALL_PREFIX>/${CMAKE_INSTALL_LIBDIR}/triad/${asmjit_file}>)
