// A file, or standard input for "-", that is unpacked on the way if it is gzip, xz or bzip2.
#pragma once

#include <functional>
#include <istream>
#include <memory>
#include <ridgewalk/io/text/tokenizer.hpp>
#include <string>

namespace cli {

/// Gives the text of the file with this name.
using Opener = std::function<std::unique_ptr<std::streambuf>(const std::string&)>;

/// The program that packed a file which begins so, or nothing.
std::string_view packer_of(std::string_view head);

/// Refuses a file of which `packed` bytes have given too many.
void check_unpacked_size(const std::string& name, const std::string& packer, std::int64_t packed,
                         std::int64_t unpacked);

std::unique_ptr<std::streambuf> open_unpacked(const std::string& name);

class InputFile {
public:
    explicit InputFile(const std::string& name, const Opener& open = open_unpacked);

    ridgewalk::detail::Tokenizer& text() { return text_; }

private:
    std::unique_ptr<std::streambuf> buffer_;
    std::istream stream_;
    ridgewalk::detail::Tokenizer text_;
};

}  // namespace cli
