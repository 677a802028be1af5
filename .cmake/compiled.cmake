# ridgewalk::compiled: the one file that defines RIDGEWALK_IMPLEMENTATION, as a static library. It takes the longest
# to compile, so it is the first target. Unless RIDGEWALK_BUILD_COMPILED is on, it is built only for a program that
# links it.

set(implementation ${PROJECT_BINARY_DIR}/compiled/ridgewalk.cpp)
file(CONFIGURE OUTPUT ${implementation} CONTENT [[
#define RIDGEWALK_IMPLEMENTATION
#include <ridgewalk/ridgewalk.hpp>
]])

add_library(ridgewalk_compiled STATIC ${implementation})
add_library(ridgewalk::compiled ALIAS ridgewalk_compiled)
ridgewalk_set_flags(ridgewalk_compiled)
target_link_libraries(ridgewalk_compiled PUBLIC ridgewalk)
target_compile_definitions(ridgewalk_compiled PUBLIC RIDGEWALK_COMPILED)
set_target_properties(ridgewalk_compiled PROPERTIES
    EXPORT_NAME compiled
    OUTPUT_NAME ridgewalk
    POSITION_INDEPENDENT_CODE ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(ridgewalk_compiled PRIVATE -fno-semantic-interposition)  # or PIC would hinder inlining
endif()
if(NOT RIDGEWALK_BUILD_COMPILED)
    set_target_properties(ridgewalk_compiled PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
