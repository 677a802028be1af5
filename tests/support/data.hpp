// The folder of public benchmark files, which the environment variable RIDGEWALK_DATA names.
// A test that needs them begins with `if (!has_data()) return;`.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#include "catch.hpp"

inline std::string data_folder() {
    const char* const folder = std::getenv("RIDGEWALK_DATA");
    return folder ? folder : "";
}

/// Reports the current test as skipped if there is no data.
inline bool has_data() {
    if (!data_folder().empty()) return true;
#ifdef SKIP
    SKIP("RIDGEWALK_DATA is not set");
#else
    WARN("skipped: RIDGEWALK_DATA is not set");
#endif
    return false;
}

/// `file` is relative to the folder, as "qaplib/nug12.dat" is.
inline std::string data_path(const std::string& file) { return data_folder() + '/' + file; }

struct BestKnown {
    std::string file, format;
    std::size_t size = 0;
    std::string sense;  ///< "min" or "max".
    double value = 0;
    std::string proven;
};

/// The rows of the folder's best_known.tsv.
inline std::vector<BestKnown> best_known_values() {
    std::ifstream in(data_path("best_known.tsv"));
    std::string header;
    REQUIRE(std::getline(in, header));
    std::vector<BestKnown> rows;
    for (BestKnown row; in >> row.file >> row.format >> row.size >> row.sense >> row.value >> row.proven;) {
        rows.push_back(row);
    }
    REQUIRE(in.eof());
    return rows;
}
