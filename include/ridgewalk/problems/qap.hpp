// The quadratic assignment problem: give each facility its own place p[i], so as to minimise
// the sum of flow(i, j) * distance(p[i], p[j]) over all i and j.
#pragma once

#include "../neighborhoods/swap.hpp"
#include "pins/pinned_facilities.hpp"
#include "qap/table.hpp"

namespace ridgewalk {

/// Immutable, and cheap to copy. The matrices may be asymmetric, negative and have diagonals.
template <Number T>
class BasicQAP final {
public:
    using Solution = Permutation;

    /// From two square matrices as ranges of rows. There may be fewer facilities than places.
    template <detail::NestedNumbers Flows = detail::Rows<T>,
              detail::NestedNumbers Distances = detail::Rows<T>>
    BasicQAP(const Flows& flows, const Distances& distances, Sense sense = Sense::minimize)
        : BasicQAP(checked({square(detail::length_of(flows), detail::entries_of(flows, flow_name), flow_name),
                            square(detail::length_of(distances), detail::entries_of(distances, distance_name),
                                   distance_name),
                            sense})) {}

    /// From two flat ranges of n * n entries, row after row.
    template <detail::FlatNumbers Flows = std::vector<T>, detail::FlatNumbers Distances = std::vector<T>>
    BasicQAP(std::size_t n, const Flows& flows, const Distances& distances, Sense sense = Sense::minimize)
        : BasicQAP(n, detail::entries_of(flows, n, flow_name),
                   detail::entries_of(distances, n, distance_name), sense) {}

    /// From two functions of (i, j).
    BasicQAP(std::size_t n, const detail::EntryFunction auto& flow,
             const detail::EntryFunction auto& distance, Sense sense = Sense::minimize)
        : data_(shared(checked({square(n, flow, flow_name), square(n, distance, distance_name), sense}))),
          layout_(laid_out()) {}

    /// From a list of the flows between n facilities. A flow counts in one direction, and repeats add up.
    template <detail::NestedNumbers Distances = detail::Rows<T>>
    static BasicQAP from_terms(std::size_t n, const std::vector<Term<T>>& flows, const Distances& distances,
                               Sense sense = Sense::minimize) {
        return BasicQAP(checked({listed(n, flows),
                                 square(detail::length_of(distances),
                                        detail::entries_of(distances, distance_name), distance_name),
                                 sense}));
    }

    /// The same, with a function of (a, b) for the distances between n places.
    static BasicQAP from_terms(std::size_t n, const std::vector<Term<T>>& flows,
                               const detail::EntryFunction auto& distance, Sense sense = Sense::minimize) {
        return BasicQAP(checked({listed(n, flows), square(n, distance, distance_name), sense}));
    }

    /// For the library's own use. It is a template so that no braces can mean it.
    [[gnu::cold]] explicit BasicQAP(std::same_as<detail::QapData<T>> auto data, std::vector<Pin> pins = {})
        : data_(shared(std::move(data))) {
        if (pins.empty() && size() == places()) {
            layout_ = laid_out();
        } else {
            const auto map = pins_.plus(std::move(pins), size(), places());
            pins_.set(map, BasicQAP(map.reduce(*data_)));
        }
    }

    /// This problem with costs[i][p[i]] added for each facility, in place of any earlier linear costs.
    template <detail::NestedNumbers Costs = detail::Rows<T>>
    [[nodiscard]] BasicQAP with_linear_costs(const Costs& costs) const {
        constexpr const char* name = "the linear cost matrix";
        Data data = *data_;
        data.linear = {size(), places(), detail::entries_of(costs, size(), places(), name), name};
        return BasicQAP(checked(std::move(data)), pins_.plus({}, size(), places()).pins);
    }

    /// This problem with some more facilities held at given places.
    [[nodiscard]] BasicQAP with_pins(std::vector<Pin> pins) const {
        return BasicQAP(Data(*data_), pins_.plus(std::move(pins), size(), places()).pins);
    }

    std::size_t size() const { return data_->facilities(); }
    std::size_t places() const { return data_->places(); }
    Sense sense() const { return data_->sense; }
    T flow(std::size_t i, std::size_t j) const { return data_->flows(i, j); }
    T distance(std::size_t a, std::size_t b) const { return data_->distances(a, b); }

    T evaluate(const Permutation& p) const {
        detail::check_assignment(p, size(), places(), "the solution");
        return data_->evaluate(p);
    }

    detail::SwapTable<T> gain_table(SwapNeighborhood, Stopper& stopper) const {
        if (!layout_)
            detail::fail("a QAP with pins or spare places has no gain table of its own: run a search on it");
        return {data_, layout_, stopper};
    }

private:
    using Data = detail::QapData<T>;
    using Layout = detail::QapLayout<T>;
    static constexpr const char* flow_name = "the flow matrix";
    static constexpr const char* distance_name = "the distance matrix";

    [[gnu::cold]] static std::shared_ptr<const Data> shared(Data data) {
        data.prepare_spare_start();
        return std::make_shared<const Data>(std::move(data));
    }

    auto laid_out() const { return std::shared_ptr<const Layout>(new Layout{detail::lay_out(*data_)}); }

    [[gnu::noinline]] static detail::Matrix<T> square(std::size_t n, const detail::EntryFunction auto& entry,
                                                      const char* name) {
        return {detail::checked_size(n, detail::max_qap_size, "a QAP"), n, entry, name};
    }

    static detail::Matrix<T> listed(std::size_t n, const std::vector<Term<T>>& flows) {
        return {detail::checked_size(n, detail::max_qap_size, "a QAP"), flows, flow_name};
    }

    /// A pinned problem takes only values of the whole one, and needs no check of its own.
    static Data checked(Data data) {
        data.check();
        return data;
    }

    // For the library's own use, which finds them by argument-dependent lookup.
    friend const auto& unpinned(const BasicQAP& problem) { return problem.pins_.unpinned; }
    friend const auto& data_of(const BasicQAP& problem) { return problem.data_; }
    friend const auto& layout_of(const BasicQAP& problem) { return problem.layout_; }

    std::shared_ptr<const Data> data_;
    std::shared_ptr<const Layout> layout_;  // exactly one of these two is set
    detail::Pins<BasicQAP, detail::QapPins<>> pins_;
};

using QAP = BasicQAP<std::int64_t>;

}  // namespace ridgewalk
