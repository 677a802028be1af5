// Pins hold some variables of a problem at given values. The problem keeps its restatement without them, and
// a run searches that, so no search knows of pins.
#pragma once

#include "../../core/run/restatement.hpp"

namespace ridgewalk::detail {

/// `Map` checks a list of `pins`, keeps it, and lifts and projects solutions.
template <class P, class Map>
struct Pins {
    std::shared_ptr<const Restated<P, Map>> unpinned;  // null without pins

    /// The map of the present pins and some more, on a problem of these sizes.
    Map plus(decltype(Map::pins) more, auto... sizes) const {
        if (unpinned) more.insert(more.begin(), unpinned->pins.begin(), unpinned->pins.end());
        return Map(sizes..., std::move(more));
    }

    void set(const Map& map, P rest) { unpinned.reset(new Restated<P, Map>{map, std::move(rest)}); }
};

}  // namespace ridgewalk::detail
