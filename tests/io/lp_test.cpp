// LP files in the style of each writer, against the same model worked out in plain loops.
#include <map>
#include <optional>
#include <string>

#include "points.hpp"

using namespace ridgewalk;

namespace {

/// Maximise 3a - 2.5b + n + 2ab - n^2 + 1.5an + 7 with 1 <= a + 2b + n <= 4, a <= b and -2 <= n <= 4.
std::map<Point, double> expected_points() {
    std::map<Point, double> points;
    for (const int a : {0, 1}) {
        for (const int b : {0, 1}) {
            for (int n = -2; n <= 4; ++n) {
                if (a + 2 * b + n < 1 || a + 2 * b + n > 4 || a - b > 0) continue;
                points[{a, b, n}] = 3 * a - 2.5 * b + n + 2 * a * b - n * n + 1.5 * a * n + 7;
            }
        }
    }
    return points;
}

const std::string products = " + [ 4 a * b - 2 n ^ 2 + 3 a * n ] / 2";
const std::string objective = "Maximize\n obj: 3 a - 2.5 b + n + 7" + products + '\n';
const std::string rows = "Subject To\n r: 1 <= a + 2 b + n <= 4\n c: a - b <= 0\n";
const std::string types = "Binary\n a b\nGeneral\n n\nEnd\n";
const std::string domains = "Bounds\n -2 <= n <= 4\n" + types;

}  // namespace

TEST_CASE("one LP model reads alike in every writer's style", "[io]") {
    const std::map<std::string, std::string> styles{
        {"plain", objective + rows + domains},
        {"CPLEX",
         "\\ENCODING=ISO-8859-1\n\\Problem name: m\n\nMaximize\n obj1: 3 a - 2.5 b + n + [ 4 a * b + 3 a * "
         "n\n"
         "      - 2 n ^2 ] / 2 + 7\nSubject To\n r: a + 2 b + n - Rgr  = 1\n c: a - b <= 0\nBounds\n"
         " 0 <= a <= 1\n 0 <= b <= 1\n-2 <= n <= 4\n 0 <= Rgr <= 3\nBinaries\n a  b \nGenerals\n n \nEnd\n"},
        {"Gurobi",
         "\\ LP format - for model browsing. Use MPS format to capture full model detail.\nMaximize\n"
         "  3 a - 2.5 b + n + 0 x-y[0,1] + 7 Constant\n  " +
             products +
             "\nSubject To\n my range: a + 2 b + n + RgR0 = 4\nLazy Constraints\n c[0]: a - b <= 0\nBounds\n"
             " -2 <= n <= 4\n RgR0 <= 3\n Constant = 1\nBinaries\n a b x-y[0,1]\nGenerals\n n\nEnd\n"},
        {"SCIP",
         "\\ SCIP STATISTICS\nMaximize\n Obj: +3 a -2.5 b +1 n +1 quadobjvar +7\nSubject to\n"
         " r_lhs: +1 a +2 b +1 n\n  >= +1\n r_rhs: +1 a +2 b +1 n <= +4\n c: +1 a -1 b <= +0\n"
         " quadobj: -1 quadobjvar + [ +2 a * b -1 n^2 +1.5 a * n ] >= +0\nBounds\n quadobjvar free\n"
         " -2 <= n <= 4\n" +
             types},
        {"Pyomo",
         "\\* Source Pyomo model name=m *\\\n\nmax \no:\n+7 ONE_VAR_CONSTANT\n+3 a\n-2.5 b\n+1 n\n+ [\n+4 a "
         "* b\n"
         "+3.0 a * n\n-2 n ^ 2\n] / 2\n\ns.t.\n\nr_l_r_:\n+1 a\n+2 b\n+1 n\n>= 1\n\nr_u_r_:\n+1 a\n+2 b\n+1 "
         "n\n<= 4\n\n"
         "c_u_c(1)_:\n+1 a\n-1 b\n<= 0\n\nc_e_ONE_VAR_CONSTANT: \nONE_VAR_CONSTANT = 1.0\n\nbounds\n"
         "   0 <= a <= 1\n   -inf <= b <= +inf\n   -2 <= n <= 4\ngeneral\n  n\nbinary\n  a\n  b\nend\n"},
        {"PuLP", "\\* m *\\\n" + objective +
                     "Subject To\n_dummy: __dummy = 0\n_C1: a + 2 b + n >= 1\n_C2: a + 2 b\n + n <= 4\nc: a "
                     "- b <= 0\n"
                     "Bounds\n __dummy = 0\n -2 <= n <= 4\nGenerals\nn\nBinaries\na\nb\nEnd\n"},
        {"dimod",
         "Maximize\n obj: + 3 a - 2.5 b + 1 n + [ + 4 a * b - 2 n * n + 3 n * a ]/2 + 7 \n\nSubject To \n"
         " r0: + 1 a + 2 b + 1 n  >= 1.0\n r1: + 1 a + 2 b + 1 n  <= 4.0\n c: + 1 a - 1 b  <= 0.0\n e:  <= "
         "1\n\n"
         "Bounds\n -2.0 <= n <= 4.0\n\nBinary\n a b\nGeneral\n n\nEnd"},
        {"typed",
         "MAXIMUM 3a-25e-1b+n+3+4-[2n^2-4a*b-3a*n]/2 \\ note\r\nsuch  that\r\n4>=a+2b+n+0>=1\r\n0 <= 1\r\n"
         "no-a: 1 =< b - a + 1\r\nbound\r\nn>-2.5\r\n4.5>=n\r\nbin a b\r\nint "
         "n\r\nsemi-continuous\r\nEND\r\n"}};
    for (const auto& [writer, text] : styles) {
        CAPTURE(writer);
        CHECK(lp_points(text, {"a", "b", "n"}) == expected_points());
    }
}

TEST_CASE("LP names may hold marks, and may be keywords", "[io]") {
    const auto points =
        lp_points("min\n x[-1,2] + 2 e + 4 bin + 8 y$#@(a)\nst\nbinary\nbin\nx[-1,2] e y$#@(a)\nend",
                  {"x[-1,2]", "e", "bin", "y$#@(a)"});
    CHECK(points.size() == 16);
    CHECK(points.at({1, 0, 1, 1}) == 13);
}

TEST_CASE("LP names may begin with a digit or a parenthesis, and text may precede the objective", "[io]") {
    const auto points = lp_points(
        "Plan 7, week 3\nmax\n obj: +1 1A +2\n 7 +4 (0,1) +8 1e3\nst\n 10R: +1 1A +1 7 <= +4\n"
        "bounds\n 1A <= 2\n 1 <= 7 <= 3\n 1e3 <= 1\nbin\n (0,1) 1e3\ngen\n 1A\n 7\nend",
        {"1A", "7", "(0,1)", "1e3"});
    CHECK(points.size() == 32);
    CHECK(points.at({1, 3, 1, 1}) == 19);
}

TEST_CASE("a variable that is called like a section is told from that section", "[io]") {
    for (const std::string name : {"gen", "bin", "end", "st", "bounds", "max", "semi"}) {
        for (const std::string opening : {"", "\\ File written by HiGHS .lp file handler\n"}) {
            CAPTURE(name, opening);
            const std::string text =
                detail::concat(opening, "max\n obj: +3 a +2 ", name, "\nst\n c: +1 a +1\n ", name,
                               " <= +3\nbounds\n ", name, " <= 4\nbin\n a\ngen\n ", name, "\nsemi\nend");
            const auto points = lp_points(text, {"a", name});
            CHECK(points.size() == 7);
            CHECK(points.at({1, 2}) == 7);
        }
    }
}

TEST_CASE("an integer takes every value of its range and no other", "[io]") {
    for (std::int64_t max = -3; max < 20; ++max) {
        const NamedVariable n{"n", -3, max, 1};
        BitString x(n.bit_count() + 1);
        for (std::int64_t value = -3; value <= max; ++value) {
            n.assign(x, value);
            CHECK(n.value(x) == value);
        }
        CHECK(n.value(x.set()) == max);
        CHECK_THROWS_AS(n.assign(x, max + 1), Error);
    }
}

TEST_CASE("an LP model keeps its sense, its exact integers and its own terms", "[io]") {
    const auto [problem, variables] = read_lp(Text(
        "Minimize\n 9007199254740993 a + n\nSubject To\n cap: 0.1 n + 0.25 a <= 0.9\nBounds\n 5 <= n <= 11\n"
        "Binary\n a\nGeneral\n n\nEnd"));
    CHECK(problem.sense() == Sense::minimize);
    CHECK(rows_of(problem)->exact(0));
    const BitString x = BitString(problem.size()).set();
    CHECK(problem.evaluate(x) == 9007199254741004);
    const BrokenConstraint broken = problem.broken_constraints(x).at(0);
    CHECK((broken.name == "cap" && broken.activity == Approx(1.35) && *broken.max == Approx(0.9)));
    CHECK_THROWS_WITH(read_lp(Text(objective + rows + domains)), mentions("<double>"));
}

TEST_CASE("what an LP file may not hold is refused with its name and its line", "[io]") {
    const auto refuses = [](const std::string& text, const std::string& message) {
        CHECK_THROWS_WITH(read_lp<double>(Text(text)), mentions(message));
    };
    const auto with_row = [](const std::string& row) { return objective + rows + row + '\n' + domains; };
    refuses(with_row("d: a + y <= 1\ne: b - y <= 0"), "sample:6: the variable \"y\" is continuous");
    refuses("max\n a + n\nst\n n - a >= 0\n" + types, "sample:2: the variable \"n\" is unbounded");
    refuses("/* a plan */\nMaximze\n a\n" + rows + domains, "sample:1: expected Minimize or Maximize");
    refuses("/* a plan */\nmax: 3 x;\nx <= 4;", "lp_solve");
    refuses("max\n 2a + 3 1B\nbin\n a 1B\nend", "sample:2: a number and a name stand with no blank");
    refuses("max\n 2 1 + 3 4\nbounds\n 1 <= 4\ngen\n 1 4\nend", "sample:4: either side of this bound");
    refuses("max\na + gen\nbounds\ngen <= 4\nbin\na\ngen\ngen\nend",
            "sample:8: the variable 'gen' cannot be told");
    refuses("max\n " + std::string(100'000, 'y') + "\nend", std::string(100, 'y') + "...\" is continuous");
    refuses(objective + rows + "Bounds\n n <= -1\n" + types, "\"n\" has no whole value");
    refuses(with_row("q: [ a * b ] <= 0"), "sample:6: the constraint \"q\" is quadratic");
    refuses("min\n [ a * b * c ] / 2\nend", "sample:2: the term with \"a\" is not of degree two");
    refuses("min\n [ a ^ 3 ] / 2\nend", "not of degree two");
    refuses("min\n [ a * b ]\nbin a b\nend", "sample:2: the objective's products must end");
    refuses("min\n a * b\nend", "must stand in brackets");
    refuses(with_row("far: a + b >= 3"), "sample:6: no solution can satisfy the constraint \"far\"");
    refuses(with_row("far: a + b >= inf"), "no solution can satisfy");
    refuses(with_row("far: a + b <= -inf"), "no solution can satisfy");
    refuses(with_row("i: a = 1 -> b >= 1"), "\"i\" is an indicator");
    refuses(with_row("d: a <= 3 b"), "put the variables on the left");
    refuses(with_row("d: 0 <= a >= 1"), "a range must be");
    refuses(with_row("d: 1e999 a <= 3"), "sample:6: expected a finite number");
    refuses(with_row("d: 1,5 a <= 3"), "sample:6: expected");
    refuses(with_row("SOS\n s1: S1 :: a:1 b:2"), "sample:6: the section \"SOS\" is not supported");
    refuses(objective + rows, "cut short");
    refuses(objective + rows + domains + "more", "nothing after End");
    refuses(objective + objective + domains, "only one objective");
}
