// MPS files, against the same models as LP files.
#include <string>

#include "points.hpp"

using namespace ridgewalk;

namespace {

/// Minimises a - 2 b, for two integers under one row with the type and the right-hand side 3.
std::string mps(const std::string& sections, char type = 'L') {
    return std::string("* a remark\nNAME m\nROWS\n N cost\n N free\n ") + type +
           " r\nCOLUMNS\n m 'MARKER' 'INTORG'\n a cost 1 r 1\n a free 9\n b cost -2 r 1\n m 'MARKER' "
           "'INTEND'\nRHS\n rhs r 3\n" +
           sections + "ENDATA\n";
}

void check_alike(const std::string& text, const std::string& lp,
                 const std::vector<std::string>& names = {"a", "b"}) {
    CAPTURE(text);
    CHECK(feasible_points(read_mps<double>(Text(text)), names) ==
          lp_points(lp + "\ngeneral\n a b\nend", {"a", "b"}));
}

const std::string least = "min\n a - 2 b\nst\n", up_to_5 = "BOUNDS\n UP bnd a 5\n UP bnd b 5\n",
                  in_5 = "\nbounds\n a <= 5\n b <= 5";

}  // namespace

TEST_CASE("MPS has the fractions that its writer has cut", "[io]") {
    check_alike(
        "ROWS\n N cost\n E r\nCOLUMNS\n a cost 1 r 0.333333333\n b cost -2 r -1\n"
        "BOUNDS\n UI bnd a 5\n UI bnd b 5\nENDATA\n",
        least + " a - 3 b = 0" + in_5);
}

TEST_CASE("MPS has every type of bound", "[io]") {
    const auto check = [](const std::string& bounds, const std::string& lp) {
        check_alike(mps("BOUNDS\n" + bounds), least + " a + b <= 3\nbounds\n b <= 1\n" + lp);
    };
    check("", " a <= 1");
    check(" UP bnd a 2\n", " a <= 2");
    check(" UI a 0.2D1\n", " a <= 2");
    check(" LO bnd a -2\n UP bnd a 3\n", " -2 <= a <= 3");
    check(" LI bnd a 2\n UP bnd a 3\n", " 2 <= a <= 3");
    check(" FX bnd a 2\n", " a = 2");
    check(" BV bnd a\n", " a <= 1");

    check(" UP bnd a 2 $ a remark\n UP bnd a 3\n", " a <= 2");
    // An end that is open reaches as far as the row can use it.
    for (const std::string bound : {" PL a", " LO bnd a 0", " UP bnd a 1e30"})
        check_alike(mps("BOUNDS\n" + bound + '\n', 'G'), least + " a + b >= 3\nbounds\n b <= 1\n a <= 3");
    for (const std::string type : {" MI", " FR"})
        check_alike(mps("RANGES\n r 4\nBOUNDS\n" + type + " bnd a\n"),
                    least + " -1 <= a + b <= 3\nbounds\n b <= 1\n -2 <= a <= 0");
    const auto points = feasible_points(
        read_mps<double>(Text(mps("BOUNDS\n SI bnd a 3\n LO bnd a 2\n FX bnd b 0\n"))), {"a"});
    CHECK(points == std::map<Point, double>{{{0}, 0}, {{2}, 2}, {{3}, 3}});
}

TEST_CASE("an MPS range extends a row by its type and its sign", "[io]") {
    const auto check = [](char type, const std::string& range, const std::string& row) {
        check_alike(mps("RANGES\n rng r " + range + '\n' + up_to_5, type), least + row + in_5);
    };
    check('L', "-2", " 1 <= a + b <= 3");
    check('G', "-2", " 3 <= a + b <= 5");
    check('E', "2", " 3 <= a + b <= 5");
    check('E', "-2", " 1 <= a + b <= 3");
}

TEST_CASE("an MPS objective has a sense, a constant and products", "[io]") {
    for (const char* sense :
         {"OBJSENSE MAX\n", "OBJSENSE\n    MAXIMIZE\n", "OBJSENSE\nMAX\n", "*SENSE:Maximize\n"})
        CHECK(read_mps(Text(sense + mps(""))).problem.sense() == Sense::maximize);
    CHECK(read_mps(Text(mps(""))).problem.sense() == Sense::minimize);
    check_alike("OBJNAME\n free\n" + mps(up_to_5), "min\n 9 a\nst\n a + b <= 3" + in_5);
    const std::string lp = "min\n a - 2 b - 7 + [ 3 a ^ 2 + 8 a * b ] / 2\nst\n a + b <= 3" + in_5;
    for (const char* products : {"QUADOBJ\n a a 3\n a b 4\n", "QSECTION cost\n a a 3\n b a 4\n",
                                 "QMATRIX\n a a 3\n a b 4\n b a 4\n"})
        check_alike(mps(" rhs cost 7\n" + up_to_5 + products), lp);
}

TEST_CASE("a name in a fixed MPS file may hold blanks", "[io]") {
    check_alike(
        "NAME          A PLAN\nROWS\n N  COST\n L  ROW 1\nCOLUMNS\n"
        "    MARK 1    'MARKER'                 'INTORG'\n"
        "    VAR A     COST               1.0   ROW 1              1.0\n"
        "    VAR B     COST              -2.0   ROW 1              1.0\n"
        "RHS\n              ROW 1              3.0\nBOUNDS\n UP BND 1     VAR A              5.0\n"
        " BV           VAR B\nENDATA\nIMPORTANCES\n",
        least + " a + b <= 3\nbounds\n a <= 5\n b <= 1", {"VAR A", "VAR B"});
}

TEST_CASE("what an MPS file may not hold is refused with its line", "[io]") {
    const auto refuses = [](const std::string& text, const std::string& message) {
        CHECK_THROWS_WITH(read_mps<double>(Text(text)), mentions(message));
    };
    refuses(mps(" rhs s 1\n"), "sample:15: expected \"set row value\"");
    refuses(mps(" rhs free 1 s 1\n"), "sample:15: the row \"s\" is not in the section ROWS");
    refuses(mps("BOUNDS\n UP bnd a nan\n"), "sample:16: expected a finite number");
    refuses(mps("BOUNDS\n XX bnd a 1\n"), "sample:16: expected a type of bound");
    refuses(mps("BOUNDS\n UP bnd a -1\n"), "\"a\" has no whole value");
    refuses(mps("BOUNDS\n SC bnd a 4\n"), "sample:16: the variable \"a\" is semi-continuous");
    refuses(mps("SOS\n S1 set\n"), "sample:16: the section \"SOS\" is not supported");
    refuses(mps("QCMATRIX r\n a b 1\n"), "sample:6: the constraint \"r\" is quadratic");
    refuses(mps("COLUMNS\n a r 2\n"), "sample:16: the column \"a\" comes again");
    refuses(mps("ROWS\n L r\n"), "sample:16: there are two rows");
    refuses(mps("") + "QUADOBJ\n a a 1\n", "no section after ENDATA");
    refuses(mps("").substr(0, mps("").find("RHS")), "cut short");
}
