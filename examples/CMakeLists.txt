# Each file is one program, optimised as a user's would be, and also a test that it runs without arguments.

ridgewalk_find_mpi()

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
if(NOT MPI_FOUND)
    list(FILTER sources EXCLUDE REGEX "^mpi_")
endif()

set(together "")
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    if(RIDGEWALK_BUILD_TESTS AND NOT name MATCHES "^mpi_")
        list(APPEND together ${source})
        add_test(NAME examples/${name} COMMAND all_examples ${name})
        continue()
    endif()
    ridgewalk_add_program(example_${name} ${source})
    set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
    if(name MATCHES "^mpi_")
        target_link_libraries(example_${name} PRIVATE MPI::MPI_CXX)
        if(RIDGEWALK_BUILD_TESTS)
            ridgewalk_compile_quickly(example_${name})
            ridgewalk_add_mpi_test(examples/${name} example_${name} 2)
        endif()
    endif()
endforeach()

# As tests they are one program, so that the templates they share are compiled once.
if(together)
    set(combined ${CMAKE_CURRENT_BINARY_DIR}/all_examples.cpp)
    set(script ${PROJECT_SOURCE_DIR}/.cmake/combine_programs.cmake)
    add_custom_command(OUTPUT ${combined}
        COMMAND ${CMAKE_COMMAND} -P ${script} ${combined} ${together}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
        DEPENDS ${script} ${together}
        VERBATIM)
    ridgewalk_add_program(all_examples ${combined})
    ridgewalk_compile_quickly(all_examples)
endif()
