find_package(GTest REQUIRED)

# Each folder of unit/ tests the library of the same name, and links that library alone.
file(GLOB unit_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/unit unit/*)
foreach(library IN LISTS unit_folders)
    file(GLOB sources CONFIGURE_DEPENDS unit/${library}/*.cpp)
    add_executable(${library}_test ${sources})
    target_include_directories(${library}_test PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_options(${library}_test PRIVATE -O0) # test code takes longer to optimise than to run
    target_link_libraries(${library}_test PRIVATE triad_${library} GTest::gtest_main)
    add_test(NAME unit.${library} COMMAND ${library}_test)
endforeach()
