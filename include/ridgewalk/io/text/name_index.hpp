// Numbers the names in a file, in the order in which they first appear, by hashing with linear probing.
// Names come in series, such as x17 or flow[3,17]. The ten that differ only in their last digit share a slot
// and a block of numbers, so that the slots stay in the cache and a series is read in order.
#pragma once

#include <bit>
#include <cstring>

#include "../../core/random.hpp"
#include "../../core/support/buffer.hpp"
#include "../../problems/common/string_list.hpp"

namespace ridgewalk::detail {

class NameIndex {
public:
    std::size_t size() const { return names_.size(); }

    /// It is good until a name is added.
    std::string_view operator[](std::size_t k) const { return names_[k]; }

    template <class = void>
    std::optional<std::size_t> find(std::string_view text) const {
        const Name name(text);
        const std::uint32_t block = slots_[place_of(name, name.key())].block;
        const std::uint32_t number = block == vacant ? vacant : numbers_[base * block + name.digit];
        return number == vacant ? std::nullopt : std::optional<std::size_t>(number);
    }

    template <class = void>
    std::size_t find_or_add(std::string_view text) {
        const Name name(text);
        const std::uint64_t key = name.key();
        Slot& slot = slots_[place_of(name, key)];
        const std::size_t block = slot.block != vacant ? slot.block : add_series(slot, key, name.tail());
        std::uint32_t& number = numbers_[base * block + name.digit];
        if (number == vacant) number = names_.add(text);
        return number;
    }

private:
    static constexpr std::uint32_t vacant = UINT32_MAX;
    static constexpr std::size_t base = 10, longest_inline = 11;

    /// Its key and its tail are made as if its last digit were 0. They determine a series of names of up to
    /// `longest_inline` bytes, so most are found without a look at their text.
    struct Name {
        std::string_view text;
        std::size_t place = text.size() - 1,
                    digit = 0;  // of the last digit; without one, the place wraps around

        explicit Name(std::string_view name) : text(name) {
            while (place < text.size() && (text[place] < '0' || text[place] > '9')) --place;
            if (place < text.size()) digit = static_cast<std::size_t>(text[place] - '0');
        }

        template <class Word>
        [[gnu::always_inline]] std::uint64_t load(std::size_t at) const {
            Word word = 0;
            std::memcpy(&word, text.data() + at, sizeof word);
            const std::size_t byte =
                std::endian::native == std::endian::little ? place - at : at + sizeof word - 1 - place;
            return word - (byte < sizeof word ? std::uint64_t{digit} << 8 * byte : 0);
        }

        /// The length, and of a name that is longer than a word the last three bytes.
        [[gnu::always_inline]] std::uint32_t tail() const {
            const std::size_t n = text.size();
            const std::uint64_t end =
                n <= 8 ? 0 : load<std::uint16_t>(n - 3) << 8 | load<std::uint8_t>(n - 1);
            return static_cast<std::uint32_t>(end << 8 | std::min<std::size_t>(n, UINT8_MAX));
        }

        /// The last word may overlap the one before it.
        [[gnu::always_inline]] std::uint64_t key() const {
            const std::size_t n = text.size();
            if (n == 0) return 0;
            if (n < 4)
                return scramble(load<std::uint8_t>(0) << 16 | load<std::uint8_t>(n / 2) << 8 |
                                load<std::uint8_t>(n - 1));
            if (n <= 8) return scramble(load<std::uint32_t>(0) << 32 | load<std::uint32_t>(n - 4));
            if (n <= longest_inline) return scramble(load<std::uint64_t>(0) + tail() * golden_ratio);
            std::uint64_t key = n;
            for (std::size_t at = 0; at + 8 < n; at += 8) key = scramble(key ^ load<std::uint64_t>(at));
            return scramble(key ^ load<std::uint64_t>(n - 8));
        }

        bool is_in_series_of(std::string_view other) const {
            if (place >= text.size() || other.size() != text.size()) return other == text;
            return Name(other).place == place && other.starts_with(text.substr(0, place)) &&
                   other.ends_with(text.substr(place + 1));
        }
    };

    struct Slot {
        std::uint64_t key;
        std::uint32_t block, tail;
    };

    /// Where the name's series is, or would go.
    [[gnu::always_inline]] std::size_t place_of(const Name& name, std::uint64_t key) const {
        for (auto at = static_cast<std::size_t>(key);; ++at) {
            at &= slots_.size() - 1;
            const Slot& slot = slots_[at];
            if (slot.block == vacant) return at;
            if (slot.key == key &&
                (name.text.size() <= longest_inline ? slot.tail == name.tail()
                                                    : name.is_in_series_of(names_[founders_[slot.block]])))
                return at;
        }
    }

    /// For the name that is added next. Returns its block.
    template <class = void>
    [[gnu::noinline]] std::size_t add_series(Slot& place, std::uint64_t key, std::uint32_t tail) {
        place = {key, static_cast<std::uint32_t>(founders_.size()), tail};
        founders_.push_back(static_cast<std::uint32_t>(size()));
        numbers_.resize(numbers_.size() + base, vacant);
        if (2 * founders_.size() > slots_.size()) grow();
        return founders_.size() - 1;
    }

    template <class = void>
    void grow() {
        for (const Slot slot : std::exchange(slots_, Buffer<Slot>(2 * slots_.size(), {0, vacant, 0}))) {
            if (slot.block == vacant) continue;
            auto at = static_cast<std::size_t>(slot.key);
            while (slots_[at & (slots_.size() - 1)].block != vacant) ++at;
            slots_[at & (slots_.size() - 1)] = slot;
        }
    }

    StringList names_;
    Buffer<Slot> slots_ = Buffer<Slot>(16, {0, vacant, 0});  // a power of two, and at most half full
    Buffer<std::uint32_t> numbers_;                          // a block of `base` for each series
    Buffer<std::uint32_t> founders_;                         // the number of each one's first name
};

}  // namespace ridgewalk::detail
