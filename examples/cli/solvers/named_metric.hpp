// From the name of a metric on coordinates to its type.
#pragma once

#include <ridgewalk/problems/metrics.hpp>
#include <string_view>

namespace cli {

/// Returns make(metric). Without a name it is the Euclidean one.
auto with_metric(std::string_view name, auto make) {
    if (name == "manhattan") return make(ridgewalk::Manhattan{});
    if (name == "cosine") return make(ridgewalk::Cosine{});
    return make(ridgewalk::Euclidean{});
}

}  // namespace cli
