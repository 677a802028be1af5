// Prints the least cost of the workshop. It takes two threads, so that those must link too.
#include <iostream>
#include <ridgewalk/ridgewalk.hpp>

#include "workshop.hpp"

int main() {
    const ridgewalk::RobustTabu<ridgewalk::QAP> search;
#if defined(RIDGEWALK_COMPILED)
    if (ridgewalk::solve(workshop(), {.max_iterations = 1000}).value != 24) return 1;
#endif
    std::cout << search.run(workshop(), {.max_iterations = 100, .threads = 2}).value << '\n';
}
