// Holds objects of any types for as long as it lives. It compiles to far less than a smart pointer for each.
#pragma once

#include "buffer.hpp"

namespace ridgewalk::detail {

/// The last to come is the first to go, so each may refer to the earlier ones.
class Owner {
public:
    Owner() = default;
    Owner(Owner&&) noexcept = default;
    Owner& operator=(Owner&& other) noexcept {
        objects_.swap(other.objects_);
        return *this;
    }
    [[gnu::noinline]] ~Owner() {
        for (; !objects_.empty(); objects_.pop_back()) objects_.back().destroy(objects_.back().address);
    }

    /// The object must come from `new`.
    template <class T>
    T& adopt(T* object) {
        add({object, [](void* address) { delete static_cast<T*>(address); }});
        return *object;
    }

private:
    struct Object {
        void* address;
        void (*destroy)(void*);
    };

    [[gnu::noinline]] void add(Object object) {
        try {
            objects_.push_back(object);
        } catch (...) {
            object.destroy(object.address);
            throw;
        }
    }

    Buffer<Object> objects_;
};

}  // namespace ridgewalk::detail
