// A keyboard for one finger, laid out from a text: letters that follow each other should be close.
// It is a QAP with more places than facilities, and with the space pinned to the middle.
#include <cmath>
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>
#include <string>

using namespace ridgewalk;
using namespace std::chrono_literals;

int main() {
    const std::string letters = "abcdefghijklmnopqrstuvwxyz ";
    const std::string text =
        "a walker on a ridge sees two valleys at once and must judge which way the ground will rise again "
        "she moves quickly over the easy stretches and zigzags where the next step is in doubt";
    constexpr std::size_t columns = 7, keys = 5 * columns;

    std::vector flows(letters.size(), std::vector<double>(letters.size()));
    for (std::size_t k = 1; k < text.size(); ++k) ++flows[letters.find(text[k - 1])][letters.find(text[k])];

    std::vector distances(keys, std::vector<double>(keys));
    const auto apart = [](std::size_t a, std::size_t b) {
        return static_cast<double>(a > b ? a - b : b - a);
    };
    for (std::size_t a = 0; a < keys; ++a) {
        for (std::size_t b = 0; b < keys; ++b)
            distances[a][b] = std::hypot(apart(a / columns, b / columns), apart(a % columns, b % columns));
    }

    const auto problem = BasicQAP<double>(flows, distances).with_pins({{letters.find(' '), keys / 2}});
    const auto result = solve(problem, {.time_limit = 200ms});

    std::string board(keys, '.');
    for (std::size_t i = 0; i < letters.size(); ++i)
        board[result.solution[i]] = letters[i] == ' ' ? '_' : letters[i];
    for (std::size_t key = 0; key < keys; ++key)
        std::cout << board[key] << (key % columns + 1 == columns ? '\n' : ' ');
    std::cout << "the finger travels " << result.value << " keys\n";
}
