# ridgewalk._core, the extension under the Python package. pip builds it with the settings of pyproject.toml.

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# It reads files and runs the named searches with the command's code. One core compiles all this while another
# compiles the library.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
    ../cli/commands/parameters.cpp ../cli/output/text.cpp ../cli/solvers/*.cpp ../cli/input/*.cpp native/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(sol_files|solution_file)\\.cpp$")
ridgewalk_write_as_one(${CMAKE_CURRENT_BINARY_DIR}/core.cpp ${sources})

nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${CMAKE_CURRENT_BINARY_DIR}/core.cpp)
ridgewalk_set_flags(_core)
target_link_libraries(_core PRIVATE ridgewalk::compiled)
target_compile_definitions(_core PRIVATE RIDGEWALK_VERSION="${PROJECT_VERSION}")
install(TARGETS _core LIBRARY DESTINATION ridgewalk)
