// Where a reader gets its text: a file or an open stream.
// It carries the name that error messages give.
#pragma once

#include <cerrno>
#include <fstream>
#include <istream>
#include <system_error>

#include "../core/error.hpp"

namespace ridgewalk {
namespace detail {

/// A string or a `std::filesystem::path`, without the cost of including <filesystem>.
template <class P>
concept PathLike = std::convertible_to<const P&, std::string_view> || requires(const P& path) {
    { path.string() } -> std::same_as<std::string>;
};

}  // namespace detail

/// Every reader takes one: `read_qaplib("nug12.dat")`, `read_qaplib(std::cin)`, `read_qaplib({in, "name"})`.
class Source {
public:
    template <detail::PathLike Path>
    Source(const Path& path) {
        if constexpr (std::convertible_to<const Path&, std::string_view>) {
            name_ = std::string_view(path);
        } else {
            name_ = path.string();
        }
        file_ = std::make_unique<std::ifstream>(name_, std::ios::binary);
        if (!*file_) detail::fail(name_, ": cannot open the file: ", std::generic_category().message(errno));
        stream_ = file_.get();
    }

    Source(std::istream& stream, std::string name = "input") : name_(std::move(name)), stream_(&stream) {}

    const std::string& name() const { return name_; }
    std::istream& stream() const { return *stream_; }

private:
    std::string name_;
    std::unique_ptr<std::ifstream> file_;
    std::istream* stream_ = nullptr;
};

}  // namespace ridgewalk
