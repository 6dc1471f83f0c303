cmake_minimum_required(VERSION 3.22)
project(Consumer LANGUAGES CXX)

find_package(Triad 0.1 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Triad::driver)
add_executable(library_user ../../released/library_user.cpp)
target_link_libraries(library_user PRIVATE Triad::driver)
