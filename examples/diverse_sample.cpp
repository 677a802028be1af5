// A diverse sample from a table of points: five colours for a chart, as unlike each other as possible.
// It is an MDP in which one element, the house colour, is fixed as a member.
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;

int main() {
    const std::vector<const char*> names{"navy",   "teal",   "olive",   "maroon", "orange", "gold",
                                         "salmon", "orchid", "skyblue", "lime",   "gray",   "chocolate"};
    const std::vector<std::array<int, 3>> rgb{
        {0, 0, 128},     {0, 128, 128},   {128, 128, 0},   {128, 0, 0}, {255, 165, 0},   {255, 215, 0},
        {250, 128, 114}, {218, 112, 214}, {135, 206, 235}, {0, 255, 0}, {128, 128, 128}, {210, 105, 30}};

    const MDP problem = MDP::from_points(rgb, 5).with_fixed({{.index = 1, .value = true}});
    const auto result = solve(problem, {.max_iterations = 10'000});

    for (const std::size_t i : ones(result.solution)) std::cout << names[i] << '\n';
}
