// The engine of collective switched motion (Zick, Shukla and Marakov, arXiv:2605.30355), on 32 circles.
// A variable is a point on a circle, each edge in turn pushes its ends, and a diameter cuts out a solution.
#pragma once

#include <cstring>

#include "../../core/solutions.hpp"
#include "../../kernels/layouts.hpp"
#include "replicas.hpp"
#include "sweep_order.hpp"

namespace ridgewalk::detail {

/// Fields are edges to an extra vertex. Nothing pushes that, so it can have copies, which share its huge
/// degree. They stand after the variables.
inline constexpr std::size_t extra_vertices = 16;

/// The edges of each block of places in turn, by colour. They mean nothing if the run stops. Each end sees a
/// weight over its own weight norm, so hubs settle with the rest, and the scale of the weights has no say.
template <class = void>
Array<PhaseLanes::Edge> phase_edges(const ScoreGraph& graph, const BreadthFirst& order, Stopper& stopper) {
    using Edge = PhaseLanes::Edge;
    constexpr std::size_t block = 128;  // whose lanes stay in the first cache, with those of their neighbours
    const std::size_t n = graph.size();
    constexpr double max_degree = 16;  // up to which a typical edge has the whole angle; more never settles
    Array<double> factors(n + extra_vertices);
    std::size_t fields = 0, moving = 0;
    for (std::size_t i = 0; i < n && !stopper.should_stop(); ++i) {
        const double norm = graph.weight_norm(i);
        if (norm == 0) continue;
        factors[order.places[i]] = 1 / norm;
        fields += graph.field(i) != 0 ? 1U : 0U;
        ++moving;
    }
    const double degree =
        static_cast<double>(graph.link_count() + fields) / std::max(static_cast<double>(moving), 1.0);
    const double strength = (1 << PhaseLanes::weight_bits) * std::sqrt(std::min(degree, max_degree));
    const auto scaled = [&](std::size_t place, std::int64_t weight) {
        return static_cast<std::int16_t>(static_cast<double>(weight) * factors[place] * strength);
    };
    Array<Edge> edges(graph.link_count() / 2 + fields);
    Array<std::uint64_t> taken(n + extra_vertices);
    Array<std::uint8_t> colours(edges.size());
    // Calls visit(a, b, weight) for the edges from a block to later places. Returns false if the run stops.
    const auto for_each_edge = [&](std::size_t first, auto visit) {
        for (std::size_t a = first; a < std::min(n, first + block); ++a) {
            if (stopper.should_stop()) return false;
            const std::size_t i = order.variables[a];
            for (const auto& link : graph.row(i)) {
                if (order.places[link.to] > a) visit(a, std::size_t{order.places[link.to]}, -link.coupling);
            }
            if (const std::int64_t field = graph.field(i); field != 0)
                visit(a, n + a % extra_vertices, field);
        }
        return true;
    };
    for (std::size_t first = 0, done = 0; first < n; first += block) {
        std::array<std::size_t, colour_count + 1> starts{done};
        std::size_t next = done;
        const auto colour = [&](std::size_t a, std::size_t b, std::int64_t) {
            const std::uint8_t chosen = colours[next++] = free_colour(taken[a] | taken[b]);
            ++starts[chosen + 1U];
            taken[a] |= std::uint64_t{1} << chosen;
            if (b < n) taken[b] |= std::uint64_t{1} << chosen;
        };
        const auto place = [&](std::size_t a, std::size_t b, std::int64_t weight) {
            edges[starts[colours[done++]]++] = {static_cast<std::uint32_t>(a * PhaseLanes::count),
                                                static_cast<std::uint32_t>(b * PhaseLanes::count),
                                                scaled(a, weight), scaled(b, weight)};
        };
        if (!for_each_edge(first, colour)) break;
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        if (!for_each_edge(first, place)) break;
    }
    return edges;
}

template <class = void>
class Phases {
    using Phase = PhaseLanes::Phase;
    static constexpr std::size_t count = PhaseLanes::count;

public:
    /// A coupling takes about 60 bytes, where a dense problem stores it in as few as 2.
    static bool fit_in_memory(std::size_t n, std::size_t links, bool sparse) {
        return sparse ? n <= max_size && links <= max_links : n <= max_dense_size;
    }

    static void check_size(std::size_t n, std::size_t links, bool sparse) {
        if (fit_in_memory(n, links, sparse)) return;
        if (!sparse) {
            fail("Cosm is for sparse problems, and takes a dense one only up to ", max_dense_size,
                 " variables: this one has ", n, ", so use solve or RobustTabu");
        }
        fail("Cosm takes up to ", max_size, " variables and ", max_links / 2, " couplings: this BQP has ", n,
             " and ", links / 2, ", so use solve or SimulatedAnnealing");
    }

    /// There are no circles if the run stops before they are laid out.
    [[gnu::noinline]] Phases(const ScoreGraph& graph, InstructionSet set, Stopper& stopper)
        : graph_(&graph), set_(set), stopper_(&stopper) {
        lanes_.phases.prefer_huge_pages();
    }

    std::size_t size() const { return replicas_.size() > 0 ? count : 0; }

    /// Puts the variables at random on every circle, and the extra vertices at 0.
    void scatter(Random& random) {
        for_each_index(n_, *stopper_, [&](std::size_t k) { draw(&lanes_.phases[k * count], random); });
        std::fill_n(&lanes_.phases[n_ * count], extra_vertices * count, Phase{0});
        next_ = sweeps_ = 0;
    }

    /// Goes on with the sweep for the edges' worth of some variables, at most `limit`, and returns how many.
    /// Every few sweeps it twists the circles instead, which counts for none. The angle is in degrees.
    std::size_t propose(std::uint64_t limit, double degrees, Random& random) {
        const auto angle = static_cast<std::int32_t>(degrees * (65536.0 / 360));
        const std::size_t first = next_;
        if (sweeps_ == sweeps_to_a_twist) {
            if (first == 0) draw(lanes_.windows.data(), random);
            next_ = std::min(n_ + extra_vertices, first + batch_);
            with_kernels(set_, [&](auto tag) { twist(tag, lanes_, first, next_, angle); });
            if (next_ == n_ + extra_vertices) next_ = sweeps_ = 0;
            return 0;
        }
        const std::size_t last = std::min<std::size_t>(n_, first + std::min<std::uint64_t>(limit, batch_));
        const auto edge = [&](std::uint64_t k) {
            return static_cast<std::size_t>(k * lanes_.edges.size() / n_);
        };
        with_kernels(set_, [&](auto tag) { push_ends(tag, lanes_, edge(first), edge(last), angle); });
        next_ = last % n_;
        sweeps_ += last / n_;
        return last - first;
    }

    /// A rough cut of one circle. It is good until the next call, and a stop cuts it short as it does a
    /// replica.
    const BitString& solution(std::size_t circle) {
        const std::uint16_t diameter = clearest_diameter(circle);
        const bool zero = side(n_, circle, diameter);
        solution_.resize(n_);
        solution_.reset();
        Stopper unstoppable;
        for_each_index(
            n_, SparseReplicas<>::fit_the_cache(n_, 0) ? unstoppable : *stopper_,
            [&](std::size_t k) { solution_[order_.variables[k]] |= side(k, circle, diameter) != zero; });
        return solution_;
    }

    /// Cuts the circles, and lets the solutions descend. If there are lanes to spare, each is cut twice.
    SparseReplicas<>& settle() {
        std::array<std::uint16_t, count> diameters{};
        for (std::size_t c = 0; c < count; ++c) diameters[c] = clearest_diameter(c);
        const auto sides = [&](std::size_t place, const SparseReplicas<>::Bits& zeros) {
            SparseReplicas<>::Bits bits;
            for (std::size_t c = 0; c < count; ++c) {
                const auto past = static_cast<Phase>(lanes_.phases[place * count + c] - diameters[c]);
                const auto turned = static_cast<Phase>(past + quarter_turn);
                bits[c] = static_cast<std::int8_t>(past >> 15 ^ zeros[c]);
                bits[count + c] = static_cast<std::int8_t>(turned >> 15 ^ zeros[count + c]);
            }
            return bits;
        };
        replicas_.assign(
            [&, zeros = sides(n_, {})](std::size_t i) { return sides(order_.places[i], zeros); });
        Random unused(0);  // at a temperature of 0
        for (std::uint64_t left = descent_sweeps * n_; left > 0 && !stopper_->should_stop_now();)
            left -= replicas_.propose(left, 0, unused);
        return replicas_;
    }

    /// Adds to the record of each circle the value of its cut.
    void measure() { settle().measure(); }
    void forget() { replicas_.forget(); }

    /// Overwrites the circles with the worst records by as many with the best.
    void cull(std::size_t culled) {
        std::array<std::uint8_t, count> ranks{};
        std::size_t ranked = 0;
        for (const std::uint8_t replica : replicas_.ranking()) {
            if (replica < count) ranks[ranked++] = replica;
        }
        for_each_index(n_ + extra_vertices, *stopper_, [&](std::size_t k) {
            Phase* const line = &lanes_.phases[k * count];
            for (std::size_t r = 0; r < culled; ++r) line[ranks[ranked - 1 - r]] = line[ranks[r]];
        });
    }

private:
    static constexpr std::size_t max_size = 1 << 25, max_links = 1 << 27, max_dense_size = 1 << 12;
    static constexpr int quarter_turn = 1 << 14;
    static constexpr std::size_t sweeps_to_a_twist = 4;
    static constexpr std::uint64_t descent_sweeps = 8;  // after a cut; later ones seldom flip anything

    /// A random phase for each circle.
    static void draw(Phase* phases, Random& random) {
        for (std::size_t c = 0; c < count; c += 4) {
            const std::uint64_t bits = random.bits();
            for (std::size_t k = 0; k < 4; ++k) phases[c + k] = static_cast<Phase>(bits >> 16 * k);
        }
    }

    bool side(std::size_t place, std::size_t circle, std::uint16_t diameter) const {
        return static_cast<Phase>(lanes_.phases[place * count + circle] - diameter) < 0;
    }

    /// Phases gather at two opposite poles, and the best cuts pass between them: where a sample is thinnest.
    std::uint16_t clearest_diameter(std::size_t circle) const {
        constexpr std::size_t samples = 512, sectors = 16, sector = 32768 / sectors;
        std::array<int, sectors> sparseness{};
        for (std::size_t k = 0; k < n_; k += n_ / samples + 1) {
            const std::size_t at = static_cast<std::uint16_t>(lanes_.phases[k * count + circle]) / sector;
            for (const std::size_t beside : {at + sectors - 1, at, at, at + 1})
                --sparseness[beside % sectors];
        }
        const auto thinnest = index_of_max(sparseness);
        return static_cast<std::uint16_t>(thinnest * sector + sector / 2);
    }

    const ScoreGraph* graph_;
    InstructionSet set_;
    Stopper* stopper_;
    std::size_t n_ = graph_->size(), batch_ = batch_size(n_, graph_->link_count());
    BreadthFirst order_{*graph_, *stopper_};
    PhaseLanes lanes_{phase_edges(*graph_, order_, *stopper_), Array<Phase>((n_ + extra_vertices) * count)};
    SparseReplicas<> replicas_{*graph_, 1, set_, *stopper_};
    std::size_t next_ = 0, sweeps_ = 0;  // where the sweep or the twist stands, and the sweeps since a twist
    BitString solution_;
};

}  // namespace ridgewalk::detail
