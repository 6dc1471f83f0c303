# find_package(Triad) gives Triad::driver, which is the whole toolchain, and its parts, such as Triad::ir.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/TriadTargets.cmake)
