# The libraries of the command, the tests and the benchmarks. A user of the headers needs none of them.

# Finds an installed package of at least `version`, or else downloads release `tag` of a GitHub repository.
macro(ridgewalk_find_or_fetch package version repository tag)
    find_package(${package} QUIET)
    if(NOT ${package}_FOUND OR ${package}_VERSION VERSION_LESS ${version})
        message(STATUS "${package} ${version} or later is not installed: downloading ${tag}")
        set(CMAKE_CXX_STANDARD 20)  # what Catch2 compiles into its library depends on it
        include(FetchContent)
        FetchContent_Declare(${package}
            GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${tag} GIT_SHALLOW ON)
        FetchContent_MakeAvailable(${package})
    endif()
endmacro()

# MPI is optional: without it, what needs it is left out.
macro(ridgewalk_find_mpi)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
    if(NOT MPIEXEC_EXECUTABLE)
        set(MPI_FOUND OFF)
    endif()
endmacro()
