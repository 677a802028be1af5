// An array of numbers that widens as they arrive: 8, 16, 32 or 64 bits, or double.
// So one reading serves integer and real data, and small entries cost a byte each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>
#include <vector>

#include "../text/scalar.hpp"

namespace ridgewalk::detail {

class NumberArray {
    enum class Type { int8, int16, int32, int64, real };

    template <class Visit>
    [[gnu::always_inline]] auto with_type(Visit visit) const {
        switch (type_) {
            case Type::int8: return visit(std::int8_t{});
            case Type::int16: return visit(std::int16_t{});
            case Type::int32: return visit(std::int32_t{});
            case Type::int64: return visit(std::int64_t{});
            default: return visit(double{});
        }
    }

public:
    NumberArray() = default;

    /// That many zeros.
    explicit NumberArray(std::size_t size) : bytes_(size), size_(size) {}

    std::size_t size() const { return size_; }
    bool integral() const { return type_ != Type::real; }

    std::size_t bytes_each() const {
        return with_type([](auto item) { return sizeof item; });
    }

    [[gnu::always_inline]] Scalar operator[](std::size_t k) const {
        return with_type([&]<class T>(T item) {
            std::memcpy(&item, bytes_.data() + k * sizeof item, sizeof item);
            return Scalar::of(std::conditional_t<std::is_integral_v<T>, std::int64_t, double>{item});
        });
    }

    void set(std::size_t k, const Scalar& value) {
        if (const Type needed = type_of(value); needed > type_) widen(needed);
        store(k, value);
    }

    void push_back(const Scalar& value) {
        // Growing by a page spares most calls a resize, and touches little memory ahead of need.
        constexpr std::size_t page = 4096;
        if (++size_ * bytes_each() > bytes_.size()) bytes_.resize(bytes_.size() + page);
        set(size_ - 1, value);
    }

private:
    static Type type_of(const Scalar& value) {
        if (!value.whole) return Type::real;
        if (std::in_range<std::int8_t>(value.integer)) return Type::int8;
        if (std::in_range<std::int16_t>(value.integer)) return Type::int16;
        return std::in_range<std::int32_t>(value.integer) ? Type::int32 : Type::int64;
    }

    void store(std::size_t k, const Scalar& value) {
        with_type([&]<class T>(T item) {
            item = value.as<T>();
            std::memcpy(bytes_.data() + k * sizeof item, &item, sizeof item);
        });
    }

    [[gnu::cold, gnu::noinline]] void widen(Type type) {
        const NumberArray narrow = std::move(*this);
        type_ = type;
        bytes_.assign(size_ * bytes_each(), 0);
        for (std::size_t k = 0; k < size_; ++k) store(k, narrow[k]);
    }

    std::vector<unsigned char> bytes_;
    std::size_t size_ = 0;
    Type type_ = Type::int8;
};

}  // namespace ridgewalk::detail
