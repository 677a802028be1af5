// The library's own containers, against the standard ones.
#include <ridgewalk/core/random.hpp>
#include <ridgewalk/core/support/keyed.hpp>
#include <ridgewalk/core/support/owner.hpp>

#include "../support/catch.hpp"

using namespace ridgewalk;
using namespace ridgewalk::detail;

TEST_CASE("A buffer holds what a vector would", "[core]") {
    Random random(1);
    Buffer<std::size_t> buffer{3, 1};
    std::vector<std::size_t> vector{3, 1};
    for (int step = 0; step < 2000; ++step) {
        const std::size_t value = random.below(50);
        const auto at = static_cast<std::ptrdiff_t>(random.below(vector.size() + 1));
        const auto is_multiple = [&](std::size_t x) { return x % (value + 1) == 0; };
        switch (random.below(6)) {
            case 0: buffer.push_back(value), vector.push_back(value); break;
            case 1: buffer.resize(value, value), vector.resize(value, value); break;
            case 2:
                buffer.insert(buffer.begin() + at, value), vector.insert(vector.begin() + at, value);
                break;
            case 3:
                buffer.erase(buffer.begin(), buffer.begin() + at),
                    vector.erase(vector.begin(), vector.begin() + at);
                break;
            case 4: erase_if(buffer, is_multiple), std::erase_if(vector, is_multiple); break;
            default: buffer = Buffer<std::size_t>(std::as_const(buffer));
        }
        REQUIRE(std::vector<std::size_t>(buffer.begin(), buffer.end()) == vector);
    }
}

TEST_CASE("The least keys are kept in order, with ties to the lesser number", "[core]") {
    Keyed items{{2.5, 0}, {-1, 4}, {7, 2}, {2.5, 3}, {-1, 1}};
    keep_least(items, 3);
    REQUIRE(items.size() == 3);
    CHECK((items[0].second == 1 && items[1].second == 4 && items[2].second == 0));
    CHECK(all_but_least(items, 9).empty());
}

TEST_CASE("An owner destroys its objects, the last first", "[core]") {
    std::vector<int> gone;
    {
        Owner owner;
        for (const int k : {1, 2, 3})
            owner.adopt(new std::shared_ptr<void>(nullptr, [&gone, k](void*) { gone.push_back(k); }));
        CHECK(gone.empty());
    }
    CHECK(gone == std::vector{3, 2, 1});
}
