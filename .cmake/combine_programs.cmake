# Usage: cmake -P combine_programs.cmake OUTPUT SOURCE...
# Writes one program that runs the source which its argument names. Each source must end with its `int main()`.
# That is an ordinary function in the source's namespace, so it is given the `return 0` that `main` implies.

set(headers "#include <string_view>")
set(bodies "")
set(calls "")
math(EXPR last "${CMAKE_ARGC} - 1")
foreach(index RANGE 4 ${last})
    cmake_path(ABSOLUTE_PATH CMAKE_ARGV${index} OUTPUT_VARIABLE source)
    cmake_path(GET source STEM name)
    file(STRINGS ${source} includes REGEX "^#include")
    list(APPEND headers ${includes})
    file(READ ${source} text)
    if(NOT text MATCHES "\nint main\\(\\) {\n(( [^\n]*)?\n)*}\n$")
        message(FATAL_ERROR "${source} must end with its `int main()`")
    endif()
    string(REGEX REPLACE "}\n$" "    return 0;\n}\n" text "${text}")
    string(APPEND bodies "namespace program_${name} {\n#line 1 \"${source}\"\n${text}}\n")
    string(APPEND calls "    if (name == \"${name}\") return program_${name}::main();\n")
endforeach()

list(REMOVE_DUPLICATES headers)
list(JOIN headers "\n" headers)
file(WRITE ${CMAKE_ARGV3} "${headers}\n${bodies}
int main(int argc, char** argv) {
    const std::string_view name = argc == 2 ? argv[1] : \"\";
${calls}    return 2;
}
")
