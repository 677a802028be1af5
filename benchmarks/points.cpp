// The distance pass: from each of many points to a batch of 128, for each distance. n is the length of a
// point.
#include <ridgewalk/problems/points/kept_points.hpp>

#include "support.hpp"

using namespace ridgewalk;

namespace {

template <class Set, std::size_t Levels>
void distance_pass(benchmark::State& state) {
    constexpr std::size_t count = 10'000, members = 128;
    Random random(1);
    std::vector points(count, std::vector<std::uint8_t>(bench::row_size(state)));
    for (auto& point : points)
        std::ranges::generate(point, [&] { return static_cast<std::uint8_t>(random.below(Levels)); });
    const Set kept(points, bench::row_instruction_set(state));
    detail::PointBatch batch;
    for (std::size_t k = 0; k < members; ++k) kept.add(batch, random.below(count));
    for (std::size_t i = 0; [[maybe_unused]] auto step : state) {
        benchmark::DoNotOptimize(kept.distances(i, batch).back());
        i = (i + 1) % count;
    }
    state.SetItemsProcessed(state.iterations() * std::int64_t{members});
}

void euclidean(benchmark::State& state) { distance_pass<detail::Vectors<Euclidean>, 256>(state); }
void tanimoto(benchmark::State& state) { distance_pass<detail::Fingerprints<>, 2>(state); }

}  // namespace

BENCHMARK(euclidean)->Name("distances/euclidean")->Apply(bench::on_every_instruction_set<10, 100>);
BENCHMARK(tanimoto)->Name("distances/tanimoto")->Apply(bench::on_every_instruction_set<2048>);
