# How a folder of the sources becomes a library.

# Stops the build if FILE includes a header of Triad's that is not among those that follow.
function(triad_check_includes library file)
    file(STRINGS ${file} lines REGEX "^#include \"triad/")
    foreach(line IN LISTS lines)
        string(REGEX REPLACE "^#include \"([^\"]+)\".*" "\\1" header "${line}")
        if(NOT "${PROJECT_SOURCE_DIR}/include/${header}" IN_LIST ARGN)
            message(SEND_ERROR "${file} includes ${header}, which the library '${library}' may not use")
        endif()
    endforeach()
endfunction()

# Gives the files under include/triad that the patterns match.
function(triad_find_headers result)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/include/triad/)
    set(${result} "" PARENT_SCOPE)
    if(ARGN)
        file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${ARGN})
        set(${result} ${headers} PARENT_SCOPE)
    endif()
endfunction()

# Makes the library triad_NAME from the sources in FOLDER.
#   HEADERS  its own headers, as patterns under include/triad
#   USES     the libraries that it may use, with all that those may
#   LINKS    libraries of which it may use only the headers after READS
#   EXCEPT   a subfolder that is not part of it
function(triad_library name folder)
    cmake_parse_arguments(PARSE_ARGV 2 library "" "EXCEPT" "HEADERS;USES;LINKS;READS")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
    if(library_EXCEPT)
        list(FILTER sources EXCLUDE REGEX "/${folder}/${library_EXCEPT}/")
    endif()

    triad_find_headers(own ${library_HEADERS})
    triad_find_headers(allowed ${library_HEADERS} ${library_READS})
    foreach(used IN LISTS library_USES)
        get_property(inherited GLOBAL PROPERTY triad_headers_of_${used})
        list(APPEND allowed ${inherited})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    set_property(GLOBAL PROPERTY triad_headers_of_${name} ${allowed})
    foreach(file IN LISTS sources own)
        triad_check_includes(${name} ${file} ${allowed})
    endforeach()

    set(linked ${library_USES} ${library_LINKS})
    list(TRANSFORM linked PREPEND triad_)
    add_library(triad_${name} STATIC ${sources})
    set_target_properties(triad_${name} PROPERTIES EXPORT_NAME ${name})
    set_property(GLOBAL APPEND PROPERTY triad_libraries triad_${name})
    target_compile_features(triad_${name} PUBLIC cxx_std_20)
    target_include_directories(triad_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    target_link_libraries(triad_${name} PUBLIC fmt::fmt-header-only ${linked})
endfunction()

# Lets the sources of triad_LIBRARY include the text of FILE as a string literal, under NAME.
function(triad_embed library file name)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    file(CONFIGURE OUTPUT generated/${name} CONTENT "R\"embedded(@text@)embedded\"" @ONLY)
    target_include_directories(triad_${library} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()

# The same for all the files below FOLDER that the patterns match. NAME is then a list of initialisers, {"path", "text"}.
function(triad_embed_all library name folder)
    list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
    set(entries "")
    foreach(file IN LISTS files)
        cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} OUTPUT_VARIABLE file_name)
        file(READ ${file} text)
        string(APPEND entries "{\"${file_name}\", R\"embedded(${text})embedded\"},\n")
    endforeach()
    file(CONFIGURE OUTPUT generated/${name} CONTENT "@entries@" @ONLY)
    target_include_directories(triad_${library} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()
