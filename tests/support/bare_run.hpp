// One thread's run, for tests of the parts that a search is made of.
#pragma once

#include <ridgewalk/searches/search.hpp>

namespace ridgewalk::test {

template <class P>
void with_run(const P& problem, const std::type_identity_t<RunOptions<P>>& options, auto use) {
    detail::run_whole(problem, options, [&](detail::Task<P> task, const detail::Budget& budget) {
        return detail::run_turn(task, budget, detail::Start::given,
                                [&](detail::Run<P>& run) { return use(run), std::string(); });
    });
}

}  // namespace ridgewalk::test
