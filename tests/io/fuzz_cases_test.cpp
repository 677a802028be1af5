// Replays the fuzzer's seeds and finds, whole and cut short at every byte.
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include "../fuzz/read_every_way.hpp"
#include "../support/catch.hpp"

TEST_CASE("the readers accept or refuse every fuzz case, and do nothing else", "[io]") {
    const auto folder = std::filesystem::path(__FILE__).parent_path() / "../fuzz/cases";
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        CAPTURE(entry.path());
        std::ifstream in(entry.path(), std::ios::binary);
        const std::string text(std::istreambuf_iterator<char>(in), {});
        const bool is_bad = entry.path().filename().string().starts_with("bad_");
        CHECK((fuzz::read_every_way(text) == 0) == is_bad);
        for (std::size_t length = 0; length < text.size(); ++length)
            fuzz::read_every_way(text.substr(0, length));
    }
}
