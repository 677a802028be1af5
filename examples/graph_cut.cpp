// A graph cut: share out exams between two days, so that as few students as possible sit two on one day.
// An edge counts the students who take both of its exams, and the cut is the clashes that are avoided.
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;

int main() {
    const std::vector<const char*> exams{"algebra", "biology", "chemistry", "drawing", "economics", "french"};
    const std::vector<Term<std::int64_t>> shared_students{{0, 2, 14}, {0, 4, 22}, {1, 2, 31},
                                                          {1, 3, 4},  {0, 1, 9},  {3, 5, 12},
                                                          {4, 5, 17}, {2, 4, 3},  {1, 5, 6}};

    const BQP problem = BQP::from_max_cut(exams.size(), shared_students);
    const auto result = solve(problem, {.max_iterations = 10'000});

    for (std::size_t i = 0; i < exams.size(); ++i)
        std::cout << (result.solution[i] ? "Monday  " : "Tuesday ") << exams[i] << '\n';
    std::cout << result.value << " clashes avoided\n";
}
