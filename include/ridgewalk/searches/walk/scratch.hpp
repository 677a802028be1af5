// Objects that a search makes once and uses in every call, so that nothing is allocated after set-up.
#pragma once

#include "../../core/support/owner.hpp"

namespace ridgewalk::detail {

class Scratch {
public:
    /// The T of that owner. `make` is called only if there is none yet.
    template <class T>
    T& get(const void* owner, auto make) {
        for (const Entry& entry : entries_) {
            if (entry.type == &tag<T> && entry.owner == owner) return *static_cast<T*>(entry.object);
        }
        T& object = objects_.adopt(new T(make()));
        entries_.push_back({&tag<T>, owner, &object});
        return object;
    }

private:
    struct Entry {
        const void* type;
        const void* owner;
        void* object;
    };

    template <class T>
    static inline char tag = 0;  // its address stands for the type

    Owner objects_;
    Buffer<Entry> entries_;
};

}  // namespace ridgewalk::detail
