// Compares unpacked text with the CRC-32 and the length that end a gzip file, which libarchive does not.
#pragma once

#include <ridgewalk/core/platform.hpp>

namespace cli {

class GzipCheck {
public:
    void add_packed(std::string_view bytes) {
        const std::size_t kept = std::min(tail_.size(), magic.size() - 1);
        tail_ += bytes;
        for (auto at = tail_.size() - bytes.size() - kept; (at = tail_.find(magic, at)) != std::string::npos;
             ++at)
            ++members_;
        tail_.erase(0, tail_.size() - std::min(tail_.size(), trailer_size));
    }

    void add_text(std::string_view text) {
        static constexpr auto table = [] {
            std::array<std::uint32_t, 256> remainders{};
            for (std::uint32_t k = 0; k < remainders.size(); ++k) {
                remainders[k] = k;
                for (int bit = 0; bit < 8; ++bit)
                    remainders[k] = remainders[k] >> 1 ^ (remainders[k] % 2 * polynomial);
            }
            return remainders;
        }();
        for (const char c : text) crc_ = crc_ >> 8 ^ table[(crc_ ^ static_cast<unsigned char>(c)) & 0xff];
        length_ += static_cast<std::uint32_t>(text.size());
    }

    /// The end of a file of several members, or of one that is padded with zeros, says nothing of the whole.
    bool shows_damage() const {
        std::uint64_t trailer = 0;
        for (std::size_t k = tail_.size(); k-- > 0;)
            trailer = trailer << 8 | static_cast<unsigned char>(tail_[k]);
        const bool has_length = trailer >> 32 == length_;
        return has_length ? static_cast<std::uint32_t>(trailer) != ~crc_
                          : members_ == 1 && trailer >> 32 != 0;
    }

private:
    static constexpr std::string_view magic = "\x1f\x8b\x08";
    static constexpr std::size_t trailer_size = 8;
    static constexpr std::uint32_t polynomial = 0xedb88320;

    std::string tail_;
    std::size_t members_ = 0;  // or more, since packed data may hold the same three bytes
    std::uint32_t crc_ = ~0U, length_ = 0;
};

}  // namespace cli
