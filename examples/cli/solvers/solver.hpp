// A problem of any type behind one interface, so that only one source file for each type compiles the
// searches.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <ridgewalk/core/cancellation.hpp>
#include <ridgewalk/problems/constraint.hpp>
#include <string>
#include <vector>

#include "../commands/arguments.hpp"

namespace ridgewalk::detail {
struct Instance;
}

namespace cli {

/// A solution, counted from 0: the permutation, or the indices of the ones.
using Indices = std::vector<std::size_t>;

/// The state of a run at a new best.
struct Progress {
    Value value;
    std::uint64_t iterations = 0;
    double seconds = 0;
    double violation = 0;
};

/// One of the good solutions that `--keep` asks for.
struct Kept {
    Value value;
    double violation = 0;
    Indices solution;
};

struct Outcome {
    Value value;
    Indices solution;
    std::string search;
    std::string stop_reason;
    std::uint64_t iterations = 0;
    double seconds = 0;
    double seconds_to_best = 0;
    double violation = 0;
    std::vector<Kept> kept{};  ///< Best first.
    std::string proof{};
};

/// A copy of a solution, which is turned into indices only if they are needed.
using Snapshot = std::function<Indices()>;

/// Hears of each new best. The second argument takes a snapshot of it, in O(n).
using Observer = std::function<void(const Progress&, const std::function<Snapshot()>&)>;

class Solver {
public:
    virtual ~Solver() = default;
    virtual Value evaluate(const Indices& solution) const = 0;
    virtual double violation(const Indices& solution) const = 0;
    virtual std::vector<ridgewalk::BrokenConstraint> broken_constraints(const Indices& solution) const = 0;
    virtual Outcome run(const Plan& plan, const std::optional<Indices>& start,
                        const ridgewalk::StopToken& stop, const Observer& observer) const = 0;
};

std::unique_ptr<Solver> qap_solver(const ridgewalk::detail::Instance& instance);
std::unique_ptr<Solver> real_qap_solver(const ridgewalk::detail::Instance& instance);
std::unique_ptr<Solver> bqp_solver(const ridgewalk::detail::Instance& instance);
std::unique_ptr<Solver> real_bqp_solver(const ridgewalk::detail::Instance& instance);
std::unique_ptr<Solver> mdp_solver(const ridgewalk::detail::Instance& instance, const InputOptions& options);
std::unique_ptr<Solver> max_min_solver(const ridgewalk::detail::Instance& instance,
                                       const InputOptions& options);

/// The one that suits a BQP, with or without constraints. It may take the variables without terms out of the
/// instance.
std::unique_ptr<Solver> compact_bqp_solver(ridgewalk::detail::Instance& instance, bool real);

/// Takes the constraints out of the instance.
std::unique_ptr<Solver> constrained_solver(ridgewalk::detail::Instance& instance, bool real);

}  // namespace cli
