// A BQP whose constraints say that each facility takes one place, and each place at most one facility, is a
// QAP if each coupling is a flow between the facilities times a distance between the places.
#pragma once

#include "../problems/constrained_bqp.hpp"
#include "../problems/qap.hpp"

namespace ridgewalk::detail {

struct Assignment {
    std::size_t facilities = 0, places = 0;
    std::vector<std::size_t> cell_of, variable_at;  // a cell is facility * places + place

    BitString lift(const Permutation& p) const {
        BitString x(cell_of.size());
        for (std::size_t i = 0; i < facilities; ++i) x.set(variable_at[i * places + p[i]]);
        return x;
    }

    Permutation project(const BitString& x) const {
        Permutation p(facilities);
        for_each_one(x, [&](std::size_t v) { p[cell_of[v] / places] = cell_of[v] % places; });
        return p;
    }
};

/// Each variable stands in two rows. The facilities are the rows that do not cross the `side`-th of variable
/// 0.
template <class = void>
[[gnu::cold]] std::optional<Assignment> assignment_in(const ConstraintRows& rows, std::size_t n,
                                                      std::size_t side) {
    if (n == 0 || rows.column(0).size() != 2) return std::nullopt;
    const std::size_t first = rows.column(0)[side].index, m = rows.row(first).size(), k = rows.size() - m;
    if (m >= rows.size() || k < 2 || k > m || n != k * m) return std::nullopt;
    BitString is_place(rows.size());
    for (const auto& variable : rows.row(first)) {
        for (const auto& entry : rows.column(variable.index)) is_place[entry.index] = entry.index != first;
    }
    if (is_place.count() != m) return std::nullopt;

    Assignment assignment{k, m, std::vector<std::size_t>(n), std::vector<std::size_t>(n, n)};
    for (std::size_t r = 0, facilities = 0, places = 0; r < rows.size(); ++r) {
        if (rows.row(r).size() != (is_place[r] ? k : m)) return std::nullopt;
        const std::int64_t one = rows.row(r)[0].coefficient;
        const bool exactly = rows.low(r) == one && rows.high(r) == one;
        const bool at_most =
            rows.low(r) == std::min<std::int64_t>(one, 0) && rows.high(r) == std::max<std::int64_t>(one, 0);
        if (!(is_place[r] ? at_most || (exactly && k == m) : exactly)) return std::nullopt;
        const std::size_t part = is_place[r] ? places++ : m * facilities++;
        for (const auto& [v, coefficient] : rows.row(r)) {
            const auto column = rows.column(v);
            if (coefficient != one || column.size() != 2 ||
                is_place[column[0].index] == is_place[column[1].index])
                return std::nullopt;
            assignment.cell_of[v] += part;
        }
    }
    for (std::size_t v = 0; v < n; ++v) {
        if (std::exchange(assignment.variable_at[assignment.cell_of[v]], v) != n) return std::nullopt;
    }
    return assignment;
}

/// Splits the couplings of an assignment into flows and distances. The costs between the first two facilities
/// that have any are taken for the distances. Any other two have a flow one way round, or none.
template <Number T>
class CostFactors {
public:
    std::vector<T> flows, distances;

    CostFactors(const QuadraticForm<T, AnyRows>& form, const Assignment& map, Stopper& stopper)
        : flows(map.facilities * map.facilities),
          distances(map.places * map.places),
          form_(form),
          map_(map),
          stopper_(stopper) {
        find_distances();
        find_flows();
    }

    /// Whether they give every coupling, and no more.
    bool fit() const {
        const std::size_t k = map_.facilities, m = map_.places;
        const auto nonzero = [](const std::vector<T>& matrix) {
            return std::ssize(matrix) - std::count(matrix.begin(), matrix.end(), 0);
        };
        std::int64_t unmatched = nonzero(flows) * nonzero(distances);
        bool matches = true;
        for_each_cost([&](std::size_t i, std::size_t j, std::size_t a, std::size_t b, T cost) {
            const bool forward = flows[i * k + j] != 0;
            matches = matches && is_product(cost, flows[forward ? i * k + j : j * k + i],
                                            distances[forward ? a * m + b : b * m + a]);
            --unmatched;
        });
        return matches && unmatched == 0;
    }

private:
    static bool is_product(T cost, T flow, T distance) {
        constexpr double rounding = 1e-15;  // a few of a double
        if constexpr (std::integral<T>)
            return distance != 0 && cost % distance == 0 && cost / distance == flow;
        return std::abs(static_cast<double>(unfused(flow * distance) - cost)) <=
               rounding * std::abs(static_cast<double>(cost));
    }

    /// Calls visit(i, j, a, b, coupling) for facilities i < j at places a != b, leaving out zeros.
    void for_each_cost(auto visit) const {
        const std::size_t m = map_.places;
        for (std::size_t v = 0; v < form_.size() && !stopper_.should_stop(); ++v) {
            const std::size_t i = map_.cell_of[v] / m, a = map_.cell_of[v] % m;
            form_.for_each_coupling(v, [&](std::size_t w, T coupling) {
                const std::size_t j = map_.cell_of[w] / m, b = map_.cell_of[w] % m;
                if (i < j && a != b) visit(i, j, a, b, coupling);
            });
        }
    }

    void find_distances() {
        std::optional<std::pair<std::size_t, std::size_t>> first;
        for_each_cost([&](std::size_t i, std::size_t j, std::size_t a, std::size_t b, T cost) {
            if (!first) first = {i, j};
            if (*first == std::pair(i, j)) distances[a * map_.places + b] = cost;
        });
        if constexpr (std::integral<T>) {
            const T divisor = std::accumulate(distances.begin(), distances.end(), T{0}, common_divisor);
            for (T& distance : distances) distance /= std::max<T>(divisor, 1);
        }
    }

    /// From two places whose distance is not the same both ways, if there are any.
    void find_flows() {
        const std::size_t k = map_.facilities, m = map_.places;
        std::size_t a = 0, b = 0;
        for (std::size_t cell = 0; cell < m * m; ++cell) {
            const T there = std::abs(distances[cell]), back = std::abs(distances[cell % m * m + cell / m]);
            if (there > back || (there > 0 && a == b)) a = cell / m, b = cell % m;
        }
        const T there = distances[a * m + b], back = distances[b * m + a];
        for (std::size_t i = 0; i < k && a != b; ++i) {
            for (std::size_t j = i + 1; j < k; ++j) {
                const T at_ab = form_.coupling(map_.variable_at[i * m + a], map_.variable_at[j * m + b]);
                const T at_ba = form_.coupling(map_.variable_at[i * m + b], map_.variable_at[j * m + a]);
                const bool forward = back == 0 ? at_ba == 0 : is_product(at_ba, at_ab / there, back);
                flows[forward ? i * k + j : j * k + i] = (forward ? at_ab : at_ba) / there;
            }
        }
    }

    const QuadraticForm<T, AnyRows>& form_;
    const Assignment& map_;
    Stopper& stopper_;
};

template <Number T>
[[gnu::cold]] std::optional<Restated<BasicQAP<T>, Assignment>> as_qap(const BasicConstrainedBQP<T>& problem,
                                                                      Stopper& stopper) {
    const auto& form = *data_of(problem.objective());
    for (const std::size_t side : {0U, 1U}) {
        const std::optional<Assignment> map = assignment_in(*rows_of(problem), problem.size(), side);
        if (!map) continue;
        const CostFactors<T> factors(form, *map, stopper);
        if (!factors.fit() || stopper.should_stop_now()) continue;

        const std::size_t k = map->facilities, m = map->places;
        const auto matrix = [](std::size_t height, std::size_t width, FunctionRef<T(std::size_t)> at) {
            return Matrix<T>(height, width, [&](std::size_t i, std::size_t j) { return at(i * width + j); });
        };
        QapData<T> data{matrix(k, k, [&](std::size_t cell) { return factors.flows[cell]; }),
                        matrix(m, m, [&](std::size_t cell) { return factors.distances[cell]; }),
                        problem.sense(),
                        matrix(k, m, [&](std::size_t cell) { return form.linear(map->variable_at[cell]); }),
                        form.constant()};
        const double bound = data.flows.total_magnitude() * data.distances.largest_magnitude() +
                             static_cast<double>(k) * data.linear.largest_magnitude();
        if (std::integral<T> && bound > max_form_total / 2) return std::nullopt;
        return {{*map, BasicQAP<T>(std::move(data))}};
    }
    return std::nullopt;
}

}  // namespace ridgewalk::detail
