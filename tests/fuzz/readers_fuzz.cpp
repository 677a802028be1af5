// The libFuzzer harness for all the readers. From the top folder:
//   clang++ -std=c++20 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -Iinclude
//           tests/fuzz/readers_fuzz.cpp -o readers_fuzz
//   mkdir corpus && ./readers_fuzz -max_len=300 -max_total_time=300 corpus tests/fuzz/cases
#include <cstddef>
#include <cstdint>
#include <string>

#include "read_every_way.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::read_every_way(std::string(data, data + size));
    return 0;
}
