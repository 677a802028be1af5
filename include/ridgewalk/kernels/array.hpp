// A fixed-size array of numbers that starts as zeros and is aligned to a cache line.
// Large ones come from the system unwritten, so pages that are never touched cost nothing.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#include "../core/support/pages.hpp"

namespace ridgewalk::detail {

/// Rows are padded to a multiple of this many entries: the lanes of the widest vector.
inline constexpr std::size_t panel = 16;

constexpr std::size_t round_up(std::size_t n, std::size_t step) { return (n + step - 1) / step * step; }

/// The memory of an `Array`. It is the same for every type, and so is compiled once.
class ZeroedBlock {
public:
    ZeroedBlock() = default;

    /// calloc may clear a large block that was used before, for milliseconds in which no stop is seen.
    [[gnu::noinline]] explicit ZeroedBlock(std::size_t bytes) : bytes_(bytes + line) {
#if defined(__linux__)
        if (bytes_ >= least_mapped) {
            start_ = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
            if (start_ == MAP_FAILED) throw std::bad_alloc();
            return;
        }
#endif
        start_ = std::calloc(bytes_, 1);
        if (!start_) throw std::bad_alloc();
    }
    ZeroedBlock(ZeroedBlock&& other) noexcept { *this = std::move(other); }
    ZeroedBlock& operator=(ZeroedBlock&& other) noexcept {
        std::swap(start_, other.start_);
        std::swap(bytes_, other.bytes_);
        return *this;
    }
    [[gnu::noinline]] ~ZeroedBlock() {
#if defined(__linux__)
        if (bytes_ >= least_mapped) munmap(std::exchange(start_, nullptr), bytes_);
#endif
        std::free(start_);
    }

    /// For an array that is read at random.
    void prefer_huge_pages() { detail::prefer_huge_pages(start_, bytes_); }

protected:
    void* aligned() const {
        const auto address = reinterpret_cast<std::uintptr_t>(start_);
        return static_cast<char*>(start_) + (round_up(address, line) - address);
    }

private:
    static constexpr std::size_t line = 64, least_mapped = std::size_t{1} << 19;

    void* start_ = nullptr;
    std::size_t bytes_ = 0;
};

template <class T>
class Array : public ZeroedBlock {
public:
    Array() = default;
    explicit Array(std::size_t size)
        : ZeroedBlock(size * sizeof(T)), size_(size), data_(static_cast<T*>(aligned())) {}
    Array(const Array& other) : Array(other.size_) { std::copy_n(other.data_, size_, data_); }
    Array(Array&&) noexcept = default;
    Array& operator=(const Array& other) { return *this = Array(other); }
    Array& operator=(Array&&) noexcept = default;

    std::size_t size() const { return size_; }
    T* data() { return data_; }
    const T* data() const { return data_; }
    T& operator[](std::size_t i) { return data_[i]; }
    const T& operator[](std::size_t i) const { return data_[i]; }

private:
    std::size_t size_ = 0;
    T* data_ = nullptr;
};

}  // namespace ridgewalk::detail
