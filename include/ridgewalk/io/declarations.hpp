// The readers and generators, declared, and the types that they take and return.
// Each is defined in the header of its format, and instantiations.hpp compiles them all.
#pragma once

#include <ostream>

#include "../problems/constrained_bqp.hpp"
#include "../problems/mdp.hpp"
#include "../problems/qap.hpp"
#include "instances/lehmer.hpp"
#include "named_variable.hpp"
#include "source.hpp"
#include "table_options.hpp"

namespace ridgewalk {

enum class Vartype { binary, spin };

template <Number T = double>
struct Table {
    std::vector<std::vector<T>> rows;    ///< As the constructors of the problems take them.
    std::vector<std::string> labels;     ///< One for each row, or none.
    std::vector<std::string> columns{};  ///< The name of each column of `rows`, or its number in the file.
    std::string summary{};               ///< How the file was understood, in one line.
    std::vector<std::string> guesses{};  ///< Where it could have been understood otherwise.
};

template <Number T = std::int64_t>
struct NamedModel {
    BasicConstrainedBQP<T> problem;
    std::vector<NamedVariable> variables;  ///< In the order in which the file first names them.
};

template <Number T = std::int64_t>
struct QaplibSolution {
    Permutation permutation;  ///< Counted from 0.
    std::optional<T> cost{};  ///< As stated, which in some published files is wrong.
};

template <Number T = std::int64_t>
BasicQAP<T> read_qaplib(Source source);

/// Reads the solution of an instance of size n.
template <Number T = std::int64_t>
QaplibSolution<T> read_qaplib_solution(Source source, std::size_t n);

/// Writes "n cost", then the permutation counted from 1.
template <Number T>
void write_qaplib_solution(std::ostream& out, const Permutation& permutation, T cost);

/// `number` picks one of several instances in the file, counting from 1 as the literature does.
template <Number T = std::int64_t>
BasicBQP<T> read_orlib(Source source, std::size_t number = 1);

template <Number T = std::int64_t>
BasicBQP<T> read_biqmac(Source source);

/// Values include the offset.
template <Number T = std::int64_t>
BasicBQP<T> read_qs(Source source);

template <Number T = std::int64_t>
BasicBQP<T> read_qbsolv(Source source, Sense sense = Sense::minimize);

/// The size is the largest index plus one. In an Ising model, bit 1 is spin +1.
template <Number T = std::int64_t>
BasicBQP<T> read_coo(Source source, Sense sense = Sense::minimize,
                     std::optional<Vartype> vartype = std::nullopt);

/// In an edge list, vertices that are all numbers come in the order of those, and names as they first appear.
template <Number T = std::int64_t>
BasicBQP<T> read_maxcut(Source source, const TableOptions& options = {});

template <Number T = std::int64_t>
BasicConstrainedBQP<T> read_dimacs_independent_set(Source source);
template <Number T = std::int64_t>
BasicConstrainedBQP<T> read_dimacs_clique(Source source);
template <Number T = std::int64_t>
BasicBQP<T> read_dimacs_maxcut(Source source);

/// T is the type of the objective's values. The constraints may be real whatever it is.
template <Number T = std::int64_t>
NamedModel<T> read_lp(Source source);
template <Number T = std::int64_t>
NamedModel<T> read_mps(Source source);

/// x1 is bit 0, unless there is an x0. An objective with coefficients past 64 bits needs the type double.
template <Number T = std::int64_t>
BasicConstrainedBQP<T> read_opb(Source source);

/// `m` is the number of elements to select, in place of the file's own.
template <Number T = double>
BasicMDP<T> read_mdplib(Source source, std::optional<std::size_t> m = std::nullopt);

/// A BQP from a square table. Unlike `read_table`, it keeps a sparse Matrix Market file sparse.
template <Number T = std::int64_t>
BasicBQP<T> read_matrix(Source source, Sense sense, const TableOptions& options = {});

template <Number T = double>
Table<T> read_table(Source source, const TableOptions& options = {});

template <Number T = std::int64_t>
BasicQAP<T> taillard_qap(std::size_t n, std::uint64_t seed = detail::taillard_seed);

/// `density` is the chance that an entry is drawn; the published instances have 0.1.
template <Number T = std::int64_t>
BasicBQP<T> beasley_bqp(std::size_t n, double density = 0.1, std::uint64_t seed = 1);

template <Number T = std::int64_t>
BasicBQP<T> palubeckis_bqp(std::string_view name);

/// MDG-a has distances up to 10 and MDG-b up to 1000, both with two decimals at n = 500.
template <Number T = double>
BasicMDP<T> mdg_mdp(std::size_t n, std::size_t m, double max_distance = 10, int decimals = 2,
                    std::uint64_t seed = 1);

}  // namespace ridgewalk
