// Continuous variables, derived bounds and wide ranges, against the same models in plain loops.
#include <algorithm>
#include <cmath>
#include <string>

#include "points.hpp"

using namespace ridgewalk;
using detail::concat;

namespace {

/// The points of two integers from 0 to 3 for which `value` gives something.
std::map<Point, double> points_where(auto value) {
    std::map<Point, double> points;
    for (int a = 0; a <= 3; ++a) {
        for (int b = 0; b <= 3; ++b) {
            if (const std::optional<double> found = value(a, b)) points[{a, b}] = *found;
        }
    }
    return points;
}

std::optional<double> only_if(bool holds, double value) {
    return holds ? std::optional(value) : std::nullopt;
}

void check_model(const std::string& text, auto value) {
    CAPTURE(text);
    const auto found = lp_points(text + "\n a <= 3\n b <= 3\ngeneral\n a b\nend", {"a", "b"}),
               expected = points_where(value);
    REQUIRE(found.size() == expected.size());
    for (const auto& [point, objective] : expected) CHECK(found.at(point) == Approx(objective).margin(1e-12));
}

BitString bits_of(const NamedModel<double>& model, const Point& point) {
    BitString x(model.problem.size());
    for (std::size_t k = 0; k < point.size(); ++k) model.variables[k].assign(x, point[k]);
    return x;
}

double least_of(const std::map<Point, double>& points) {
    double least = 1e300;
    for (const auto& [point, value] : points) least = std::min(least, value);
    return least;
}

}  // namespace

TEST_CASE("a continuous variable that an equation defines is replaced by it", "[io]") {
    check_model("max\n z\nst\n 3 z - a - 2 b = 1\n z + a <= 4\nbounds\n z <= 2", [](int a, int b) {
        return only_if(1 + a + 2 * b <= 6 && 1 + 4 * a + 2 * b <= 12, (1 + a + 2 * b) / 3.0);
    });
    check_model("min\n w + [ 2 w * z + 4 a * z ] / 2\nst\n w - z - b = -2\n z - 0.1 a = 0.2\nbounds",
                [](int a, int b) {
                    const double z = 0.2 + 0.1 * a, w = z + b - 2;
                    return only_if(b >= 2, w + w * z + 2 * a * z);
                });
    check_model("min\n a + 2 c\nst\n c + b >= 2\nbounds\n c = 0.5",
                [](int a, int b) { return only_if(b >= 2, a + 1); });
}

TEST_CASE("a continuous variable of one row is its slack, or is pressed against it", "[io]") {
    check_model("min\n a\nst\n a + b + 2 s - t = 4\nbounds\n s <= 0.5\n t <= 1",
                [](int a, int b) { return only_if(a + b >= 3 && a + b <= 5, a); });
    check_model("min\n a\nst\n a - b + s >= 2\nbounds\n s <= 1.5",
                [](int a, int b) { return only_if(a > b, a); });
    check_model("min\n 2 t\nst\n t - a + 3 b >= 1\nbounds\n -inf <= t <= 2",
                [](int a, int b) { return only_if(1 + a - 3 * b <= 2, 2 * (1 + a - 3 * b)); });
    for (const char* rows : {"t - a >= -1", "t - a >= 0\n t + a >= 2", "t - u + a = 1"}) {
        CHECK_THROWS_WITH(read_lp<double>(Text(concat("min\n t + u\nst\n ", rows, "\nbin\n a\nend"))),
                          mentions("is continuous"));
    }
}

TEST_CASE("a bound within 1e-6 of a whole number is that number", "[io]") {
    const auto model =
        read_lp(Text("max\n n + m\nbounds\n 1.0000000000000002 <= n <= 2.9999999999999996\n 0.001 <= m <= "
                     "2.999\ngen\n n m\nend"));
    CHECK(Point{model.variables[0].min, model.variables[0].max, model.variables[1].min,
                model.variables[1].max} == Point{1, 3, 1, 2});
}

TEST_CASE("a recurring fraction that a writer has cut is that fraction", "[io]") {
    const auto points = [](const std::string& row) {
        return lp_points("min\n x\nst\n " + row + "\nbounds\n x <= 7\n y <= 1\ngen\n x y\nend", {"x", "y"});
    };
    CHECK(points("0.333333333 x - y = 0") == points("x - 3 y = 0"));
    CHECK(points("-0.16666667 x + y = 0") == points("x - 6 y = 0"));
    CHECK(points("0.1428571429 x - y = 0.2857142857") == points("x - 7 y = 2"));
    CHECK(points("0.333 x - y = 0").size() == 1);
    CHECK(points("1.000000001 x - y = 0").size() == 1);
}

TEST_CASE("derived bounds keep an optimum", "[io]") {
    Random random(1);
    const auto draw = [&](int least, int most) {
        return least + static_cast<int>(random.below(static_cast<std::size_t>(most - least) + 1));
    };
    constexpr int box = 40;  // No row lets a variable gain anything outside it.
    std::size_t read = 0;
    for (std::size_t trial = 0; trial < 300; ++trial) {
        const int cx = draw(-3, 3), cy = draw(-3, 3), square = draw(0, 1), lowest = trial % 2 == 0 ? 0 : -box;
        std::array<std::array<int, 3>, 3> rows{};
        std::string text = concat("min\n ", cx, " x + ", cy, " y + [ ", 2 * square, " x ^ 2 ] / 2\nst\n");
        for (auto& row : rows) {
            row = {draw(-2, 2), draw(-2, 2), draw(0, 6)};
            text += concat(' ', row[0], " x + ", row[1], " y <= ", row[2], '\n');
        }
        text += concat("bounds\n ", lowest == 0 ? "0" : "-infinity", " <= x <= 1e+30\ngeneral\n x y\nend");
        double optimum = 0;
        for (int x = lowest; x <= box; ++x) {
            for (int y = 0; y <= box; ++y) {
                if (std::ranges::all_of(rows,
                                        [&](const auto& row) { return row[0] * x + row[1] * y <= row[2]; }))
                    optimum = std::min<double>(optimum, cx * x + cy * y + square * x * x);
            }
        }
        CAPTURE(text);
        try {
            const double least = least_of(lp_points(text, {"x", "y"}));
            CHECK(least == optimum);
            ++read;
        } catch (const Error& error) {
            CHECK_THAT(error.what(), mentions("is unbounded"));
        }
    }
    CHECK(read > 150);
    CHECK(least_of(lp_points("min\n - x - y\nst\n x - y <= 1\n 2 y - x <= 4\ngeneral\n x y\nend",
                             {"x", "y"})) == -11);
}

TEST_CASE("wide ranges leave feasibility and values as the file has them", "[io]") {
    // The equation keeps n and m from getting tighter bounds.
    for (const char* coefficient : {"1499.125", "1499.1253333333333"}) {
        const auto model =
            read_lp<double>(Text(concat("min\n 0.3 n - 0.7 m\nst\n n - m = 1\n ", coefficient,
                                        " n - 1499 m <= 1499.5\n"
                                        "bounds\n -1e9 <= n <= 1e9\n -1e9 <= m <= 1e9\ngeneral\n n m\nend")));
        REQUIRE(model.variables[0].min < -1'000'000);
        CHECK(model.problem.violation(bits_of(model, {3, 2})) == 0);
        CHECK(model.problem.evaluate(bits_of(model, {3, 2})) == Approx(-0.5).epsilon(1e-12));
        const double sum = 5 * std::stod(coefficient) - 4 * 1499;
        CHECK(model.problem.broken_constraints(bits_of(model, {5, 4})).at(0).activity ==
              Approx(sum).epsilon(1e-6));
    }
    CHECK(least_of(lp_points(
              "min\n - 14.3 n + [ 2.2 n ^ 2 ] / 2\nbounds\n -1e9 <= n <= 1e9\ngeneral\n n\nend", {"n"})) ==
          -46.2);
    const std::string wide = "\nbounds\n -1e14 <= n <= 1e14\n -1e14 <= m <= 1e14\ngeneral\n n m\nend";
    CHECK_THROWS_WITH(read_lp<double>(Text("min\n [ 2.2 n * m ] / 2" + wide)), mentions("tighter bounds"));
    CHECK_THROWS_WITH(read_lp<double>(Text("min\nst\n 0.3333333333333 n - m = 1" + wide)),
                      mentions("tighter bounds"));
}

TEST_CASE("a model that would grow past a limit is refused", "[io]") {
    std::string products, bounds, names, chain;
    for (int i = 0; i < 200; ++i) {
        for (int j = 0; j < i; ++j) products += concat(" - v", i, " * v", j, '\n');
        bounds += concat(" v", i, " <= 1e12\n");
        names += concat(" v", i);
    }
    CHECK_THROWS_WITH(read_lp<double>(Text(concat("min\n [", products, "] / 2\nbounds\n", bounds, "general\n",
                                                  names, "\nend"))),
                      mentions("products of bits"));
    for (int t = 1; t < 2500; ++t)
        chain += concat(" z", t, " - z", t - 1, " - x", t, " = 0\n"), names += concat(" x", t);
    CHECK_THROWS_WITH(read_lp(Text(concat("min\nst\n z0 = 0\n", chain, "binary\n", names, "\nend"))),
                      mentions("limit on new terms"));
}
