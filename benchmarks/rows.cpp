// Linear models: the update of the scores after a move, and a step of the relaxation, for each nonzero.
#include <ridgewalk/methods/linear/relaxation.hpp>
#include <ridgewalk/methods/linear/scores.hpp>

#include "support.hpp"

using namespace ridgewalk;
using namespace ridgewalk::detail::mip;

namespace {

/// Set covering, in which a column has 10 rows and a row about 100 columns.
struct Covering {
    explicit Covering(std::size_t n) {
        constexpr std::uint32_t rows_of_column = 10;
        effort.attach(run);
        const auto band = static_cast<std::uint32_t>(n / 100);
        for (std::size_t r = 0; r < std::size_t{band} * rows_of_column; ++r)
            model.rows.push_back({{1, LinearModel::open}, 1, r});
        for (std::size_t j = 0; j < n; ++j) {
            for (std::uint32_t k = 0; k < rows_of_column; ++k) model.add_entry({k * band + draw(band), 1});
            model.close_column({{0, 1}, 1 + draw(100), j});
        }
        model.index_rows(effort);
    }

    std::uint32_t draw(std::size_t bound) { return static_cast<std::uint32_t>(run.random().below(bound)); }

    detail::Team team;
    detail::RunControl run{{}, team};
    Effort effort{run};
    LinearModel model;
};

/// One column comes and goes. No row is covered, so all of its rows are scored anew.
void score_update(benchmark::State& state) {
    Covering covering(bench::row_size(state));
    const LinearModel& model = covering.model;
    Scores<> scores(model, Point(model.size()), std::vector<double>(model.rows.size(), 1), covering.effort);
    for (std::uint32_t j = 0; j < model.size(); ++j) scores.aim(j, 1);
    const std::uint64_t before = covering.effort.work;
    std::uint32_t j = 0;
    for (bool comes = true; [[maybe_unused]] auto step : state) {
        if (std::exchange(comes, !comes)) j = covering.draw(model.size());
        scores.apply(j);
    }
    state.SetItemsProcessed(static_cast<std::int64_t>(covering.effort.work - before));
}

/// From prices of 0, with its set-up.
void relaxation_steps(benchmark::State& state) {
    constexpr std::size_t steps = 64;
    Covering covering(bench::row_size(state));
    const LinearModel& model = covering.model;
    const Domains<> domains(model, covering.effort);
    Relaxation<> relaxation(covering.effort);
    for ([[maybe_unused]] auto step : state) {
        Iterate<> at{std::vector<double>(model.size(), 0.5), std::vector<double>(model.rows.size())};
        relaxation.advance(domains, at, steps);
    }
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(steps * model.entry_count()));
}

}  // namespace

BENCHMARK(score_update)->Name("linear/score_update")->Arg(1000)->Arg(10'000)->Arg(100'000);
BENCHMARK(relaxation_steps)->Name("linear/relaxation_steps")->Arg(1000)->Arg(10'000)->Arg(100'000);
