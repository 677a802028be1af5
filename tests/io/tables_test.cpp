// Tables and graphs as people save them: each is read as it was meant, or refused with its place.
#include <string>
#include <vector>

#include "../support/catch.hpp"
#include "samples.hpp"

using namespace ridgewalk;

namespace {

using Numbers = std::vector<std::vector<double>>;
using Words = std::vector<std::string>;

const Numbers five_points{{9, 0}, {3, 4}, {1, 1}, {2, 2}, {7, 5}};

detail::Instance distances_in(const std::string& text, const TableOptions& options = {}) {
    return detail::parse_as<double>(Text(text), detail::parse_distances<>, 2U, options);
}

bool doubts(const Table<>& table, const std::string& flag) {
    return std::ranges::any_of(table.guesses,
                               [&](const std::string& guess) { return guess.find(flag) != guess.npos; });
}

}  // namespace

TEST_CASE("points are found among text, dates and IDs", "[io]") {
    const std::vector<std::pair<std::string, std::string>> tables{
        // each with its second label
        {"site_id,x,y\n1001,9,0\n1002,3,4\n1003,1,1\n1040,2,2\n7,7,5\n", "1002"},
        {"x,customerID,y\n9,5,0\n3,8,4\n1,2,1\n2,6,2\n7,7,5\n", "8"},
        {"a,b,Store No.\n9,0,5\n3,4,8\n1,1,2\n2,2,6\n7,5,7\n", "8"},
        {"1 9 0\n2 3 4\n3 1 1\n4 2 2\n5 7 5\n", "2"},
        {"# id,x,y\n50,9,0\n20,3,4\n30,1,1\n40,2,2\n10,7,5\n", "20"},
        {"x,y,kind\n9,0,oak\n3,4,elm\n1,1,oak\n2,2,\n7,5,ash\n", "elm"},
        {"day;x;name;y;note\n01.02.2024;9,0;a;0;\n02.02.2024;3;Room "
         "5;4,0;ok\n03.02.2024;1;c;1;\n04.02.2024;2;d;2;\n05.02.2024;7;e;5;\n",
         "Room 5"},
        {",name,x,y,open\n0,a,9,0,True\n1,b,3,4,False\n2,c,1,1,True\n3,d,2,2,True\n4,e,7,5,True\n", "b"},
        {"0,1,2\na,9,0\nb,3,4\nc,1,1\nd,2,2\ne,7,5\n", "b"},
        {"colour,x,y\n#000000,9,0\n%white,3,4\n//grey,1,1\n# a comment\nteal,2,2\n#ff0000,7,5\n", "%white"},
        {"#aa0000,9,0\n#bb0000,3,4\n#cc0000,1,1\n#dd0000,2,2\n#ee0000,7,5\n", "#bb0000"},
        {"Store # 1,9,0\nStore # 2,3,4 # a remark\nc,1,1\nd,2,2\ne,7,5\n", "Store # 2"},
        {"name,x,y\n\"old\n\nmill\",9,0\n\"a \"\"b\"\"\n# c\",3,4\n5\" pipe,1,1\nd,2,2\ne,7,5\n",
         "a \"b\"\n# c"},
        {"name;x;y\na;9;0\nM\xfchle \x80;3;4\nc;1;1\nd;2;2\ne;7;5\n", "M\xc3\xbchle \xe2\x82\xac"},
        {"name,Na,K\na,9,0\nNA,3,4\nc,1,1\nd,2,2\ne,7,5\n", "NA"},
    };
    for (const auto& [text, label] : tables) {
        CAPTURE(text);
        const Table<> table = read_table(Text(text));
        CHECK(table.rows == five_points);
        REQUIRE(table.labels.size() == 5);
        CHECK(table.labels[1] == label);
    }
}

TEST_CASE("a reading is reported, and a guess names the option that settles it", "[io]") {
    const std::string text = "x,store_id,town,y\n9,7,a,0\n3,8,b,4\n";
    const Table<> table = read_table(Text(text));
    CHECK(table.summary == "2 rows under a header; 2 columns read: x, y; label: town; left out: store_id");
    CHECK(doubts(table, "--columns"));
    const Table<> told = read_table(Text(text), {.columns = {"y", "1-2"}, .label = "x"});
    CHECK((told.rows == Numbers{{0, 9, 7}, {4, 3, 8}} && told.labels == Words{"9", "3"} &&
           told.guesses.empty()));
    CHECK_THROWS_WITH(read_table(Text(text), {.columns = {"z"}}), mentions("x, store_id, town, y"));
    CHECK_THROWS_WITH(read_table(Text(text), {.columns = {"x", "1"}}), mentions("twice"));
    CHECK_THROWS_WITH(read_table(Text(text), {.header = false}), mentions("sample:1:"));

    const std::string far = "0,1\n10,10\n13,14\n11,11\n", close = "0,1\n3,4\n1,0\n9,9\n";
    CHECK((read_table(Text(far)).rows.size() == 3 && doubts(read_table(Text(far)), "--no-header")));
    CHECK((read_table(Text(close)).rows.size() == 4 && doubts(read_table(Text(close)), "--header")));
    CHECK(read_table(Text(far), {.header = false}).rows.size() == 4);
    CHECK(read_table(Text(close), {.columns = {"1"}, .header = true}).rows == Numbers{{4}, {0}, {9}});
    CHECK(doubts(read_table(Text("NaN,-2,4\n-2,-5,1\n4,1,-7\n")), "begin with \"NaN\""));
    CHECK(doubts(read_table(Text("a,1,2\n# b,3,4\nc,5,7\nd,0,0\n")), "comment"));
    CHECK(doubts(read_table(Text("x,y\n1,2\n,\n3,4\n5,5\n")), "line 3 is empty"));
    CHECK(doubts(read_table(Text("shop,x,y\n2001,1,2\n3017,5,3\n1009,0,0\n4000,1,1\n")), "may hold IDs"));
}

TEST_CASE("numbers that only look like numbering stay", "[io]") {
    CHECK(read_table(Text("0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0\n")).rows[4] ==
          Values{4, 3, 2, 1, 0});
    CHECK(read_table(Text("x,y,z\n1,5,0\n2,3,0\n3,9,1\n4,1,1\n5,2,7\n")).columns == Words{"x", "y", "z"});
    CHECK(read_table(Text("uv_index,acid\n1,5\n7,3\n3,9\n")).columns == Words{"uv_index", "acid"});
}

TEST_CASE("a missing number is never passed over", "[io]") {
    const std::vector<std::array<std::string, 3>> tables{
        {"mill,n/a,n/a\nport,3,4\nshop,1,1\n", "sample:1:", "\"n/a\""},
        {"name,x,y\na,1,2\nb,,4\nc,5,6\n", "sample:3:", "column x, a cell is empty"},
        {"name,x,y\na,1,2\nb,3,\nc,5,6\n", "sample:3:", "column y, a cell is empty"},
        {"a,1,2x\nb,3,4\nc,5,6\n", "sample:1:", "\"2x\""},
        {"name,x,price\na,1,$5\nb,3,$7\n", "sample:2:", "--columns"},
        {"name,x,y\n\"a,1,2\nb,3,4\n", "sample:2:", "never closed"},
        {"0,4,7\n4,0,\n7,5,0\n", "sample:2:", "empty"},
    };
    for (const auto& [text, place, cause] : tables) {
        CAPTURE(text);
        CHECK_THROWS_WITH(read_table(Text(text)), mentions(place) && mentions(cause));
    }
    CHECK_THROWS_WITH(read_matrix(Text("0,1,2\n5,6,7\n,,\n8,9,3\n"), Sense::maximize), mentions("sample:3:"));
    CHECK_THROWS_WITH(read_matrix(Text("1,\n2,3\n"), Sense::maximize), mentions("sample:1:"));
}

TEST_CASE("distances may lack a triangle or a diagonal, be rounded, or be a list", "[io]") {
    const Values expected{4, 7, 5};
    for (const char* text :
         {",A,B,C\nA,0,,\nB,4,0,\nC,7,5,0\n", ",A,B,C\nA,,4,7\nB,,,5\nC,,,\n",
          ",A,B,C\nA,,,\nB,4,,\nC,7,5,\n", "km,A,B,C\nA,-,4,7\nB,4,-,5\nC,7,5,-\n",
          "A;B;C\nNA;4;7\n4;NA;5\n7;5;NA\n", "0\n4 0\n7 5 0\n", "A 0\nB 4 0\nC 7 5 0\n", "0,4,7\n,0,5\n,,0\n",
          ",4,7\n4,,5\n7,5,\n", ",#a,# b,%c\n#a,0,4,7\n# b,4,0,5\n%c,7,5,0\n",
          "2.2e-16,4,7\n4.0000005,0,5\n7,5,-1.5e-8\n"}) {
        CAPTURE(text);
        CHECK(all_values(detail::build_mdp<double>(distances_in(text))) == expected);
        CHECK(all_values(MDP(read_table(Text(text)).rows, 2)) == expected);
    }
    for (const char* text :
         {"from,to,km\nA,B,4\nA,C,7\nB,C,5\n", "A B 4\nB A 4.0000001\nA A 0\nC A 7\nB C 5\n",
          ",from,to,km\n0,10,20,4\n1,30,10,7\n2,20,30,5\n", "1,2,4\n1,3,7\n2,3,5\n",
          "101,205,309\n0,4,7\n4,0,5\n7,5,0\n", "101,0,4,7\n205,4,0,5\n309,7,5,0\n"}) {
        CAPTURE(text);
        CHECK(all_values(detail::build_mdp<double>(distances_in(text))) == expected);
    }
    CHECK_THROWS_WITH(distances_in(",A,B\nA,0,4\nB,4.01,0\n"), mentions("row \"A\", column \"B\""));
    CHECK_THROWS_WITH(distances_in("A,B,4\nB,A,5\n"), mentions("row \"A\", column \"B\""));
    CHECK_THROWS_WITH(distances_in("A,B,4\nA,C,7\n"), mentions("none is for B and C"));
    CHECK_THROWS_WITH(distances_in("A,B,4\nA,B,4\n"), mentions("sample:2:") && mentions("twice"));
}

TEST_CASE("a graph may be a list of edges or a Matrix Market file", "[io]") {
    const Values weighted{0, 12, 3, 5, 5, 3, 12, 0}, path{0, 1, 2, 1, 1, 2, 1, 0};
    for (const char* text :
         {"0 1 5.0\n0 2 7.0\n1 2 -2.0\n", "30 10 7\n20 30 -2\n10 20 5\n20 10 5\n10 10 9\n",
          "0 1 {'weight': 5}\n0 2 {'colour': 'red', 'weight': np.float64(7.0)}\n1 2 {'weight': -2}\n",
          "source,target,weight\n#old mill,port,5\n#old mill,\"a, b\",7\nport,\"a, b\",-2\n",
          "Source;Target;Type;Weight\na;b;Undirected;5,0\na;c;Undirected;7\nb;c;Undirected;-2\n",
          "weight,target,source\n5,2,1\n7,3,1\n-2,3,2\n", "from,km,to\na,5,b\na,7,c\nb,-2,c\n",
          ",u,v,w\n0,1,2,5\n1,1,3,7\n2,2,3,-2\n",
          "%%MatrixMarket matrix coordinate integer symmetric\n3 3 4\n2 1 5\n3 1 3\n3 2 -2\n3 1 4\n",
          "%MatrixMarket matrix array real general\n3 3\n0\n5\n7\n5\n0\n-2\n7\n-2\n0\n"}) {
        CAPTURE(text);
        CHECK(all_values(read_maxcut(Text(text))) == weighted);
    }
    for (const char* text : {"# FromNodeId\tToNodeId\n0\t7\n7\t0\n7\t30\n", "a b\nb c\n",
                             "from,to\na,b\nb,c\n", "0 1 {}\n1 2 {}\n", "A path\n\n0,1\n1,2\n"}) {
        CAPTURE(text);
        CHECK(all_values(read_maxcut(Text(text))) == path);
    }
    CHECK_THROWS_WITH(read_maxcut(Text("0 1 2\n1 0 3\n")), mentions("sample:2:") && mentions("twice"));
    CHECK_THROWS_WITH(read_maxcut(Text("0 1 2\n1 2\n2 3 4\n")), mentions("sample:2:"));
    CHECK_THROWS_WITH(read_maxcut(Text("3 2\n1 2\n2 3\n")), mentions("--header"));
    CHECK(all_values(read_maxcut(Text("3 2\n1 2\n2 3\n"), {.header = true})) == path);
}

TEST_CASE("a vartype may be given, letters may be capitals, and repeats add up", "[io]") {
    CHECK(all_values(read_coo(Text("0 0 1\n0 1 5\n"), Sense::minimize, Vartype::spin)) ==
          Values{4, -4, -6, 6});
    CHECK_THROWS_WITH(read_coo(Text("# vartype=BINARY\n0 0 1\n"), Sense::minimize, Vartype::spin),
                      mentions("declares"));
    CHECK(all_values(read_qbsolv(Text("C a note\nP QUBO 0 1 1 0\n0 0 -3\n"))) == Values{0, -3});
    for (const char* size : {"1 1", "40 40"}) {  // kept as a matrix, and as a list
        const std::string text =
            detail::concat("%%MatrixMarket matrix coordinate real general\n", size, " 2\n1 1 -1\n1 1 -3\n");
        CHECK(read_table(Text(text)).rows[0][0] == -4);
    }
}

TEST_CASE("brackets around the rows lose no number", "[io]") {
    const Numbers rows{{1.5, 20, 3}, {4, 3, 50}};
    for (const char* text :
         {"(1.5, 20, 3)\n(4, 3, 50)\n", "[[ 1.5 20.   3. ]\n [ 4.   3.  50. ]]\n",
          "[\n [1.5, 20, 3],\n [4, 3, 50]\n]\n", "array([[1.5, 20, 3],\n  [4, 3, 50]])\n",
          "{{1.5, 20, 3},\n{4, 3, 50}};\n", "a,b,c\n[1.5,20,3]\n[4,3,50]\n",
          "  [,1] [,2] [,3]\n[1,] 1.5 20 3\n[2,] 4 3 50\n", "(a),1.5,20,3,[1]\n(b),4,3,50,[2]\n"}) {
        CAPTURE(text);
        CHECK(read_table(Text(text)).rows == rows);
    }
    for (const char* text : {"p (1.5, 20, 3)\nq (4, 3, 50)\n", "[[1.5, 20, 3], [4, 3, 50]]\n",
                             "(1.5, 20\n(4, 3\n", "(1.5, 20, 3),p\n(4, 3, 50),q\n"})
        CHECK_THROWS_WITH(read_table(Text(text)), mentions("brackets"));
}

TEST_CASE("a missing number is an error, or its row is skipped", "[io]") {
    const std::string gaps = "name,x,y\na,9,0\nb,,4\nc,1,NA\nd,2\ne,7,5\n";
    CHECK_THROWS_WITH(read_table(Text(gaps)),
                      mentions(":3: in the column x") && mentions("--skip-incomplete"));
    const Table<> table = read_table(Text(gaps), {.skip_incomplete = true});
    CHECK((table.rows == Numbers{{9, 0}, {7, 5}} && table.labels == Words{"a", "e"}));
    CHECK_THAT(table.summary, mentions("3 incomplete rows"));
    CHECK(read_table(Text("9,0\n,4\n7,5\n3,3\n"), {.skip_incomplete = true}).labels == Words{"0", "2", "3"});
    CHECK(read_table(Text("1,9,0\n2,3,4\n3,8,\n4,1,1\n5,2,2\n6,7,5\n"), {.skip_incomplete = true}).rows ==
          five_points);
    CHECK_THROWS_WITH(read_table(Text("x,y\n1,\n,2\n"), {.skip_incomplete = true}), mentions("every row"));
}

TEST_CASE("a column that is empty in its first rows is known by its first cell", "[io]") {
    for (const auto& [header, early, late] : {std::tuple("x,y,z\n", "1,2,\n", "4,5,6\n"),
                                              {"x,y,z\n", "1,NA,2\n", "4,5,6\n"},
                                              {"x,y,z\n", ",1,2\n", "4,5,6\n"},
                                              {"", "1,2,\n", "4,5,6\n"}}) {
        std::string text = header;
        for (int k = 0; k < 300; ++k) text += early;
        CAPTURE(header, early);
        CHECK_THROWS_WITH(read_table(Text(text + late)), mentions("missing"));
        CHECK(read_table(Text(text + late), {.skip_incomplete = true}).rows == Numbers{{4, 5, 6}});
        CHECK(read_table(Text(text)).rows.size() == 300);
    }
    std::string notes = "x,y,note\n";
    for (int k = 0; k < 300; ++k) notes += "1,2,\n";
    CHECK(read_table(Text(notes + "3,4,odd\n5,6,7\n")).rows.size() == 302);
}

TEST_CASE("a column of bit strings gives a column for each bit", "[io]") {
    const std::string zeros(400, '0');
    const Table<> table = read_table(Text("id,fp\na,10" + zeros + "\nb,\"" + zeros + "11\"\n"));
    REQUIRE((table.rows.size() == 2 && table.rows[1].size() == 402 && table.labels == Words{"a", "b"}));
    CHECK((table.rows[0][0] == 1 && detail::count_of(table.rows[0], 0) == 401 && table.rows[1][400] == 1));
    CHECK(read_table(Text("x,fp\n3,1" + zeros + "\n5,1" + zeros + "\n")).rows == Numbers{{3}, {5}});
    CHECK_THROWS_WITH(read_table(Text("1" + zeros + "\n0" + zeros + "\n" + zeros + "\n")),
                      mentions(":3:") && mentions("401 zeros and ones"));
}

TEST_CASE("TSPLIB's coordinates are points", "[io]") {
    const std::string head =
        "NAME: a\nCOMMENT : b: c\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1 9 0\n2\t3 "
        "4e0\n";
    for (const char* tail : {"3 1 1", "3 1 1\nEOF\n", "3 1 1\nDEMAND_SECTION\n1 0\n2 5\n"}) {
        const Table<> table = read_table(Text(head + tail));
        CHECK((table.rows == Numbers{{9, 0}, {3, 4}, {1, 1}} && table.labels == Words{"1", "2", "3"} &&
               table.guesses.empty()));
    }
    CHECK_THROWS_WITH(read_table(Text(head + "EOF\n")), mentions("DIMENSION is 3"));
    CHECK(doubts(read_table(Text("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 2 3\n")), "GEO"));
    CHECK_THROWS_WITH(read_table(Text("DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n1 0\n")),
                      mentions("lists distances"));
}

TEST_CASE("PHYLIP's, condensed and shuffled distances are those of the plain table", "[io]") {
    const char* const wrapped_names =
        "4\nMouse lemu0.0 1.0\n  2.0 3.0\nStrain 12 1.0 0.0\n  4.0 5.0\n"
        "Orangutang2.0 4.0\n  0.0 6.5\nD 3 5 6.5 0\n";
    const Values plain =
        all_values(detail::build_mdp<double>(distances_in("0 1 2 3\n1 0 4 5\n2 4 0 6.5\n3 5 6.5 0\n")));
    for (const char* text :
         {"  4\nA 0 1 2 3\nB 1 0 4 5\nC 2 4 0 6.5\nD 3 5 6.5 0\n", "4\nA\nB 1\nC 2 4\nD 3 5\n  6.5\n",
          "4\nA 0\nB 1 0\nC 2 4 0\nD 3 5 6.5 0\n", "4\nA 1 2 3\nB 4 5\nC 6.5\nD\n", wrapped_names,
          "4\n11 0 1 2 3\n12 1 0 4 5\n13 2 4 0 6.5\n14 3 5 6.5 0\n", "1\n2\n3\n4\n5\n6.5\n",
          "1,2,3,4,5,6.5\n", "[1. 2. 3. 4. 5. 6.5]\n", ",0\n0,1\n1,2\n2,3\n3,4\n4,5\n5,6.5\n",
          ",C,A,D,B\nA,2,0,3,1\nB,4,1,5,0\nC,0,2,6.5,4\nD,6.5,3,0,5\n",
          ",C,A,D,B\nA,2,-,3,1\nB,4,1,5,-\nC,-,2,6.5,4\nD,6.5,3,-,5\n",
          ",30,10,40,20\n10,2,0,3,1\n20,4,1,5,0\n30,0,2,6.5,4\n40,6.5,3,0,5\n"}) {
        CAPTURE(text);
        CHECK(all_values(detail::build_mdp<double>(distances_in(text))) == plain);
    }
    CHECK_THROWS_WITH(distances_in("3\nA 0 1 2\nB 1 0\nC 2 4 0\n"), mentions(":3: the row of \"B\" has 2"));
    CHECK_THROWS_WITH(distances_in("3\nA 0 1 2\nB 1 0 4\n"), mentions("2 of 3 rows"));
    CHECK_THROWS_WITH(distances_in("1\n2\n3\n4\n"), mentions("condensed"));
    CHECK_THROWS_WITH(distances_in("from,to,km,note\nA,B,4,ok\nA,C,7,ok\nB,C,5,ok\n"), mentions("square"));
}

TEST_CASE("an adjacency matrix and DIMACS descriptors give the graph of the edges", "[io]") {
    const Values plain = all_values(read_maxcut(Text("3 2\n1 2 4\n2 3 1\n")));
    for (const char* text :
         {",a,b,c\na,0,4,0\nb,4,0,1\nc,0,1,0\n", ",0,1,2\n0,0,4,0\n1,4,0,1\n2,0,1,0\n",
          "a b c\na 0 4 0\nb 0 0 1\nc 0 0 0\n", "node;c;a;b\na;0;0;4\nb;1;4;0\nc;0;0;1\n"}) {
        CAPTURE(text);
        CHECK(all_values(read_maxcut(Text(text))) == plain);
    }
    CHECK(all_values(read_dimacs_maxcut(Text("p edge 3 2\nd 2 L2\nv 0 0\nx SEED 7\ne 1 2 4\ne 2 3\n"))) ==
          plain);
    CHECK_THROWS_WITH(read_maxcut(Text(",a,b,c\na,0,4,0\nb,5,0,1\nc,0,1,0\n")), mentions("a, b"));
}
