# Each file is one program, optimised as a user's would be. Among the tests it is compiled quickly instead, and must
# run without arguments.

ridgewalk_find_mpi()

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
if(NOT MPI_FOUND)
    list(FILTER sources EXCLUDE REGEX "^mpi_")
endif()

set(first "")  # the example whose precompiled header the others use
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    ridgewalk_add_program(example_${name} ${source})
    set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
    if(name MATCHES "^mpi_")
        target_link_libraries(example_${name} PRIVATE MPI::MPI_CXX)
    endif()

    if(NOT RIDGEWALK_BUILD_TESTS)
        continue()
    elseif(name MATCHES "^mpi_")
        ridgewalk_compile_quickly(example_${name})
        ridgewalk_add_mpi_test(examples/${name} example_${name} 2)
    else()
        if(first)
            ridgewalk_compile_quickly(example_${name} REUSE_FROM ${first})
        else()
            set(first example_${name})
            ridgewalk_compile_quickly(${first} PRIVATE <ridgewalk/ridgewalk.hpp>)
        endif()
        add_test(NAME examples/${name} COMMAND example_${name})
    endif()
endforeach()
