// Taillard's uniform QAP instances: two symmetric matrices with entries from 0 to 99.
// With the default seed, sizes 50 and 100 are QAPLIB's tai50a and tai100a.
#pragma once

#include "instances/build.hpp"
#include "instances/lehmer.hpp"

namespace ridgewalk {
namespace detail {

class TaillardMatrix {
public:
    TaillardMatrix(std::size_t n, Lehmer& random) : n_(n), entries_(n * n) {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = i + 1; j < n; ++j)
                entries_[i * n + j] = entries_[j * n + i] =
                    static_cast<std::uint8_t>(100 * random.next() / Lehmer::modulus);
        }
    }

    std::int64_t operator()(std::size_t i, std::size_t j) const { return entries_[i * n_ + j]; }

private:
    std::size_t n_;
    std::vector<std::uint8_t> entries_;
};

template <class = void>
Instance generate_taillard(std::size_t n, std::uint64_t seed) {
    checked_size(n, max_qap_size, "a QAP");
    Lehmer random(seed);
    Instance instance{"Taillard's QAP", Model::qap, Sense::minimize, Grid::zeros(n, n), Grid::zeros(n, n)};
    for (Grid* grid : {&instance.grid, &instance.distances}) {
        const TaillardMatrix matrix(n, random);
        for (std::size_t k = 0; k < n * n; ++k) grid->values.set(k, Scalar::of(matrix(k / n, k % n)));
    }
    return instance;
}

}  // namespace detail

/// It makes no `Instance`, which would take a small program much longer to compile.
template <Number T>
BasicQAP<T> taillard_qap(std::size_t n, std::uint64_t seed) {
    detail::checked_size(n, detail::max_qap_size, "a QAP");
    detail::Lehmer random(seed);
    const detail::TaillardMatrix flows(n, random), distances(n, random);
    return {n, flows, distances};
}

}  // namespace ridgewalk
