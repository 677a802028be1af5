// A file, or standard input for "-", that is unpacked on the way if it is gzip, xz or bzip2.
#pragma once

#include <istream>
#include <memory>
#include <ridgewalk/io/text/tokenizer.hpp>
#include <string>

namespace cli {

class InputFile {
public:
    explicit InputFile(const std::string& name);

    ridgewalk::detail::Tokenizer& text() { return text_; }

private:
    ridgewalk::Source raw_;
    std::unique_ptr<std::streambuf> buffer_;
    std::istream stream_;
    ridgewalk::detail::Tokenizer text_;
};

}  // namespace cli
