// A growing array of plain records, with the members of `std::vector` that the library uses. A vector costs
// the compiler some eighty functions for each type of element, and this about ten.
#pragma once

#include <cassert>
#include <cstring>
#include <initializer_list>

#include "../platform.hpp"
#include "pages.hpp"

namespace ridgewalk::detail {

template <class T>
inline constexpr bool is_plain =
    std::is_trivially_copy_constructible_v<T> && std::is_trivially_destructible_v<T> &&
    alignof(T) <= alignof(std::max_align_t);

/// Frees `block`, and returns a new one of that many bytes, which begins with the same `kept` bytes.
[[gnu::noinline]] inline void* reallocated(void* block, std::size_t kept, std::size_t bytes) {
    void* const next = ::operator new(bytes);
    prefer_huge_pages(next, bytes);
    if (kept > 0) std::memcpy(next, block, kept);
    ::operator delete(block);
    return next;
}

template <class T>
class Buffer {
public:
    Buffer() = default;
    explicit Buffer(std::size_t size, const T& value = T()) { resize(size, value); }
    Buffer(std::initializer_list<T> values) { append(values.begin(), values.size()); }
    Buffer(const Buffer& other) { append(other.begin_, other.size()); }
    Buffer(Buffer&& other) noexcept { swap(other); }
    Buffer& operator=(const Buffer& other) {
        if (this != &other) clear(), append(other.begin_, other.size());
        return *this;
    }
    Buffer& operator=(Buffer&& other) noexcept {
        Buffer(std::move(other)).swap(*this);
        return *this;
    }
    ~Buffer() { ::operator delete(begin_); }

    std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
    std::size_t capacity() const { return static_cast<std::size_t>(limit_ - begin_); }
    bool empty() const { return end_ == begin_; }

    T* data() { return begin_; }
    T* begin() { return begin_; }
    T* end() { return end_; }
    T& back() { return (*this)[size() - 1]; }
    T& operator[](std::size_t i) { return begin_[checked(i)]; }

    const T* data() const { return begin_; }
    const T* begin() const { return begin_; }
    const T* end() const { return end_; }
    const T& back() const { return (*this)[size() - 1]; }
    const T& operator[](std::size_t i) const { return begin_[checked(i)]; }

    void push_back(T value) {
        if (end_ == limit_) reserve(2 * size() + 1);
        ::new (end_++) T(value);
    }

    template <class... Arguments>
    T& emplace_back(Arguments... arguments) {
        push_back(T(arguments...));
        return back();
    }

    void pop_back() { --end_; }
    void clear() { end_ = begin_; }

    T* insert(T* at, T value) {
        const auto place = at - begin_;
        push_back(value);
        std::copy_backward(begin_ + place, end_ - 1, end_);
        return ::new (begin_ + place) T(value);
    }

    void erase(T* first, T* last) { end_ = std::copy(last, end_, first); }

    friend void erase_if(Buffer& buffer, auto is_unwanted) {
        T* kept = buffer.begin_;
        for (const T& value : buffer) {
            if (!is_unwanted(value)) *kept++ = value;
        }
        buffer.end_ = kept;
    }

    void append(const T* values, std::size_t count) {
        make_room(size() + count);
        for (std::size_t i = 0; i < count; ++i) ::new (end_++) T(values[i]);
    }

    void resize(std::size_t count, T value = T()) {
        make_room(count);
        for (std::size_t i = size(); i < count; ++i) ::new (begin_ + i) T(value);
        end_ = begin_ + count;
    }

    void assign(std::size_t count, T value) { clear(), resize(count, value); }

    void reserve(std::size_t count) {
        static_assert(is_plain<T>);
        if (count <= capacity()) return;
        const std::size_t kept = size();
        begin_ = static_cast<T*>(reallocated(begin_, kept * sizeof(T), count * sizeof(T)));
        end_ = begin_ + kept, limit_ = begin_ + count;
    }

    void swap(Buffer& other) noexcept {
        T *const begin = begin_, *const end = end_, *const limit = limit_;
        begin_ = other.begin_, end_ = other.end_, limit_ = other.limit_;
        other.begin_ = begin, other.end_ = end, other.limit_ = limit;
    }

private:
    void make_room(std::size_t count) {
        if (count > capacity()) reserve(std::max(count, 2 * size()));
    }

    std::size_t checked(std::size_t i) const {
#if defined(_GLIBCXX_ASSERTIONS)
        assert(i < size());
#endif
        return i;
    }

    T *begin_ = nullptr, *end_ = nullptr, *limit_ = nullptr;
};

}  // namespace ridgewalk::detail
