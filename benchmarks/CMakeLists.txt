# The files of this folder make one Google Benchmark program. Each C++ experiment is a program of its own.

set(BENCHMARK_ENABLE_TESTING OFF)
set(BENCHMARK_ENABLE_INSTALL OFF)
ridgewalk_find_or_fetch(benchmark 1.6 google/benchmark v1.9.1)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
ridgewalk_add_suite(benchmark_kernels ${sources})
target_link_libraries(benchmark_kernels PRIVATE benchmark::benchmark_main)
set_target_properties(benchmark_kernels PROPERTIES OUTPUT_NAME kernels)

# These call `solve` on built-in problems, which the compiled library holds with the same flags. The others compose
# searches, or compare them with a loop in the same file.
set(calling_solve keep max_min penalties planted_qaps scale set_up time_to_target)

file(GLOB experiments CONFIGURE_DEPENDS experiments/*.cpp)
foreach(source IN LISTS experiments)
    cmake_path(GET source STEM name)
    ridgewalk_add_program(benchmark_${name} ${source})
    set_target_properties(benchmark_${name} PROPERTIES OUTPUT_NAME ${name})
    if(name IN_LIST calling_solve)
        target_link_libraries(benchmark_${name} PRIVATE ridgewalk::compiled)
    endif()
endforeach()
