// OPB, qs and DIMACS files, against values worked out by hand.
#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "../support/catch.hpp"
#include "samples.hpp"

using namespace ridgewalk;

namespace {

template <Number T>
Values violations(const BasicConstrainedBQP<T>& problem) {
    Values list;
    for (unsigned long bits = 0; bits < 1UL << problem.size(); ++bits) {
        list.push_back(problem.violation(BitString(problem.size(), bits)));
    }
    return list;
}

double best_feasible(const ConstrainedBQP& problem) {
    const Values values = all_values(problem), missed = violations(problem);
    double best = 0;
    for (std::size_t k = 0; k < values.size(); ++k) best = std::max(best, missed[k] == 0 ? values[k] : 0);
    return best;
}

}  // namespace

TEST_CASE("OPB multiplies out literals", "[io]") {
    const auto problem =
        read_opb(Text("* #variable= 2 #constraint= 2\n"
                      "min: +1 x1 x2 2 ~x1 x2\n +4 x1 ~x2 +8 ~x1 ~x2 - 16 ~x2 +5 x1 ~x1 ;\n"
                      "* a note\n+2 x1 +3 ~x2 >=3;1 x1 +1 x2 = 1 ;"));
    CHECK(problem.sense() == Sense::minimize);
    CHECK(all_values(problem) == Values{8 - 16, 4 - 16, 2, 1});
    CHECK(violations(problem) == Values{1, 0, 3, 1 + 1});
    const BrokenConstraint broken = problem.broken_constraints(BitString(2, 0b10)).at(0);
    CHECK((broken.name == "line 5" && broken.activity == 0 && broken.min == 3));
    CHECK(read_opb(Text("* #variable= 9 #constraint= 1\n1 x2 <= 0;")).size() == 9);
    CHECK(read_opb(Text("max: 1 x3;")).sense() == Sense::maximize);
}

TEST_CASE("OPB may have names, count from x0, and be scaled as by SCIP", "[io]") {
    CHECK(all_values(read_opb(Text("min: 1 tent 2 ~map;"))) == Values{2, 3, 0, 1});
    CHECK(all_values(read_opb(Text("min: 2 x1 1 x0 4 x01;"))) == Values{0, 1, 6, 7});
    const auto scaled = read_opb<double>(
        Text("*   Obj. scale       : -0.1\n*   Obj. offset      : -100\nmin: -85 x1 +3 x2;"));
    CHECK(scaled.sense() == Sense::maximize);
    CHECK(all_values(scaled) == Values{10, 18.5, 9.7, 18.2});
}

TEST_CASE("the bits of an OPB file go by the numbers in its names, in whatever order they appear", "[io]") {
    std::array<unsigned, 3> bits{0, 1, 3};  // Bit 2 is not mentioned.
    for (const unsigned base : {0U, 1U}) {
        do {
            const auto name = [&](std::size_t k) { return "x" + std::to_string(bits.at(k) + base); };
            const std::string text = "min: 1 " + name(0) + " 2 " + name(0) + " " + name(1) + " 4 " + name(1) +
                                     " ~" + name(2) + ";\n1 " + name(0) + " 2 " + name(2) + " >= 3;";
            Values values, missed;
            for (unsigned x = 0; x < 16; ++x) {
                const unsigned a = x >> bits[0] & 1, b = x >> bits[1] & 1, c = x >> bits[2] & 1;
                values.push_back(a + 2 * a * b + 4 * b * (1 - c));
                missed.push_back(3 - a - 2 * c);
            }
            CAPTURE(text);
            const auto problem = read_opb(Text(text));
            CHECK(all_values(problem) == values);
            CHECK(violations(problem) == missed);
        } while (std::next_permutation(bits.begin(), bits.end()));
    }
}

TEST_CASE("OPB takes coefficients past 64 bits", "[io]") {
    const std::string zeros(22, '0');
    const std::string text =
        "min: -7" + zeros + " x1 x2;\n3" + zeros + " x1 +4" + zeros + " x2 = 7" + zeros + ";";
    const auto problem = read_opb<double>(Text(text));
    CHECK(all_values(problem) == Values{0, 0, 0, -7e22});
    CHECK(violations(problem)[3] == 0);
    CHECK(violations(problem)[2] == Approx(3e22));
    CHECK_THROWS_WITH(read_opb(Text(text)), mentions("<double>"));
}

TEST_CASE("what an OPB file may not hold is refused with its line", "[io]") {
    const auto refuses = [](const std::string& text, const std::string& message) {
        CHECK_THROWS_WITH(read_opb<double>(Text(text)), mentions(message));
    };
    refuses("\nmin: 1 x1 x2 x3;", "sample:2: the term with \"x1\", \"x2\" and \"x3\" is of degree three");
    refuses("min: 1 x1;\n1 x1 x2 >= 1;", "sample:2: the constraint with \"x1\" and \"x2\" is quadratic");
    refuses("min: 1 x1;\n1 x1 +1 x2 >= 3;", "sample:2: no solution can satisfy");
    refuses("100000000000000000000000 x1 +1 x2 >= 1;", "would lose its coefficient 1");
    refuses("min: 1 x10000001;", "past the limit");
    refuses("min: 1 x1+2 x2;", "with a blank after it");
    refuses("max: 3 x1;\nint x1;", "lp_solve");
    refuses("min: 1 x1;\n1 x1 >= 1", "cut short");
    refuses("* #variable= 1 #constraint= 2\n1 x1 >= 1;", "header states 2");
    refuses("", "no data");
}

TEST_CASE("qs adds its offset, however long the comments are", "[io]") {
    std::string comments;
    for (int k = 0; k < 1000; ++k) comments += "# param\n";
    const std::string entries = "2 3\n1 1 -1\n1 2 3\n2 2 5\n";
    CHECK(all_values(read_qs(Text(comments + "# ObjectiveOffset 100\n" + entries))) ==
          Values{100, 99, 105, 110});
    CHECK(all_values(read_qs<double>(Text("# ObjectiveOffset -0.5\n" + entries))) ==
          Values{-0.5, -1.5, 4.5, 9.5});
    CHECK_THROWS_WITH(read_qs(Text("# ObjectiveOffset 0.5\n" + entries)), mentions("<double>"));
    CHECK_THROWS_WITH(read_qs(Text("#\n# ObjectiveOffset nan\n" + entries)),
                      mentions("sample:2: the offset"));
    CHECK_THROWS_WITH(read_qs(Text(entries)), mentions("biqmac"));
}

TEST_CASE("a DIMACS graph is three problems", "[io]") {
    // A triangle 1 2 3 with the leaves 4 and 5 at 1, and 6 alone. One edge is listed from both ends.
    const std::string graph = "c a note\np edge 6 6\ne 1 2\ne 2 3\ne 3 1\ne 1 4\ne 5 1\ne 2 1\n";
    CHECK(best_feasible(read_dimacs_independent_set(Text(graph))) == 4);
    CHECK(best_feasible(read_dimacs_clique(Text(graph))) == 3);
    CHECK(optimum(read_dimacs_maxcut(Text(graph))) == 4);
    const auto sets = read_dimacs_independent_set(Text(graph));
    CHECK(sets.broken_constraints(BitString(6, 0b010001)).at(0).name == "x1+x5");
    CHECK_THROWS_WITH(sets.with_fixed({{1, true}, {2, true}}), mentions("\"x2+x3\""));
    CHECK(best_feasible(read_dimacs_clique(Text(graph + "n 4 7\nn 1 0\n"))) == 7);
    CHECK(optimum(read_dimacs_maxcut(Text("p col 3 4\ne 1 2 5\ne 2 3 -2\n"))) == 5);
    CHECK(best_feasible(read_dimacs_clique(Text("p edge 2 1\ne 1 2 0\n"))) == 2);
    CHECK_THROWS_WITH(read_dimacs_clique(Text(graph + "e 1 7\n")), mentions("sample:9:"));
    CHECK_THROWS_WITH(read_dimacs_clique(Text("p edge 3 3\ne 1 2\n")), mentions("cut short"));
    CHECK_THROWS_WITH(read_dimacs_clique(Text("p edge 100000 0\n")), mentions("limit"));
}

TEST_CASE("names are numbered as they first appear, wherever they have digits", "[io]") {
    const std::vector<std::string> stems{"x", "", "x0", "xx", "y", "a_long_stem_of_a_name"},
        endings{"", "", "]", "_out", "_and_a_long_ending"};
    Random random(1);
    for (int file = 0; file < 5; ++file) {
        detail::NameIndex index;
        std::map<std::string, std::size_t> oracle;
        for (int k = 0; k < 300; ++k) {
            std::string name = stems[random.below(stems.size())];
            const std::size_t first = random.below(3) == 0 ? 999'990 : 0;
            if (name.empty() || random.below(9) > 0) name += std::to_string(first + random.below(20));
            name += endings[random.below(endings.size())];
            REQUIRE(index.find(name).has_value() == oracle.contains(name));
            const std::size_t number = oracle.try_emplace(name, oracle.size()).first->second;
            REQUIRE(index.find_or_add(name) == number);
            REQUIRE(index.find(name) == number);
            REQUIRE(index[number] == name);
        }
    }
}
