// A square QAP restated with its sparser matrix as lists. If that is the matrix of distances, facilities and
// places trade roles, and a solution is the inverse permutation. The items of a chain are numbered along it.
#pragma once

#include "../problems/qap.hpp"
#include "../problems/qap/sparse/problem.hpp"

namespace ridgewalk::detail {

struct ItemsOnSites {
    bool inverted;      // whether the items are places
    Permutation index;  // of each item in its matrix

    Permutation lift(const Permutation& sites) const {
        Permutation p(sites.size());
        for (std::size_t i = 0; i < p.size(); ++i) {
            p[inverted ? sites[i] : index[i]] = inverted ? index[i] : sites[i];
        }
        return p;
    }

    Permutation project(const Permutation& p) const {
        Permutation by_index = p, sites(p.size());
        for (std::size_t i = 0; inverted && i < p.size(); ++i) by_index[p[i]] = i;
        for (std::size_t i = 0; i < p.size(); ++i) sites[i] = by_index[index[i]];
        return sites;
    }
};

template <Number T>
using AsSparse = Restated<SparseQap<T>, ItemsOnSites>;

/// Each step is O(n^2) and polls the stopper, after which it leaves its work unfinished.
template <Number T>
class SparseBuilder {
public:
    SparseBuilder(const QapData<T>& data, const QapLayout<T>& layout, Stopper& stopper)
        : data_(data),
          stopper_(stopper),
          n_(data.places()),
          inverted_(layout.inverts()),
          flows_(inverted_ ? data.distances : data.flows),
          distances_(inverted_ ? data.flows : data.distances),
          usual_(layout.sparser().usual) {}

    [[gnu::cold]] std::optional<AsSparse<T>> build() {
        AsSparse<T> sparse{{inverted_, Permutation(n_)}, {n_, data_.sense}};
        SparseQap<T>& problem = sparse.problem;
        std::iota(sparse.index.begin(), sparse.index.end(), std::size_t{0});
        folds_flows_ = is_symmetric(distances_);
        folds_distances_ = !folds_flows_ && is_symmetric(flows_);
        copy_distances(problem);
        list_arcs(problem, sparse.index);
        if (stopper_.should_stop_now() || problem.arcs.entries().empty()) return std::nullopt;
        if (auto order = chain_order(problem.arcs)) {
            sparse.index = std::move(*order);
            list_arcs(problem, sparse.index);
            if (stopper_.should_stop_now()) return std::nullopt;
            problem.chain = chain_of(problem);
        }
        for (std::size_t i = 0; i < n_; ++i) {
            const auto arcs = problem.arcs[i];
            for (std::size_t k = 0; k < arcs.size(); k += 4) {
                std::array<Arc<T>, 4> four{};
                std::copy_n(&arcs[k], std::min<std::size_t>(4, arcs.size() - k), four.begin());
                problem.fours.add(four);
            }
            problem.fours.end_list();
        }
        copy_own_costs(problem, sparse.index);
        find_vicinities(problem);
        if (stopper_.should_stop_now()) return std::nullopt;
        return sparse;
    }

private:
    bool goes_on(std::size_t row) { return row < n_ && !stopper_.should_stop(); }

    bool is_symmetric(const Matrix<T>& matrix) {
        for (std::size_t i = 0; goes_on(i); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (matrix(i, j) != matrix(j, i)) return false;
            }
        }
        return true;
    }

    void copy_distances(SparseQap<T>& problem) {
        const auto& d = distances_;
        problem.width = folds_flows_ || folds_distances_ ? n_ : 2 * n_;
        problem.distances.reserve(n_ * problem.width);
        problem.constant = data_.constant;
        for (std::size_t a = 0; goes_on(a); ++a) {
            problem.distances.resize((a + 1) * problem.width);
            T* const row = &problem.distances[a * problem.width];
            T sum = 0;
            for (std::size_t b = 0; b < n_; ++b) {
                if (a == b) continue;
                sum += d(a, b);
                row[b] = folds_distances_ ? d(a, b) + d(b, a) : d(a, b);
                if (problem.width > n_) row[n_ + b] = d(b, a);
            }
            problem.constant += unfused(usual_ * sum);
        }
    }

    void list_arcs(SparseQap<T>& problem, const Permutation& index) {
        problem.arcs = {};
        for (std::size_t i = 0; goes_on(i); ++i) {
            for (std::uint32_t k = 0; k < n_; ++k) {
                const T out = flows_(index[i], index[k]) - usual_, in = flows_(index[k], index[i]) - usual_;
                if (i == k || (out == 0 && in == 0)) continue;
                const T flow = folds_flows_ ? out + in : out;
                if (flow != 0) problem.arcs.add({k, 0, flow});
                if (problem.width > n_ && in != 0) problem.arcs.add({k, static_cast<std::uint32_t>(n_), in});
            }
            problem.arcs.end_list();
        }
    }

    /// An item whose costs are the same at every site needs no row.
    void copy_own_costs(SparseQap<T>& problem, const Permutation& index) {
        problem.own_costs.resize(n_);
        problem.own_row.resize(n_);
        std::vector<T> row(n_);
        for (std::uint32_t i = 0; goes_on(i); ++i) {
            for (std::size_t a = 0; a < n_; ++a)
                row[a] = inverted_ ? data_.own_cost(a, index[i]) : data_.own_cost(index[i], a);
            if (std::equal(row.begin() + 1, row.end(), row.begin())) {
                problem.constant += row[0];
                continue;
            }
            problem.owners.push_back(i);
            problem.own_row[i] = static_cast<std::uint32_t>(problem.owners.size());
            problem.own_costs.insert(problem.own_costs.end(), row.begin(), row.end());
        }
    }

    void find_vicinities(SparseQap<T>& problem) {
        const auto counts = problem.arcs_by_kind();
        for (std::size_t kind = 0; kind < counts.size(); ++kind) {
            const auto cost = [&, half = kind % 2 * n_, sign = kind < 2 ? 1.0 : -1.0](std::size_t a,
                                                                                      std::size_t b) {
                return sign * static_cast<double>(problem.distances[a * problem.width + half + b]);
            };
            if (counts[kind] > 0) problem.vicinities[kind] = vicinity_by(n_, counts[kind], cost, stopper_);
        }
    }

    /// The items in the order of a path or a cycle through all of them, if the arcs are just that.
    std::optional<Permutation> chain_order(const Ragged<Arc<T>>& arcs) const {
        constexpr std::size_t most_arcs = 4;  // of an item: to and from each of two
        if (arcs.entries().size() > most_arcs * n_) return std::nullopt;
        std::size_t item = 0;
        for (std::size_t i = 0; i < n_; ++i) {
            if (arcs[i].empty()) return std::nullopt;
            const std::size_t low = arcs[i].front().partner, high = arcs[i].back().partner;
            for (const Arc<T>& arc : arcs[i]) {
                if (arc.partner != low && arc.partner != high) return std::nullopt;
            }
            if (low == high) item = i;  // an end
        }
        Permutation order;
        order.reserve(n_);
        BitString seen(n_);
        while (!seen[item]) {
            seen[item] = true;
            order.push_back(item);
            item = seen[arcs[item].front().partner] ? arcs[item].back().partner : arcs[item].front().partner;
        }
        return order.size() == n_ ? std::optional(order) : std::nullopt;
    }

    /// For arcs in that order. There is none unless all links are alike.
    std::optional<Chain<T>> chain_of(const SparseQap<T>& problem) const {
        const auto link_from = [&](std::size_t i) {
            std::array<T, 2> flows{};
            for (const Arc<T>& arc : problem.arcs[i]) {
                if (arc.partner == (i + 1) % n_) flows[arc.half / n_] = arc.flow;
            }
            return flows;
        };
        const std::array<T, 2> link = link_from(0), none{};
        for (std::size_t i = 1; i < n_; ++i) {
            if (link_from(i) != link && (i + 1 < n_ || link_from(i) != none)) return std::nullopt;
        }
        return Chain<T>{link[0], link[1], link_from(n_ - 1) == link, problem.width == n_};
    }

    const QapData<T>& data_;
    Stopper& stopper_;
    std::size_t n_;
    bool inverted_;
    const Matrix<T>&flows_, &distances_;  // between items, and between sites
    T usual_;
    bool folds_flows_ = false, folds_distances_ = false;
};

/// For a square QAP of at least 4 facilities, without pins. There is no result once the run has stopped, nor
/// if no flow is left or the entries do not suit lists.
template <Number T>
std::optional<AsSparse<T>> as_sparse(const BasicQAP<T>& problem, Stopper& stopper) {
    if (!layout_of(problem)->suits_lists) return std::nullopt;
    return SparseBuilder<T>(*data_of(problem), *layout_of(problem), stopper).build();
}

}  // namespace ridgewalk::detail
