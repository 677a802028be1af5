# Usage: cmake -P combine.cmake OUTPUT SOURCE...
# Writes one translation unit that holds all the sources, so that the templates they share are compiled once.
# Each source gets a namespace of its own. Its headers are included ahead of that, and so stay outside it.

set(headers "")
set(bodies "")
math(EXPR last "${CMAKE_ARGC} - 1")
foreach(index RANGE 4 ${last})
    cmake_path(ABSOLUTE_PATH CMAKE_ARGV${index} OUTPUT_VARIABLE source)
    cmake_path(GET source PARENT_PATH folder)
    file(STRINGS ${source} includes REGEX "^#include")
    list(TRANSFORM includes REPLACE "^#include \"" "#include \"${folder}/")
    list(APPEND headers ${includes})
    string(APPEND bodies "namespace source_${index} {\n#include \"${source}\"\n}\n")
endforeach()

list(REMOVE_DUPLICATES headers)
list(JOIN headers "\n" headers)
file(WRITE ${CMAKE_ARGV3} "${headers}\n${bodies}")
