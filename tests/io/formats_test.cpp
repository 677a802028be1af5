// What each format means, that its files may be saved in any ordinary way, and that bad ones are refused.
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

#include "../support/catch.hpp"
#include "samples.hpp"

using namespace ridgewalk;
using detail::concat;

namespace {

using Reader = Values (*)(Source);
using Rows = std::vector<std::vector<double>>;

Values qaplib(Source s) { return all_values(read_qaplib(std::move(s))); }
Values orlib(Source s) { return all_values(read_orlib(std::move(s))); }
Values biqmac(Source s) { return all_values(read_biqmac(std::move(s))); }
Values qbsolv(Source s) { return all_values(read_qbsolv(std::move(s))); }
Values coo(Source s) { return all_values(read_coo(std::move(s))); }
Values maxcut(Source s) { return all_values(read_maxcut(std::move(s))); }
Values mdplib(Source s) { return all_values(read_mdplib(std::move(s))); }
Values matrix(Source s) { return all_values(read_matrix(std::move(s), Sense::maximize)); }

Values solution(Source source) {
    const Permutation p = read_qaplib_solution(std::move(source), 3).permutation;
    return {p.begin(), p.end()};
}

struct Sample {
    Reader read;
    std::string text;
    Values values;
};

/// The values of the cut of a triangle with weights 5 (1-2), 7 (1-3) and -2 (2-3), which is also a BQP.
const Values cuts{0, 12, 3, 5, 5, 3, 12, 0};

const std::vector<Sample> samples{
    {qaplib, "2\n1 2\n3 4\n5 6\n7 -8\n", {6, 44}},
    {maxcut, "3 3\n1 2 5\n1 3 7\n2 3 -2\n", cuts},
    {orlib, "3 6\n1 1 12\n2 2 3\n3 3 5\n1 2 -5\n3 1 -7\n2 3 2\n", cuts},
    {orlib, "1\n3 6\n1 1 12\n2 2 3\n3 3 5\n1 2 -5\n3 1 -7\n2 3 2\n", cuts},
    {biqmac, "3 6\n1 1 12\n2 2 3\n3 3 5\n1 2 -5\n1 3 -7\n2 3 2\n", cuts},
    {qbsolv, "p qubo 0 3 3 3\n0 0 12\n1 1 3\n2 2 5\nc couplers\n0 1 -10\n0 2 -14\n1 2 4\n", cuts},
    {coo, "0 0 12\n1 1 3\n2 2 5\n0 1 -4\n1 0 -6\n0 2 -14\n1 2 4\n", cuts},
    {coo, "# vartype=SPIN\n0 0 1\n0 1 5\n", {4, -4, -6, 6}},
    {matrix, "12 -10 -7\n0 3 1\n-7 3 5\n", cuts},
    {matrix, "12,-10,-7\n0,3,1\n-7,3,5\n", cuts},
    {matrix,
     "%%MatrixMarket matrix coordinate integer symmetric\n3 3 6\n1 1 12\n2 2 3\n3 3 5\n2 1 -5\n3 1 -7\n3 2 "
     "2\n",
     cuts},
    {mdplib, "3 2\n0 1 5\n0 2 7\n1 2 -2\n", {5, 7, -2}},
    {solution, "3 40\n2 3 1\n", {1, 2, 0}},
};

std::string replaced(const std::string& text, char from, const std::string& to) {
    std::string result;
    for (const char c : text) result += c == from ? to : std::string(1, c);
    return result;
}

/// Each run of digits on a line of numbers, between `before` and `after`. Negative numbers get no prefix.
std::string respelled(const std::string& text, const std::string& before, const std::string& after) {
    std::string result;
    for (std::size_t k = 0; k < text.size(); ++k) {
        const char previous = k == 0 ? '\n' : text[k - 1];
        const bool digit = detail::is_digit(text[k]);
        if (digit && !detail::is_digit(previous) && previous != '-') result += before;
        result += text[k];
        if (digit && !detail::is_digit(text[k + 1])) result += after;
    }
    return result;
}

std::string widened(const std::string& text, std::size_t bytes, bool big_endian) {
    const std::string zeros(bytes - 1, '\0');
    std::string result;
    for (const char c : text) result += big_endian ? zeros + c : c + zeros;
    return result;
}

std::vector<std::string> resavings(const std::string& text) {
    using namespace std::string_literals;
    return {"\xef\xbb\xbf" + text,
            "\xff\xfe" + widened(replaced(text, '\n', "\r\n"), 2, false),
            "\xfe\xff" + widened(text, 2, true),
            widened(text, 2, false),
            "\xff\xfe\0\0"s + widened(text, 4, false),
            replaced(text, '\n', "\r\n"),
            replaced(text, '\n', "\r"),
            "\n\n" + replaced(text, '\n', " \t\n\n"),
            replaced(text, '\n', "\n# a comment, 1 2 3\n"),
            replaced(text, '\n', " # a remark\n"),
            "Measured in May 2024\n" + text,
            replaced(text, ' ', "\t"),
            replaced(text, ' ', "\xc2\xa0"),
            replaced(text, '-', "\xe2\x88\x92"),
            respelled(text, "+", ""),
            respelled(text, "", "0.0e-01"),
            text.substr(0, text.size() - 1)};
}

void check_refused(Reader read, const std::string& text, const std::string& place, const std::string& cause) {
    CAPTURE(text);
    CHECK_THROWS_WITH(read(Text(text)), mentions(place) && mentions(cause));
}

Rows rows_of(const std::string& text) { return read_table(Text(text)).rows; }

}  // namespace

TEST_CASE("each format gives the values that its file describes", "[io]") {
    for (const auto& [read, text, values] : samples) {
        CAPTURE(text);
        CHECK(read(Text(text)) == values);
    }
}

TEST_CASE("one problem has one optimum in every format", "[io]") {
    const std::string negated = "3 6\n1 1 -12\n2 2 -3\n3 3 -5\n1 2 5\n1 3 7\n2 3 -2\n";
    CHECK(optimum(read_maxcut(Text(samples[1].text))) == 12);
    CHECK(optimum(read_orlib(Text(samples[2].text))) == 12);
    CHECK(optimum(read_biqmac(Text(negated))) == -12);
    CHECK(optimum(read_qbsolv(Text(samples[5].text), Sense::maximize)) == 12);
    CHECK(optimum(read_coo(Text(samples[6].text), Sense::maximize)) == 12);
    CHECK(optimum(read_matrix(Text(samples[8].text), Sense::maximize)) == 12);
    CHECK(read_qbsolv(Text(samples[5].text)).sense() == Sense::minimize);
    CHECK(read_coo(Text(samples[6].text)).sense() == Sense::minimize);
}

TEST_CASE("a file saved in another way gives the same problem", "[io]") {
    for (const auto& [read, text, values] : samples) {
        for (const std::string& resaved : resavings(text)) {
            CAPTURE(resaved);
            CHECK(read(Text(resaved)) == values);
        }
    }
}

TEST_CASE("a chunk may end anywhere in a line or a line end", "[io]") {
    for (std::size_t padding = (1 << 16) - 30; padding < (1 << 16) + 2; ++padding) {
        const std::string comment = std::string(padding, '#') + "\r\n";
        CHECK(maxcut(Text(comment + "3 3\r\n1 2 5\r\n1 3 7\r\n2 3 -2\r\n")) == cuts);
        CHECK_THROWS_WITH(maxcut(Text(comment + "3 3\r\n1 2 5\r\n1 4 7\r\n")), mentions("sample:4:"));
    }
}

TEST_CASE("numbers are read as the nearest double, and whole ones exactly", "[io]") {
    Random random(1);
    for (int k = 0; k < 20'000; ++k) {
        const auto exponent = static_cast<int>(random.below(k % 2 == 0 ? 10 : 600)) - (k % 2 == 0 ? 5 : 320);
        const std::string text =
            concat(random.below(1000), '.', random.bits() >> random.below(64), 'e', exponent);
        if (detail::parse_scalar(text)->real != std::strtod(text.c_str(), nullptr)) FAIL(text);
    }
    CHECK(read_coo(Text("0 0 9007199254740993\n")).evaluate(BitString(1, 1)) == 9007199254740993);
    CHECK(detail::parse_scalar("9.223372036854775807e18")->integer == 9223372036854775807);
    CHECK_FALSE(detail::parse_scalar("9223372036854775808")->whole);
    for (const char* bad : {"", "-", ".", "1e", "e1", "1.2.3", "--1", "0x10", "1e999", "1_000"}) {
        CHECK_FALSE(detail::parse_scalar(bad));
    }
}

TEST_CASE("real values are read when they are asked for", "[io]") {
    CHECK(all_values(read_qaplib<double>(Text("1\n0.5\n3\n"))) == Values{1.5});
    CHECK(all_values(read_orlib<double>(Text("2 2\n1 1 -0.4\n1 2 0.25\n"))) == Values{0, -0.4, 0, 0.1});
}

TEST_CASE("the order of the entries does not matter, in a list or in a matrix", "[io]") {
    const std::size_t n = 40;
    const double density = GENERATE(0.05, 0.9);
    Random random(2);
    std::vector<std::string> lines;
    std::vector<Term<std::int64_t>> terms;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = i; j < n; ++j) {
            if (!random.chance(density)) continue;
            const auto q = static_cast<std::int64_t>(random.bits() >> (24 + random.below(40))) - 50;
            lines.push_back(concat(j + 1, ' ', i + 1, ' ', q, '\n'));
            terms.push_back({i, j, i == j ? q : 2 * q});
        }
    }
    lines.push_back(lines[3]);
    random.shuffle(lines);
    const BQP read =
        read_orlib(Text(std::accumulate(lines.begin(), lines.end(), concat(n, ' ', lines.size(), '\n'))));
    const BQP expected = BQP::from_terms(n, terms);
    for (int k = 0; k < 20; ++k) {
        const BitString x = random_solution(expected, random);
        CHECK(read.evaluate(x) == expected.evaluate(x));
    }
}

TEST_CASE("sizes 0 and 1, and a million variables with three entries", "[io]") {
    CHECK(qaplib(Text("0\n")) == Values{0});
    CHECK(qaplib(Text("1 3 4\n")) == Values{12});
    CHECK(orlib(Text("0 0\n")) == Values{0});
    CHECK(mdplib(Text("0 0\n")) == Values{0});
    CHECK(mdplib(Text("1 1\n")) == Values{0});
    CHECK(matrix(Text("-3\n")) == Values{0, -3});
    const BQP large = read_orlib(Text("1000000 3\n1 1 5\n1 1000000 2\n7 7 -1\n"));
    CHECK(large.evaluate(BitString(1'000'000).set()) == 8);
}

TEST_CASE("an OR-Library file may hold several instances", "[io]") {
    const std::string text = "2\n1 1\n1 1 4\n2 1\n1 2 3\n";
    CHECK(all_values(read_orlib(Text(text))) == Values{0, 4});
    CHECK(all_values(read_orlib(Text(text), 2)) == Values{0, 0, 0, 6});
    CHECK_THROWS_WITH(read_orlib(Text(text), 3), mentions("choose from 1 to 2"));
}

TEST_CASE("tables as NumPy, pandas, R and spreadsheets save them", "[io]") {
    const Rows rows{{0, 1.5}, {-2, 4}};
    const std::vector<std::string> none, names{"a", "b c"};
    const std::vector<std::pair<std::string, std::vector<std::string>>> tables{
        {"0.000000000000000000e+00 1.500000000000000000e+00\n-2.0e+00 4.0e+00\n", none},
        {"# a, b c\n0,1.5\n-2,4\n", none},
        {"a,b c\n0,1.5\n-2,4\n", names},
        {",a,b c\na,0,1.5\nb c,-2,4\n", names},
        {",0,1\n0,0,1.5\n1,-2,4\n", {"0", "1"}},
        {"\"\",\"V1\",\"V2\"\n\"1\",0,1.5\n\"2\",-2,4\n", {"1", "2"}},
        {"\"a\" \"b c\"\n\"a\" 0 1.5\n\"b c\" -2 4\n", names},
        {"\"\";\"a\";\"b c\"\n\"a\";0;1,5\n\"b c\";-2;4\n", names},
        {"Distances;;\n;;\n;a;b c\na;0;1,5\nb c;-2;4\n;;\n", names},
        {"sep=;\n0;1,5\n-2;4\n", none},
        {"a\t0\t1,5\nb c\t-2\t4\n", names},
        {"\"x, \"\"y\"\"\",0,1.5\n=z,-2,4\n", {"x, \"y\"", "=z"}},
        {"%%MatrixMarket matrix array real general\n% by columns\n2 2\n0\n-2\n1.5\n4\n", none},
        {"%%MatrixMarket matrix coordinate real general\n2 2 3\n2 2 4\n1 2 1.5\n2 1 -2\n", none},
    };
    for (const auto& [text, labels] : tables) {
        CAPTURE(text);
        const Table<> table = read_table(Text(text));
        CHECK(table.rows == rows);
        CHECK(table.labels == labels);
    }
    CHECK(rows_of("%%MatrixMarket matrix array real skew-symmetric\n2 2\n3\n") == Rows{{0, -3}, {3, 0}});
    CHECK(rows_of("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n") ==
          Rows{{0, 1}, {1, 0}});
    CHECK(matrix(Text("0,1\n5,2\n0,7\n")) == Values{0, 5, 7, 14});
}

TEST_CASE("tables make a QAP, an MDP and an MDP of points", "[io]") {
    CHECK(all_values(BasicQAP<double>(rows_of("1,2\n3,4\n"), rows_of("5;6\n7;-8\n"))) == samples[0].values);
    CHECK(all_values(MDP(rows_of("0,5,7\n5,0,-2\n7,-2,0\n"), 2)) == Values{5, 7, -2});
    CHECK(all_values(MDP::from_points(rows_of("name,x,y\na,0,0\nb,3,4\nc,3,0\n"), 2)) == Values{5, 3, 4});
}

TEST_CASE("a file cut short or with extra data is refused", "[io]") {
    for (const auto& [read, text, values] : samples) {
        if (read == coo) continue;  // It has no header to disagree with.
        const std::size_t last_line = text.rfind('\n', text.size() - 2) + 1;
        CAPTURE(text);
        CHECK_THROWS_AS(read(Text(text.substr(0, last_line))), Error);
        CHECK_THROWS_AS(read(Text(text + "1 2 9\n")), Error);
        CHECK_THROWS_AS(read(Text("")), Error);
    }
    check_refused(qaplib, "2\n1 2\n3 4\n5 6\n", "sample:4:", "ends after 6 of 8");
    check_refused(qaplib, "2\n1 2\n3 4\n5 6\n7 8\n8\n", "sample:6:", "extra data \"8\"");
    check_refused(maxcut, "3 1\n1 2 5\n1 3 7\n", "sample:3:", "extra data \"1 3 7\"");
    check_refused(coo, "0 0 1\n0 1\n", "sample:2:", "expected \"i j value\"");
    check_refused(mdplib, "3 2\n0 1 5\n0 2 7\n", "sample:3:", "2 of 3 pairs");
    check_refused(matrix, "1,2,3\n4,5\n6,7,8\n", "sample:2:", "has 2 cells");
}

TEST_CASE("a bad value is refused with its line and a fix", "[io]") {
    check_refused(orlib, "2 1\n0 1 4\n", "sample:2:", "from 1 to 2, not \"0\"");
    check_refused(qbsolv, "p qubo 0 2 0 1\n0 2 4\n", "sample:2:", "from 0 to 1, not \"2\"");
    check_refused(coo, "0 1.5 4\n", "sample:1:", "not \"1.5\"");
    check_refused(qaplib, "1\nnan\n2\n", "sample:2:", "\"nan\" is not a finite number");
    check_refused(mdplib, "2 1\n0 1 -inf\n", "sample:2:", "\"-inf\" is not a finite number");
    check_refused(matrix, "1,2\nNA,4\n", "sample:2:", "\"NA\" is not a finite number");
    check_refused(matrix, "1,2,3\n4,,6\n7,8,9\n", "sample:2:", "empty");
    check_refused(matrix, "1\t2,000\n3\t4\n", "sample:1:", "decimals or thousands");
    check_refused(matrix, "1;2\n3;4.000\n", "sample:2:", "decimals or thousands");
    check_refused(matrix, ",a,b\nb,1,2\na,3,4\n", "sample:", "different orders");
    check_refused(orlib, "2 1\n\n1 2 0.5\n", "sample:3:", "<double>");
    check_refused(orlib, "2 2\n1 2 4\n2 1 5\n", "sample:3:", "twice, as 4 and as 5");
    check_refused(orlib, "99 2\n1 2 4\n2 1 5\n", "sample:3:", "twice, as 4 and as 5");
    check_refused(maxcut, "2 2\n1 2 4\n2 1 4\n", "sample:3:", "twice");
    check_refused(mdplib, "2 3\n0 1 1\n", "sample:1:", "subset size");
    check_refused(mdplib, "2\n0 1 1\n", "sample:1:", "how many elements");
    check_refused(coo, "# vartype=INTEGER\n0 0 1\n", "sample:", "BINARY or SPIN");
    check_refused(qaplib, "2\n0 4294967296\n4294967296 0\n0 4294967296\n4294967296 0\n",
                  "sample:", "overflow");
    check_refused(orlib, std::string("PK\3\4\0\0", 6), "sample:", "not a text file");
    check_refused(solution, "3 40\n2 3 2\n", "sample:2:", "2 appears twice");
    check_refused(solution, "3 40\n2 3 4\n", "sample:2:", "4 is not one of the 3 indices");
}

TEST_CASE("a header that claims too much is refused without allocating it", "[io]") {
    check_refused(qaplib, "20001\n", "sample:1:", "from 0 to 20000");
    check_refused(qaplib, "20000\n1 2 3 4\n", "sample:2:", "4 of 800000000");
    check_refused(maxcut, "100000001 1\n", "sample:1:", "from 0 to 100000000");
    check_refused(orlib, "100000000 9000000000000000000\n1 2 3\n", "sample:2:", "ends after 1 of");
    check_refused(mdplib, "100000 5\n0 1 2\n", "sample:2:", "1 of 4999950000");
    check_refused(matrix, "%%MatrixMarket matrix array real general\n9999999 9999999\n1\n",
                  "sample:3:", "ends");
    CHECK_THROWS_WITH(rows_of("%%MatrixMarket matrix coordinate real general\n90000 90000 0\n"),
                      mentions("limit"));
}

TEST_CASE("a path that is not a file is refused", "[io]") {
    CHECK_THROWS_WITH(read_qaplib("no/such/file.dat"), mentions("no/such/file.dat: cannot open"));
    CHECK_THROWS_WITH(read_qaplib(std::filesystem::current_path()), mentions("folder"));
}

TEST_CASE("a solution file reads back as it was written", "[io]") {
    std::ostringstream out;
    write_qaplib_solution(out, {2, 0, 1}, std::int64_t{5'000'000'000});
    CHECK(out.str() == "3 5000000000\n 3 1 2\n");
    const auto [permutation, cost] = read_qaplib_solution(Text(out.str()), 3);
    CHECK(permutation == Permutation{2, 0, 1});
    CHECK(cost == 5'000'000'000);
    CHECK_FALSE(read_qaplib_solution(Text("2 0 1"), 3).cost);
}
