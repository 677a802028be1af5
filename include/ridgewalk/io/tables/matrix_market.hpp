// Matrix Market files, as SciPy, MATLAB and R write them: coordinate or array, of any symmetry.
// A stored triangle is mirrored, so every entry of the result counts where it stands. Repeats add up.
#pragma once

#include "entries.hpp"

namespace ridgewalk::detail {

struct MarketBanner {
    bool coordinate;
    bool pattern;
    int mirror;  // The factor on an entry's mirror image: 0 for a general matrix.
};

/// The "%%MatrixMarket" line among the coming ones, with any number of %, if there is one.
template <class = void>
[[gnu::cold]] std::optional<MarketBanner> find_market_banner(Tokenizer& in) {
    constexpr std::size_t lines_searched = 20;  // Every table pays for them, and a banner is at the top.
    for (const std::string& line : in.peek(lines_searched)) {
        std::string text = lowercase(trim(line));
        const bool standard = text.starts_with("%%matrixmarket");
        if (!text.starts_with('%')) continue;
        text.erase(0, text.find_first_not_of("% "));
        if (!standard && !text.starts_with("matrixmarket matrix")) continue;
        const auto says = [&](const char* word) { return text.find(word) != std::string::npos; };
        const bool known = (says("coordinate") || says("array")) && (says("general") || says("symmetric"));
        if (!known || says("complex")) {
            fail(in.name(), ": cannot use the Matrix Market type ",
                 excerpt(text.substr(std::size("matrixmarket") - 1)),
                 "; save a real matrix that is general or symmetric");
        }
        const int mirror = says("skew") ? -1 : says("symmetric") ? 1 : 0;
        return MarketBanner{says("coordinate"), says("pattern"), mirror};
    }
    return std::nullopt;
}

template <class = void>
Grid parse_matrix_market(Tokenizer& in) {
    const auto banner = find_market_banner(in);
    if (!banner) in.fail("the file does not begin with \"%%MatrixMarket\"; check the format");
    const auto [coordinate, pattern, mirror] = *banner;
    const char* const layout = coordinate ? "rows columns entries" : "rows columns";
    in.first_row(layout);
    in.expect_fields(coordinate ? 3 : 2, layout);
    const std::size_t rows = in.whole(0, 0, max_sparse_size, "the number of rows");
    const std::size_t columns = in.whole(1, 0, max_sparse_size, "the number of columns");
    if (mirror != 0 && rows != columns) in.fail("a symmetric matrix cannot be ", rows, " by ", columns);

    // An array goes column after column, each from its diagonal down if the matrix has a symmetry.
    const std::size_t skipped = mirror < 0 ? 1 : 0;
    const std::size_t stored = mirror == 0 ? rows * columns : rows * (rows + 1) / 2 - skipped * rows;
    const std::size_t count = coordinate ? in.whole(2, 0, max_entries, "the number of entries") : stored;
    Entries entries(in, rows, columns, count, 1, coordinate ? Repeats::add : Repeats::refuse);
    for (std::size_t k = 0, i = skipped, j = 0; k < count; ++k) {
        if (!in.next_row()) in.fail_short(k, count, "entries");
        if (coordinate) {
            pattern ? in.expect_fields(2, "i j") : in.expect_fields(3, "i j value");
            i = in.index(0, rows, 1);
            j = in.index(1, columns, 1);
        } else {
            in.expect_fields(1, "value");
        }
        const Scalar value = coordinate && pattern ? scalar_one : in.value(in.size() - 1);
        entries.add(i, j, value);
        if (mirror != 0 && i != j)
            entries.add(j, i, {mirror * value.real, mirror * value.integer, value.whole});
        if (coordinate || ++i < rows) continue;
        ++j;
        i = mirror == 0 ? 0 : j + skipped;
    }
    Grid grid = entries.finish();
    in.expect_end("the last entry");
    return grid;
}

}  // namespace ridgewalk::detail
