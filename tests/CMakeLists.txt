find_package(GTest REQUIRED)

add_compile_options(-O0) # test code takes longer to optimise than to run
include_directories(${CMAKE_CURRENT_SOURCE_DIR})

# Makes the program NAME from the sources in FOLDER and the libraries that follow.
function(triad_test_program name folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()

# Each folder of unit/ tests the library of the same name, and links that library alone.
file(GLOB unit_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/unit unit/*)
foreach(library IN LISTS unit_folders)
    triad_test_program(${library}_test unit/${library} triad_${library} GTest::gtest_main)
    add_test(NAME unit.${library} COMMAND ${library}_test)
endforeach()

add_library(test_harness STATIC harness/scratch.cpp harness/models.cpp harness/terminal.cpp)
target_compile_definitions(test_harness PRIVATE TRIAD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                TRIAD_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
target_link_libraries(test_harness PUBLIC triad_abcore16)

add_library(debugger_harness STATIC harness/debugged_run.cpp harness/engines.cpp harness/shown_values.cpp)
target_link_libraries(debugger_harness PUBLIC test_harness triad_driver)

triad_test_program(run_cases runner debugger_harness GTest::gtest)
add_dependencies(run_cases tools)
file(GLOB case_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/cases cases/*)
foreach(folder IN LISTS case_folders)
    add_test(NAME cases.${folder} COMMAND run_cases --gtest_brief=1 ${CMAKE_CURRENT_SOURCE_DIR}/cases/${folder})
endforeach()
add_test(NAME benchmarks COMMAND run_cases --gtest_brief=1 ${CMAKE_CURRENT_SOURCE_DIR}/bench/code)
add_test(NAME examples COMMAND run_cases --gtest_brief=1 ${PROJECT_SOURCE_DIR}/examples)

add_test(NAME released.programs COMMAND run_cases --gtest_brief=1 ${CMAKE_CURRENT_SOURCE_DIR}/released/programs)
add_executable(released_test released/files_test.cpp)
target_link_libraries(released_test PRIVATE test_harness triad_ir GTest::gtest_main)
add_dependencies(released_test tools)
add_test(NAME released.files COMMAND released_test --gtest_brief=1)

triad_test_program(random_programs random debugger_harness)
foreach(language IN ITEMS shla ssl go)
    add_test(NAME random.${language} COMMAND random_programs --language ${language} --count 200 --outside)
    add_test(NAME debugged.${language} COMMAND random_programs --language ${language} --count 100 --debugger)
endforeach()

triad_test_program(random_c_programs random_c debugger_harness)
add_test(NAME random.c COMMAND random_c_programs --count 96)
add_test(NAME debugged.c COMMAND random_c_programs --count 40 --debugger)
add_test(NAME random.kernels COMMAND random_c_programs --kernels --count 200)
add_test(NAME debugged.kernels COMMAND random_c_programs --kernels --count 60 --debugger)
add_test(NAME random.csmith COMMAND random_c_programs --csmith --count 12)

triad_test_program(random_go_programs random_go debugger_harness)
add_test(NAME random.go_types COMMAND random_go_programs --count 100)
add_test(NAME debugged.go_types COMMAND random_go_programs --count 20 --debugger)

triad_test_program(debugger_test debugger debugger_harness GTest::gtest_main)
add_dependencies(debugger_test tools)
add_test(NAME debugger COMMAND debugger_test --gtest_brief=1)

triad_test_program(go_test go test_harness GTest::gtest_main)
add_dependencies(go_test tools)
foreach(group IN ITEMS AgainstGo GosOwnTests Scaling)
    add_test(NAME go.${group} COMMAND go_test --gtest_brief=1 --gtest_filter=${group}.*)
endforeach()

# These are built elsewhere. Compiling them here too keeps them up to date, and gives clang-tidy their options.
add_library(outside_programs OBJECT fuzz/fuzz.cpp install/consumer/main.cpp released/library_user.cpp)
set_target_properties(outside_programs PROPERTIES UNITY_BUILD OFF)
target_link_libraries(outside_programs PRIVATE triad_driver)

triad_test_program(commands_test commands test_harness GTest::gtest_main)
target_compile_definitions(commands_test PRIVATE TRIAD_RUNNER="$<TARGET_FILE:run_cases>")
add_dependencies(commands_test run_cases)
add_test(NAME commands COMMAND commands_test --gtest_brief=1)
