// Lays a mesh, or any graph with a shape, on sites that have one. Both become clouds of points, by classical
// scaling of the distances to a few pivots (Brandes and Pich), and one cloud is turned until it fits the
// other.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "cloud.hpp"
#include "graphs.hpp"

namespace ridgewalk::detail {

class Embedding {
public:
    using Loss = std::function<double(const Permutation&)>;

    /// `distances` gives those from one site to all, for sites whose graph falls apart.
    [[gnu::cold]] Embedding(const GraphPair& graphs, const DistancesFrom& distances, const GoesOn& goes_on)
        : goes_on_(goes_on), n_(graphs.items.size()) {
        std::vector<std::size_t> items = largest_part(graphs.items), sites = largest_part(graphs.sites);
        const bool hangs_together = sites.size() >= items.size();
        if (!hangs_together) {
            sites.resize(n_);
            std::iota(sites.begin(), sites.end(), std::size_t{0});
        }
        const DistancesFrom between_items = [&](std::size_t v) { return hops_from(graphs.items, v); };
        const DistancesFrom between_sites = [&](std::size_t v) { return hops_from(graphs.sites, v); };
        items_ = cloud_of(items, between_items, goes_on);
        sites_ = cloud_of(sites, hangs_together ? between_sites : distances, goes_on);
        // Where there are sites to spare, those in the middle are taken.
        std::sort(sites_.begin(), sites_.end(), [](const Point& a, const Point& b) {
            return std::pair(dot(a.at, a.at), a.vertex) < std::pair(dot(b.at, b.at), b.vertex);
        });
        sites_.resize(std::min(sites_.size(), items_.size()));
        plan_cuts(sites_);
    }

    /// Climbs from random turns by ever smaller ones. Most are in two or three dimensions.
    [[gnu::cold]] std::optional<Permutation> find(const Loss& loss, Random& random) const {
        constexpr std::array<std::size_t, 8> dimensions{2, 2, 2, 2, 3, 3, 3, 4};
        constexpr int steps_a_dimension = 16;
        std::optional<Permutation> best;
        double least = 1e308;
        for (const std::size_t used : dimensions) {
            std::array<Coordinates, axes> frame{};
            double reached = 1e308, stride = 1;
            for (std::size_t step = 0; step < steps_a_dimension * (used - 1) * (used - 1) && goes_on_();
                 ++step) {
                const auto turned = turn(frame, used, stride, random);
                Permutation p = laid_out(turned);
                const double lost = loss(p);
                stride = lost < reached ? std::min(1.0, 1.3 * stride) : stride * (used == 2 ? 0.85 : 0.96);
                if (lost >= reached) continue;
                reached = lost;
                frame = turned;
                if (lost < least) best = std::move(p);
                least = std::min(least, lost);
            }
        }
        return best;
    }

private:
    using Frame = std::array<Coordinates, axes>;

    static Frame turn(Frame frame, std::size_t used, double stride, Random& random) {
        for (std::size_t k = 0; k < used; ++k) {
            for (std::size_t c = 0; c < used; ++c) frame[k][c] += rounded(stride * (random.uniform() - 0.5));
            make_orthonormal(std::span(frame), k);
        }
        for (std::size_t k = used; k < axes; ++k) frame[k][k] = 1;
        return frame;
    }

    /// Sorts the sites as a k-d tree does, and notes each cut. It falls in the widest gap near the middle of
    /// the longest side, so that it does not part a row of a grid.
    void plan_cuts(std::span<Point> points) {
        if (points.size() < 2 || !goes_on_()) return;
        std::size_t axis = 0;
        double longest = 0;
        for (std::size_t k = 0; k < axes; ++k) {
            const auto [low, high] = std::ranges::minmax(points, {}, [&](const Point& p) { return p.at[k]; });
            if (high.at[k] - low.at[k] > longest) axis = k;
            longest = std::max(longest, high.at[k] - low.at[k]);
        }
        std::sort(points.begin(), points.end(), Along{axis});
        const auto gap = [&](std::size_t k) { return points[k].at[axis] - points[k - 1].at[axis]; };
        std::size_t lower = points.size() / 2;
        for (std::size_t k = points.size() / 3 + 1; k <= 2 * points.size() / 3; ++k)
            lower = gap(k) > gap(lower) ? k : lower;
        const auto first = points.data() - sites_.data();
        cuts_.push_back(
            {first, first + static_cast<std::ptrdiff_t>(lower), first + std::ssize(points), axis});
        plan_cuts(points.first(lower));
        plan_cuts(points.subspan(lower));
    }

    /// Makes the same cuts among the items. Those outside the cloud take the sites that are left.
    Permutation laid_out(const Frame& frame) const {
        Cloud items = items_;
        for (Point& item : items) {
            const Coordinates at = item.at;
            for (std::size_t k = 0; k < axes; ++k) item.at[k] = dot(frame[k], at);
        }
        for (const auto& [first, middle, end, axis] : cuts_)
            std::nth_element(items.begin() + first, items.begin() + middle, items.begin() + end, Along{axis});
        Permutation p(n_, n_);
        std::vector<bool> taken(n_);
        for (std::size_t k = 0; k < sites_.size(); ++k) {
            p[items[k].vertex] = sites_[k].vertex;
            taken[sites_[k].vertex] = true;
        }
        for (std::size_t i = 0, site = 0; i < n_; ++i) {
            if (p[i] < n_) continue;
            while (taken[site]) ++site;
            p[i] = site++;
        }
        return p;
    }

    struct Along {  // a strict order, so that every standard library makes the same cut
        std::size_t axis;
        bool operator()(const Point& a, const Point& b) const {
            return a.at[axis] < b.at[axis] || (a.at[axis] == b.at[axis] && a.vertex < b.vertex);
        }
    };

    struct Cut {
        std::ptrdiff_t first, middle, end;
        std::size_t axis;
    };

    const GoesOn& goes_on_;
    std::size_t n_;
    Cloud items_, sites_;
    std::vector<Cut> cuts_;
};

}  // namespace ridgewalk::detail
