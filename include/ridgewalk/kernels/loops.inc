// Every kernel, written once over `Vec`. A call finds this namespace through its first argument, the tag.

struct Tag {};

template <class T>
Vec<T> load(const T* values) {
    Vec<T> vector;
    std::memcpy(&vector.raw, values, sizeof vector.raw);
    return vector;
}

template <class T>
void store(T* values, Vec<T> vector) {
    std::memcpy(values, &vector.raw, sizeof vector.raw);
}

template <class T>
Vec<T> max(Vec<T> a, Vec<T> b) {
    return {a.raw > b.raw ? a.raw : b.raw};
}

template <class T>
Vec<T> min(Vec<T> a, Vec<T> b) {
    return {a.raw < b.raw ? a.raw : b.raw};
}

#include "field_loops.inc"
#include "phase_loops.inc"
#include "point_loops.inc"
#include "priced_loops.inc"
#include "replica_loops.inc"
#include "scan_loops.inc"
#include "swap_loops.inc"
