include(CMakeFindDependencyMacro)
find_dependency(Boost 1.70 CONFIG)
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/ridgewalk-targets.cmake)
