cmake_minimum_required(VERSION 3.22)
project(Triad VERSION 0.1.0 DESCRIPTION "Three languages, one IR, two machines" LANGUAGES CXX)

option(TRIAD_WERROR "Treat compiler warnings as errors" OFF)
option(TRIAD_UNITY "Compile each library as one file, which is much quicker from scratch and slower after one change" ON)
option(TRIAD_TESTS "Build the tests" ON)
option(TRIAD_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TRIAD_FUZZ "Build the fuzzers, which takes Clang and TRIAD_SANITIZE" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Most of the time for a file goes into the standard headers and their templates. A unity build pays for those once for
# each library. Its price is that two files of one library cannot use the same private name.
set(CMAKE_UNITY_BUILD ${TRIAD_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Aggregates here give their optional members defaults, so leaving those out of an initialiser is intended.
add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers $<$<BOOL:${TRIAD_WERROR}>:-Werror>)

if(TRIAD_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                        $<$<BOOL:${TRIAD_FUZZ}>:-fsanitize=fuzzer-no-link>)
    add_link_options(-fsanitize=address,undefined)
endif()

find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

include(src/cmake/libraries.cmake)

triad_library(support src/support HEADERS support/*)
triad_library(ast src/ast HEADERS ast/* USES support)
triad_library(ir src/ir HEADERS ir/* USES ast)
triad_embed(ir src/ir/lower/printing.ir printing_routines.inc)
triad_library(opt src/opt HEADERS opt/* USES ir)

triad_library(shla frontends/shla HEADERS frontends/* USES ast)
triad_library(ssl frontends/ssl HEADERS frontends/* USES ast)
triad_embed_all(ssl library_files.inc frontends/ssl/library *.h *.ssl)
triad_library(go frontends/go HEADERS frontends/* USES ast)
triad_embed_all(go go_library_files.inc frontends/go/library *.go)
set_source_files_properties(frontends/go/library/library.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

triad_library(debug sim/debug HEADERS sim/debug/* USES support)
target_link_libraries(triad_debug PRIVATE ${CMAKE_DL_LIBS})
triad_library(tac sim/tac EXCEPT translator/x86 HEADERS sim/tac/* USES debug)
include(src/cmake/translator.cmake)
triad_library(abcore16 sim/abcore16 HEADERS sim/abcore16/* USES debug)

triad_library(backend backends/common HEADERS backends/* USES opt)
triad_embed(backend backends/common/shifts.ir shift_routines.inc)
triad_library(tac_backend backends/tac USES backend LINKS tac READS sim/tac/instructions.hpp)
triad_embed(tac_backend backends/tac/runtime.ir tac_routines.inc)
triad_library(sal_backend backends/sal USES backend
              LINKS abcore16 READS sim/abcore16/instructions.hpp sim/abcore16/memory_map.hpp
                                   sim/abcore16/internal/fragment.hpp)
triad_embed(sal_backend backends/sal/runtime.ir sal_routines.inc)

# The part of src/driver that the machines' commands need is a library of its own, so they link no compiler.
triad_library(command src/driver/command HEADERS driver/command_* driver/simulator_options.hpp USES tac abcore16)
target_compile_definitions(triad_command PRIVATE TRIAD_VERSION="${PROJECT_VERSION}")
target_link_libraries(triad_command PRIVATE $<BUILD_INTERFACE:CLI11::CLI11>)

triad_library(driver src/driver EXCEPT command HEADERS driver/* USES command shla ssl go tac_backend sal_backend)
target_link_libraries(triad_driver PRIVATE Threads::Threads)
triad_embed(driver src/driver/page/page.css page_style.inc)
triad_embed(driver src/driver/page/page.js page_script.inc)
triad_embed(driver src/driver/page/passes.js page_pass_script.inc)

add_library(compiler_main OBJECT src/tools/common/compiler_main.cpp)
target_link_libraries(compiler_main PUBLIC triad_driver)

# A sanitizer has to see each block that is freed, and each stack.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ features.h has_glibc)
if(has_glibc AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT TRIAD_SANITIZE)
    file(GLOB tuning_sources CONFIGURE_DEPENDS src/tools/common/tuning/*.cpp)
    target_sources(compiler_main PRIVATE ${tuning_sources})
    target_compile_definitions(compiler_main PRIVATE TRIAD_TUNES_PROCESS)
endif()

# Loading the shared C++ library would take a third of the time of a small run.
include(CheckLinkerFlag)
set(static_runtime -static-libstdc++ -static-libgcc)
check_linker_flag(CXX "${static_runtime}" has_static_runtime)

# Each file of src/tools is a command.
set(compilers shlc sslc sc)
add_custom_target(tools)
file(GLOB tool_sources CONFIGURE_DEPENDS src/tools/*.cpp)
foreach(source IN LISTS tool_sources)
    cmake_path(GET source STEM tool)
    add_executable(${tool} ${source})
    set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    if(has_static_runtime AND NOT TRIAD_SANITIZE)
        target_link_options(${tool} PRIVATE ${static_runtime})
    endif()
    if(tool IN_LIST compilers)
        target_link_libraries(${tool} PRIVATE compiler_main)
    else()
        target_link_libraries(${tool} PRIVATE triad_command)
    endif()
    add_dependencies(tools ${tool})
    list(APPEND tools ${tool})
endforeach()

include(src/cmake/install.cmake)

if(TRIAD_FUZZ)
    add_subdirectory(tests/fuzz)
elseif(TRIAD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
