cmake_minimum_required(VERSION 3.22)
project(Triad VERSION 0.1.0 DESCRIPTION "Three languages, one IR, two machines" LANGUAGES CXX)

option(TRIAD_WERROR "Treat compiler warnings as errors" OFF)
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

# Makes the library triad_NAME from the sources in FOLDER, but for those whose path in it matches EXCEPT.
# It may call only the libraries named after USES.
function(triad_library name folder)
    cmake_parse_arguments(PARSE_ARGV 2 library "" "EXCEPT" "USES")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(library_EXCEPT)
        list(FILTER sources EXCLUDE REGEX "/${folder}/${library_EXCEPT}")
    endif()
    list(TRANSFORM library_USES PREPEND triad_)
    add_library(triad_${name} STATIC ${sources})
    set_target_properties(triad_${name} PROPERTIES EXPORT_NAME ${name})
    set_property(GLOBAL APPEND PROPERTY triad_libraries triad_${name})
    target_compile_features(triad_${name} PUBLIC cxx_std_20)
    target_include_directories(triad_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    target_link_libraries(triad_${name} PUBLIC fmt::fmt ${library_USES})
endfunction()

# Lets the sources of triad_LIBRARY include the text of FILE as a string literal, under NAME.
function(triad_embed library file name)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    file(CONFIGURE OUTPUT generated/${name} CONTENT "R\"embedded(@text@)embedded\"" @ONLY)
    target_include_directories(triad_${library} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()

triad_library(support src/support)
triad_library(ast src/ast USES support)
triad_library(ir src/ir USES ast)
triad_embed(ir src/ir/lower/printing.ir printing_routines.inc)
triad_library(opt src/opt USES ir)

triad_library(shla frontends/shla USES ast)
triad_library(ssl frontends/ssl USES ast)
triad_embed(ssl frontends/ssl/abcore16_defs.h device_header.inc)
triad_library(go frontends/go USES ast)

triad_library(debug sim/debug USES support)
target_link_libraries(triad_debug PRIVATE ${CMAKE_DL_LIBS})
triad_library(tac sim/tac USES debug)
triad_library(abcore16 sim/abcore16 USES debug)

triad_library(backend backends/common USES opt)
triad_embed(backend backends/common/shifts.ir shift_routines.inc)
triad_library(tac_backend backends/tac USES backend tac)
triad_embed(tac_backend backends/tac/runtime.ir tac_routines.inc)
triad_library(sal_backend backends/sal USES backend abcore16)
triad_embed(sal_backend backends/sal/runtime.ir sal_routines.inc)

# The part of src/driver that the machines' commands need is a library of its own, so they link no compiler.
triad_library(command src/driver/command USES tac abcore16)
target_compile_definitions(triad_command PRIVATE TRIAD_VERSION="${PROJECT_VERSION}")
target_link_libraries(triad_command PRIVATE $<BUILD_INTERFACE:CLI11::CLI11>)

triad_library(driver src/driver EXCEPT command/ USES command shla ssl go tac_backend sal_backend)
target_link_libraries(triad_driver PRIVATE Threads::Threads)
triad_embed(driver src/driver/page/page.css page_style.inc)
triad_embed(driver src/driver/page/page.js page_script.inc)

# Each file of src/tools is a command.
set(compilers shlc sslc sc)
add_custom_target(tools)
file(GLOB tool_sources CONFIGURE_DEPENDS src/tools/*.cpp)
foreach(source IN LISTS tool_sources)
    cmake_path(GET source STEM tool)
    add_executable(${tool} ${source})
    set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    if(tool IN_LIST compilers)
        target_link_libraries(${tool} PRIVATE triad_driver)
    else()
        target_link_libraries(${tool} PRIVATE triad_command)
    endif()
    add_dependencies(tools ${tool})
    list(APPEND tools ${tool})
endforeach()

include(src/install/install.cmake)

if(TRIAD_FUZZ)
    add_subdirectory(tests/fuzz)
elseif(TRIAD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
