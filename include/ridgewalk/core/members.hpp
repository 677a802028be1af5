// Whether a type has a member of a given name, whatever its signature.
// An optional member that is nearly right can then be an error, and not a silent way to the slow path.
#pragma once

#include <type_traits>

namespace ridgewalk::detail {

struct OptionalNames {
    int delta, gain_table, heuristic, draw, changes;
};

/// A name is ambiguous in this type exactly when T has it too. That finds overloads and templates, whose
/// address cannot be taken.
template <class T>
struct NameProbe : std::conditional_t<std::is_final_v<T>, std::false_type, T>, OptionalNames {};

template <class T>
concept NamesDelta = requires { &T::delta; } || !requires { &NameProbe<T>::delta; };

template <class T>
concept NamesGainTable = requires { &T::gain_table; } || !requires { &NameProbe<T>::gain_table; };

template <class T>
concept NamesHeuristic = requires { &T::heuristic; } || !requires { &NameProbe<T>::heuristic; };

template <class T>
concept NamesDraw = requires { &T::draw; } || !requires { &NameProbe<T>::draw; };

template <class T>
concept NamesChanges = requires { &T::changes; } || !requires { &NameProbe<T>::changes; };

}  // namespace ridgewalk::detail
