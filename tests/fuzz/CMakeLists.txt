if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "libFuzzer comes with Clang: configure a new build folder with CXX=clang++")
endif()

ridgewalk_add_program(readers_fuzz readers_fuzz.cpp)
target_compile_options(readers_fuzz PRIVATE -fsanitize=fuzzer)
target_link_options(readers_fuzz PRIVATE -fsanitize=fuzzer)
