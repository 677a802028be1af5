// Lays a mesh, or any graph with a shape, on sites that have one. Both become clouds of points, by classical
// scaling of the distances to a few pivots (Brandes and Pich), and one cloud is turned until it fits the
// other.
#pragma once

#include "cloud.hpp"
#include "graphs.hpp"

namespace ridgewalk::detail {

template <class = void>
class Embedding {
    using Frame = std::array<Coordinates, axes>;

public:
    using Loss = FunctionRef<double(const Permutation&)>;

    /// `distances` gives those from one site to all, for sites whose graph falls apart.
    [[gnu::cold]] Embedding(const GraphPair& graphs, DistancesFrom distances, GoesOn goes_on)
        : goes_on_(goes_on), n_(graphs.items.size()) {
        std::vector<std::size_t> items = largest_part(graphs.items), sites = largest_part(graphs.sites);
        const bool is_connected = sites.size() >= items.size();
        if (!is_connected) sites = identity_permutation(n_);
        const auto between_items = [&](std::size_t v) { return hops_from(graphs.items, v); };
        const auto between_sites = [&](std::size_t v) { return hops_from(graphs.sites, v); };
        items_ = cloud_of(items, between_items, goes_on);
        sites_ = cloud_of(sites, is_connected ? DistancesFrom(between_sites) : distances, goes_on);
        // Where there are sites to spare, those in the middle are taken.
        std::sort(sites_.data(), sites_.data() + sites_.size(), Along{axes});
        sites_.resize(std::min(sites_.size(), items_.size()));
        plan_cuts(sites_);
    }

    /// Climbs from random turns by ever smaller ones. Most are in two or three dimensions.
    [[gnu::cold]] std::optional<Permutation> find(Loss loss, Random& random) const {
        constexpr std::array<std::size_t, 8> dimensions{2, 2, 2, 2, 3, 3, 3, 4};
        constexpr int steps_a_dimension = 16;
        // Factors of the stride, after a success and after a failure.
        constexpr double widen = 1.3, narrow_2d = 0.85, narrow = 0.96;
        std::optional<Permutation> best;
        double least = 1e308;
        for (const std::size_t used : dimensions) {
            Frame frame{};
            double reached = 1e308, stride = 1;
            for (std::size_t step = 0; step < steps_a_dimension * (used - 1) * (used - 1) && goes_on_();
                 ++step) {
                const auto turned = turn(frame, used, stride, random);
                Permutation p = laid_out(turned);
                const double lost = loss(p);
                stride = lost < reached ? std::min(1.0, widen * stride)
                                        : stride * (used == 2 ? narrow_2d : narrow);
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
    static Frame turn(Frame frame, std::size_t used, double stride, Random& random) {
        for (std::size_t k = 0; k < used; ++k) {
            for (std::size_t c = 0; c < used; ++c) frame[k][c] += rounded(stride * (random.uniform() - 0.5));
            make_orthonormal(frame, k);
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
            double low = points[0].at[k], high = low;
            for (const Point& p : points) low = std::min(low, p.at[k]), high = std::max(high, p.at[k]);
            if (high - low > longest) longest = high - low, axis = k;
        }
        std::sort(points.data(), points.data() + points.size(), Along{axis});
        const auto gap = [&](std::size_t k) { return points[k].at[axis] - points[k - 1].at[axis]; };
        std::size_t lower = points.size() / 2;
        for (std::size_t k = points.size() / 3 + 1; k <= 2 * points.size() / 3; ++k)
            lower = gap(k) > gap(lower) ? k : lower;
        const auto first = static_cast<std::size_t>(points.data() - sites_.data());
        cuts_.push_back({first, first + lower, first + points.size(), axis});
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
            std::nth_element(items.data() + first, items.data() + middle, items.data() + end, Along{axis});
        Permutation p(n_, n_);
        BitString taken(n_);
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

    struct Along {         // a strict order, so that every standard library makes the same cut
        std::size_t axis;  // or `axes`, for the distance from the origin
        double key(const Point& p) const { return axis < axes ? p.at[axis] : dot(p.at, p.at); }
        bool operator()(const Point& a, const Point& b) const {
            return key(a) < key(b) || (key(a) == key(b) && a.vertex < b.vertex);
        }
    };

    struct Cut {
        std::size_t first, middle, end, axis;
    };

    GoesOn goes_on_;
    std::size_t n_;
    Cloud items_, sites_;
    Buffer<Cut> cuts_;
};

}  // namespace ridgewalk::detail
