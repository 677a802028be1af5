#include "input_file.hpp"

#include <exception>
#include <iostream>

#include "../output/text.hpp"
#include "gzip_check.hpp"

#if defined(RIDGEWALK_HAS_LIBARCHIVE)
#include <archive.h>
#endif

namespace cli {
namespace {

constexpr std::size_t block_size = 1 << 16;
constexpr const char* standard_input = "standard input";

/// The next bytes of a source, which are none at its end.
std::string_view read_block(const ridgewalk::Source& source, std::string& block) {
    block.resize(block_size);
    errno = 0;
    source.stream().read(block.data(), block_size);
    if (source.stream().bad() || errno == EISDIR) fail(source.name(), ": cannot be read; is it a folder?");
    block.resize(static_cast<std::size_t>(source.stream().gcount()));
    return block;
}

#if defined(RIDGEWALK_HAS_LIBARCHIVE)

class Unpacker {
public:
    /// `head` has been read from the source already.
    Unpacker(const ridgewalk::Source& source, std::string head)
        : source_(source), packed_(std::move(head)), packer_(packer_of(packed_)) {
        if (packer_ == "gzip") archive_read_support_filter_gzip(archive_.get()), gzip_.emplace();
        if (packer_ == "xz") archive_read_support_filter_xz(archive_.get());
        if (packer_ == "bzip2") archive_read_support_filter_bzip2(archive_.get());
        archive_read_support_format_raw(archive_.get());
        archive_read_support_format_empty(archive_.get());
        check(archive_read_open(archive_.get(), this, nullptr, supply, nullptr));
        archive_entry* entry = nullptr;
        is_empty_ = check(archive_read_next_header(archive_.get(), &entry)) == ARCHIVE_EOF;
    }

    /// Replaces a block with the next one of the text.
    void read(std::string& block) {
        block.resize(block_size);
        block.resize(is_empty_ ? 0
                               : static_cast<std::size_t>(
                                     check(archive_read_data(archive_.get(), block.data(), block_size))));
        if (gzip_) gzip_->add_text(block);
        if (gzip_ && block.empty() && gzip_->shows_damage()) fail_damaged("the checksum is wrong");
        check_unpacked_size(source_.name(), std::string(packer_), archive_filter_bytes(archive_.get(), -1),
                            archive_filter_bytes(archive_.get(), 0));
    }

private:
    /// No exception may pass through libarchive.
    static la_ssize_t supply(archive* /*archive*/, void* unpacker, const void** bytes) {
        Unpacker& self = *static_cast<Unpacker*>(unpacker);
        try {
            if (std::exchange(self.has_begun_, true)) read_block(self.source_, self.packed_);
            if (self.gzip_) self.gzip_->add_packed(self.packed_);
        } catch (const std::exception&) {
            return ARCHIVE_FATAL;
        }
        *bytes = self.packed_.data();
        return static_cast<la_ssize_t>(self.packed_.size());
    }

    la_ssize_t check(la_ssize_t result) const {
        if (result >= 0) return result;
        const char* const reason = archive_error_string(archive_.get());
        fail_damaged(reason ? reason : "it cannot be read");
    }

    [[noreturn]] void fail_damaged(std::string_view reason) const {
        fail(source_.name(), ": this ", packer_, " file is damaged or cut short: ", reason);
    }

    const ridgewalk::Source& source_;
    std::string packed_;
    std::string_view packer_;
    std::optional<GzipCheck> gzip_;
    bool has_begun_ = false, is_empty_ = false;
    std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
};

#else

struct Unpacker {
    Unpacker(const ridgewalk::Source& source, const std::string& head) {
        fail(source.name(),
             ": the file is packed, and this ridgewalk was built without libarchive; unpack it with ",
             packer_of(head), " -d, or install libarchive (Debian's libarchive-dev) and build again");
    }

    void read(std::string& /*block*/) {}
};

#endif

class UnpackingBuffer final : public std::streambuf {
public:
    explicit UnpackingBuffer(ridgewalk::Source source) : source_(std::move(source)) {}

private:
    int_type underflow() override {
        if (!unpacker_) read_block(source_, block_);
        if (!std::exchange(has_begun_, true) && !packer_of(block_).empty())
            unpacker_.emplace(source_, block_);
        if (unpacker_) unpacker_->read(block_);
        setg(block_.data(), block_.data(), block_.data() + block_.size());
        return block_.empty() ? traits_type::eof() : traits_type::to_int_type(block_.front());
    }

    ridgewalk::Source source_;
    std::string block_;
    bool has_begun_ = false;
    std::optional<Unpacker> unpacker_;
};

}  // namespace

std::string_view packer_of(std::string_view head) {
    if (head.starts_with("\x1f\x8b")) return "gzip";
    if (head.starts_with("\xfd\x37zXZ")) return "xz";
    const bool is_bzip2 =
        head.starts_with("BZh") && head.size() > 9 && (head.substr(4, 6) == "1AY&SY" || head[4] == '\x17');
    return is_bzip2 ? "bzip2" : "";
}

void check_unpacked_size(const std::string& name, const std::string& packer, std::int64_t packed,
                         std::int64_t unpacked) {
    // Models shrink up to some 50 times. A small file that fills the memory shrinks a thousand times or more.
    constexpr std::int64_t free_bytes = 20'000'000, most_growth = 200;
    if (unpacked > free_bytes + most_growth * packed) {
        fail(name, ": the file unpacks to more than the limit of ", free_bytes / 1'000'000, " MB plus ",
             most_growth, " times its size; if that is right, unpack it with ", packer, " -d");
    }
}

std::unique_ptr<std::streambuf> open_unpacked(const std::string& name) {
    return std::make_unique<UnpackingBuffer>(name == "-" ? ridgewalk::Source(std::cin, standard_input)
                                                         : ridgewalk::Source(name));
}

InputFile::InputFile(const std::string& name, const Opener& open)
    : buffer_(open(name)), stream_(buffer_.get()), text_({stream_, name == "-" ? standard_input : name}) {
    stream_.exceptions(std::ios::badbit);  // so that the buffer's errors come through
}

}  // namespace cli
