// The sections of an MPS file. Where solvers read one differently, this follows HiGHS.
#pragma once

#include "mps_fields.hpp"
#include "program.hpp"

namespace ridgewalk::detail {

enum class MpsSection {
    none,
    name,
    sense,
    objective,
    rows,
    columns,
    rhs,
    ranges,
    bounds,
    triangle,
    matrix,
    row_matrix,
    unsupported,
    end
};

template <class = void>
class MpsParser {
    using Section = MpsSection;
    using Type = Program::Type;

public:
    explicit MpsParser(Lines& in) : in_(in), program_{in.name()} {}

    Program parse() && {
        while (in_.next()) {
            const std::string_view line = in_.line();
            fields_.split_at_blanks(line);
            if (line.starts_with("*SENSE:Max")) sense_in_comment_ = true;
            if (fields_.size() == 0 || line.front() == '*' || enter_section()) continue;
            if (is_fixed_) fields_.split_at_columns(line);
            fields_.drop_comment(row_names_, program_.names);
            read_line();
        }
        if (section_ != Section::end) in_.fail_expected("the word ENDATA", "");
        finish();
        return std::move(program_);
    }

private:
    struct RowData {
        char type;  // N, L, G or E
        std::optional<Scalar> rhs{}, range{};
        std::size_t last_column = SIZE_MAX;
    };

    struct ColumnData {
        bool has_min = false, has_max = false, is_semi = false;
    };

    /// A keyword stands alone on its line, or else in the first column with its argument.
    bool enter_section() {
        using enum MpsSection;
        // clang-format off
        static constexpr std::pair<std::string_view, Section> keywords[] = {
            {"name", name}, {"objsense", sense}, {"objsens", sense}, {"objname", objective},
            {"qsection", triangle}, {"qcmatrix", row_matrix}, {"csection", unsupported},
            {"rows", rows}, {"usercuts", rows}, {"lazycons", rows}, {"columns", columns}, {"rhs", rhs},
            {"ranges", ranges}, {"bounds", bounds}, {"quadobj", triangle}, {"qmatrix", matrix},
            {"sos", unsupported}, {"sets", unsupported}, {"indicators", unsupported}, {"gencons", unsupported},
            {"pwlobj", unsupported}, {"endata", end}};
        // clang-format on
        constexpr std::ptrdiff_t with_argument = 7;  // the first of the list
        if (fields_.size() > 1 && section_ > objective &&
            (is_blank(in_.line().front()) || fields_.size() > 2))
            return false;
        const std::string word = lowercase(fields_[0].substr(0, 20));
        const auto* found = std::find_if(keywords, std::end(keywords),
                                         [&](const auto& keyword) { return keyword.first == word; });
        if (found == std::end(keywords) || (fields_.size() > 1 && found >= keywords + with_argument))
            return false;
        if (section_ == end) in_.fail_expected("no section after ENDATA", in_.line());
        section_ = found->second;
        section_name_ = fields_[0];
        if (fields_.size() == 1 || section_ == name) return true;
        if (section_ == sense || section_ == objective) read_setting(fields_[1]);
        if (section_ == row_matrix || section_ == triangle) choose_quadratic_row(fields_[1]);
        return true;
    }

    void read_line() {
        switch (section_) {
            case Section::sense:
            case Section::objective: return read_setting(fields_[0]);
            case Section::rows: return read_row();
            case Section::columns: return read_column();
            case Section::rhs:
            case Section::ranges: return read_limits();
            case Section::bounds: return read_bound();
            case Section::triangle:
            case Section::matrix:
            case Section::row_matrix: return read_product();
            case Section::unsupported: in_.fail("the section ", excerpt(section_name_), " is not supported");
            case Section::none: fail_layout("a section such as NAME or ROWS");
            default: return;  // A name on a line of its own, or remarks after the end.
        }
    }

    [[noreturn]] void fail_layout(std::string_view layout) const { in_.fail_expected(layout, in_.line()); }

    /// If the fields between blanks do not `fit`, those of the fixed format may.
    void expect(std::string_view layout, auto fit) {
        if (fit()) return;
        is_fixed_ = fields_.split_at_columns(in_.line());
        if (!is_fixed_ || !fit()) fail_layout(layout);
    }

    /// Fortran writes 1D3 for 1e3.
    [[gnu::cold]] static std::optional<Scalar> parse_rare_number(std::string_view text) {
        std::string lower = lowercase(text);
        std::string_view size = lower;
        const bool negative = take_sign(size);
        if (size == "inf" || size == "infinity") return Scalar::of(negative ? -no_bound : no_bound);
        std::replace(lower.begin(), lower.end(), 'd', 'e');
        return parse_scalar(lower);
    }

    Scalar number(std::size_t k, bool may_be_infinite = false) const {
        if (const auto plain = parse_plain_integer(fields_[k])) return Scalar::of(*plain);
        auto found = parse_scalar(fields_[k]);
        if (!found) found = parse_rare_number(fields_[k]);
        if (!found || !(may_be_infinite || is_within(found->real, no_bound)))
            in_.fail_expected("a finite number", fields_[k]);
        return *found;
    }

    std::size_t row_named(std::string_view name) const {
        const auto r = row_names_.find(name);
        if (!r) in_.fail("the row ", in_quotes(name), " is not in the section ROWS");
        return *r;
    }

    /// A variable with no entry in any row may be missing from COLUMNS.
    std::size_t column_named(std::string_view name) {
        const std::size_t k = program_.variable(name, in_.line_number());
        if (k == columns_.size()) columns_.emplace_back();
        return k;
    }

    [[gnu::cold]] void note_repeat(std::string_view what) {
        if (std::exchange(has_repeat_, true)) return;
        program_.guesses.push_back(
            concat("line ", in_.line_number(), " gives a second ", what,
                   "; the first counts, as in HiGHS, but other solvers differ, so remove one"));
    }

    void read_setting(std::string_view word) {
        if (section_ == Section::objective) return void(objective_name_ = word);
        const std::string sense = lowercase(word.substr(0, 3));
        if (sense != "min" && sense != "max") in_.fail_expected("MIN or MAX", word);
        sense_ = sense == "max" ? Sense::maximize : Sense::minimize;
    }

    void read_row() {
        expect("\"type row\", with the type N, L, G or E", [&] {
            // Gurobi puts the priority, the weight and two tolerances after each of several objectives.
            if (fields_.size() == 6 && fields_[0] == "N") in_.fail("several objectives are not supported");
            return fields_.size() == 2 && is_one_of(lowercase(fields_[0]), {"n", "l", "g", "e"});
        });
        if (row_names_.find_or_add(fields_[1]) != rows_.size())
            in_.fail("there are two rows called ", in_quotes(fields_[1]));
        const auto type = static_cast<char>(fields_[0].front() & ~0x20);
        if (type == 'N' && objective_ == SIZE_MAX &&
            (objective_name_.empty() || objective_name_ == fields_[1]))
            objective_ = rows_.size();
        rows_.push_back({type});
        program_.add_row(fields_[1], in_.line_number());
    }

    void read_column() {
        if (fields_.size() >= 3 && fields_[fields_.size() - 2] == "'MARKER'") {
            const std::string_view marker = fields_[fields_.size() - 1];
            if (marker != "'INTORG'" && marker != "'INTEND'")
                in_.fail("the marker ", excerpt(marker), " is not supported");
            in_integers_ = marker == "'INTORG'";
            return;
        }
        std::optional<std::size_t> first;
        expect("\"column row value\", with a row from ROWS", [&] {
            return (fields_.size() == 3 || fields_.size() == 5) && (first = row_names_.find(fields_[1]));
        });
        if (columns_.empty() || fields_[0] != program_.names[columns_.size() - 1]) {
            if (const std::size_t count = columns_.size(); column_named(fields_[0]) != count)
                in_.fail("the column ", in_quotes(fields_[0]),
                         " comes again after others; keep its entries together");
            if (in_integers_) program_.variables.back().type = Type::integer;
        }
        const std::size_t k = columns_.size() - 1;
        for (std::size_t at = 1; at < fields_.size(); at += 2) {
            const std::size_t r = at == 1 ? *first : row_named(fields_[at]);
            const Scalar value = number(at + 1);
            if (value.real == 0) continue;
            if (std::exchange(rows_[r].last_column, k) == k) {
                note_repeat("entry for one row and column");
            } else if (r == objective_) {
                program_.add_cost(k, value);
            } else if (rows_[r].type != 'N') {
                cells_.push_back(Cell::at(r, k));
                entries_.push_back(to_amount(uncut(value)));
            }
        }
    }

    /// The name of the set, which is ignored, may be missing.
    void read_limits() {
        expect("\"set row value\", with a row from ROWS", [&] {
            return fields_.size() >= 2 && fields_.size() <= 5 && row_names_.find(fields_[fields_.size() % 2]);
        });
        for (std::size_t at = fields_.size() % 2; at < fields_.size(); at += 2) {
            RowData& row = rows_[row_named(fields_[at])];
            std::optional<Scalar>& limit = section_ == Section::rhs ? row.rhs : row.range;
            if (limit) note_repeat("value for one row");
            limit = limit.value_or(number(at + 1, row.type != 'N'));
        }
    }

    void read_bound() {
        const std::string type = lowercase(fields_[0].substr(0, 3));
        const bool needs_value = is_one_of(type, {"up", "lo", "fx", "ui", "li", "sc", "si"});
        if (!needs_value && !is_one_of(type, {"bv", "fr", "mi", "pl"}))
            in_.fail_expected("a type of bound, such as UP or BV,", fields_[0]);
        expect("\"type set column value\"",
               [&] { return fields_.size() >= (needs_value ? 3U : 2U) && fields_.size() <= 4; });
        const bool has_set =
            fields_.size() == 4 || (!needs_value && fields_.size() == 3 &&
                                    (program_.names.find(fields_[2]) || !program_.names.find(fields_[1])));
        const std::size_t k = column_named(fields_[has_set ? 2 : 1]);
        const double value = needs_value ? number(fields_.size() - 1, true).real : 0;
        Program::Variable& variable = program_.variables[k];
        ColumnData& column = columns_[k];
        const bool sets_min = !is_one_of(type, {"up", "ui", "sc", "si", "pl"}),
                   sets_max = !is_one_of(type, {"lo", "li", "mi"});
        if ((sets_min && column.has_min) || (sets_max && column.has_max))
            return note_repeat("bound for one side of a variable");
        if (type == "sc")
            in_.fail("the variable ", in_quotes(program_.names[k]),
                     " is semi-continuous, which is not supported; for an integer, write SI");
        if (sets_min) variable.impose('>', needs_value || type == "bv" ? value : -no_bound);
        if (sets_max) variable.impose('<', needs_value ? value : type == "bv" ? 1 : no_bound);
        if (is_one_of(type, {"bv", "ui", "li", "si"})) variable.type = Type::integer;
        column = {column.has_min || sets_min, column.has_max || sets_max, column.is_semi || type == "si"};
    }

    void choose_quadratic_row(std::string_view name) {
        const std::size_t r = row_named(name);
        if (r == objective_ && section_ == Section::triangle) return;
        if (section_ == Section::triangle || rows_[r].type == 'N' || program_.row_products.values.size() > 0)
            program_.fail_quadratic(program_.rows[r]);
        program_.rows[r].is_quadratic = true;
    }

    /// The objective has x'Qx / 2, of which QUADOBJ lists a triangle and QMATRIX all. A row has x'Qx.
    void read_product() {
        expect("\"column column value\"", [&] { return fields_.size() == 3 || fields_.size() == 5; });
        for (std::size_t at = 1; at < fields_.size(); at += 2) {
            const std::size_t i = column_named(fields_[0]), j = column_named(fields_[at]);
            const Scalar value = number(at + 1);
            if (section_ == Section::row_matrix) {
                program_.row_products.list(i, j, value);
            } else {
                program_.products.list(i, j, i == j || section_ == Section::matrix ? halved(value) : value);
            }
        }
    }

    static Interval bounds_of(const RowData& row) {
        Interval bounds;
        const Scalar rhs = row.rhs.value_or(Scalar{});
        if (row.type != 'N') bounds.impose(row.type == 'L' ? '<' : row.type == 'G' ? '>' : '=', rhs);
        if (!row.range || row.type == 'N') return bounds;
        const bool negative = row.range->real < 0,
                   extends_down = row.type == 'L' || (row.type == 'E' && negative);
        const Scalar width = !is_within(row.range->real, 1e20) ? Scalar::of(no_bound)
                             : negative                        ? -*row.range
                                                               : *row.range;
        bounds.impose(extends_down ? '>' : '<', extends_down ? rhs - width : rhs + width);
        return bounds;
    }

    void finish() {
        if (!objective_name_.empty() && objective_ == SIZE_MAX)
            in_.fail("the objective ", in_quotes(objective_name_), " is not a row of the type N");
        program_.sense = sense_.value_or(sense_in_comment_ ? Sense::maximize : Sense::minimize);
        if (!sense_ && sense_in_comment_)
            program_.guesses.emplace_back(
                "the objective is maximised, as PuLP's comment *SENSE says, though other solvers ignore "
                "that; an OBJSENSE section settles it");
        if (objective_ != SIZE_MAX) program_.constant = -rows_[objective_].rhs.value_or(Scalar{});
        transpose();
        for (std::size_t r = 0; r < rows_.size(); ++r) program_.rows[r].bounds = bounds_of(rows_[r]);
        std::erase_if(program_.rows,
                      [](const Program::Row& row) { return !row.bounds.min && !row.bounds.max; });
        for (std::size_t k = 0; k < columns_.size(); ++k) {
            Program::Variable& variable = program_.variables[k];
            if (variable.type == Type::integer && !columns_[k].has_min && !columns_[k].has_max)
                variable.max = 1;
            if (columns_[k].is_semi) allow_zero(k);
        }
    }

    /// The file has the entries by column, and the program by row.
    void transpose() {
        for (const Cell& cell : cells_) ++program_.rows[cell.i].last;
        std::size_t count = 0;
        for (Program::Row& row : program_.rows) row.last = row.first = std::exchange(count, count + row.last);
        program_.terms.assign(count, {0, 0});
        for (std::size_t t = 0; t < count; ++t)
            program_.terms[program_.rows[cells_[t].i].last++] = {cells_[t].j, entries_[t]};
    }

    /// A semi-integer x is 0 or within its bounds: min * y <= x <= max * y, for a new binary y.
    [[gnu::cold]] void allow_zero(std::size_t k) {
        const Program::Variable x = program_.variables[k];
        program_.variables[k].min = std::min(x.min, 0.0), program_.variables[k].max = std::max(x.max, 0.0);
        if (x.min <= 1 && x.max >= -1) return;
        if (!is_within(x.max - x.min, no_bound))
            program_.fail_variable(k, " is semi-integer, and needs both bounds");
        const std::size_t y = program_.variable(concat(program_.names[k], " is not 0"), x.line);
        program_.variables[y].type = Type::binary;
        program_.indicators.push_back(Cell::at(k, y));
        for (const char relation : {'>', '<'}) {
            Program::Row& row = program_.add_row(concat("the bounds of ", program_.names[k]), x.line);
            program_.add_term(k, scalar_one);
            program_.add_term(y, narrowed(relation == '>' ? -x.min : -x.max));
            row.last = program_.terms.size();
            row.bounds.impose(relation, {});
        }
    }

    Lines& in_;
    Program program_;
    MpsFields fields_;
    Section section_ = Section::none;
    std::string section_name_, objective_name_;
    NameIndex row_names_;
    std::vector<RowData> rows_;
    std::vector<ColumnData> columns_;
    std::vector<Cell> cells_;  // a row and a column, for each of `entries_`
    std::vector<Amount> entries_;
    std::size_t objective_ = SIZE_MAX;
    std::optional<Sense> sense_;
    bool sense_in_comment_ = false, is_fixed_ = false, in_integers_ = false, has_repeat_ = false;
};

}  // namespace ridgewalk::detail
