// Numbers the names in a file, in the order in which they first appear, by hashing with linear probing.
#pragma once

#include <cstring>

#include "../../core/random.hpp"
#include "../../problems/common/string_list.hpp"

namespace ridgewalk::detail {

class NameIndex {
public:
    std::size_t size() const { return names_.size(); }

    /// It is good until a name is added.
    std::string_view operator[](std::size_t k) const { return names_[k]; }

    std::optional<std::size_t> find(std::string_view name) const {
        const Slot& slot = slots_[place_of(name, key_of(name))];
        return slot.number == vacant ? std::nullopt : std::optional<std::size_t>(slot.number);
    }

    template <class = void>
    std::size_t find_or_add(std::string_view name) {
        const std::uint64_t key = key_of(name);
        Slot& slot = slots_[place_of(name, key)];
        if (slot.number != vacant) return slot.number;
        slot = {key, names_.add(name), tail_of(name)};
        if (2 * size() > slots_.size()) grow();
        return size() - 1;
    }

private:
    static constexpr std::uint32_t vacant = UINT32_MAX;
    static constexpr std::size_t longest_inline = 11;

    /// Key and tail determine a name of up to `longest_inline` bytes, so most are found without a look at
    /// their text.
    struct Slot {
        std::uint64_t key = 0;
        std::uint32_t number = vacant, tail = 0;
    };

    template <class Word>
    static std::uint64_t load(const char* at) {
        Word word = 0;
        std::memcpy(&word, at, sizeof word);
        return word;
    }

    /// The length, and of a name that is longer than a word the last three bytes.
    static std::uint32_t tail_of(std::string_view name) {
        const auto length = static_cast<std::uint32_t>(std::min<std::size_t>(name.size(), UINT8_MAX));
        if (name.size() <= 8) return length;
        const char* const last = name.data() + name.size() - 3;
        return static_cast<std::uint32_t>(load<std::uint16_t>(last) << 16 | load<std::uint8_t>(last + 2)
                                                                                << 8) |
               length;
    }

    /// The last word may overlap the one before it.
    static std::uint64_t key_of(std::string_view name) {
        const char* const text = name.data();
        const std::size_t n = name.size();
        if (n == 0) return 0;
        if (n < 4)
            return scramble(load<std::uint8_t>(text) << 16 | load<std::uint8_t>(text + n / 2) << 8 |
                            load<std::uint8_t>(text + n - 1));
        if (n <= 8) return scramble(load<std::uint32_t>(text) << 32 | load<std::uint32_t>(text + n - 4));
        if (n <= longest_inline) return scramble(load<std::uint64_t>(text) + tail_of(name) * golden_ratio);
        std::uint64_t key = n;
        for (std::size_t at = 0; at + 8 < n; at += 8) key = scramble(key ^ load<std::uint64_t>(text + at));
        return scramble(key ^ load<std::uint64_t>(text + n - 8));
    }

    /// Where the name is, or would go.
    std::size_t place_of(std::string_view name, std::uint64_t key) const {
        for (auto at = static_cast<std::size_t>(key);; ++at) {
            at &= slots_.size() - 1;
            const Slot& slot = slots_[at];
            if (slot.number == vacant) return at;
            if (slot.key == key &&
                (name.size() <= longest_inline ? slot.tail == tail_of(name) : names_[slot.number] == name))
                return at;
        }
    }

    template <class = void>
    [[gnu::noinline]] void grow() {
        for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
            if (slot.number == vacant) continue;
            auto at = static_cast<std::size_t>(slot.key);
            while (slots_[at & (slots_.size() - 1)].number != vacant) ++at;
            slots_[at & (slots_.size() - 1)] = slot;
        }
    }

    StringList names_;
    std::vector<Slot> slots_ = std::vector<Slot>(16);  // a power of two, and at most half full
};

}  // namespace ridgewalk::detail
