// A borrowed function, as C++26's `std::function_ref`. It compiles to far less than a `std::function`.
#pragma once

#include <type_traits>
#include <utility>

namespace ridgewalk::detail {

template <class Signature>
class FunctionRef;

/// The function must outlive it.
template <class R, class... Arguments>
class FunctionRef<R(Arguments...)> {
public:
    template <class F>
        requires(!std::is_same_v<F, FunctionRef> && std::is_invocable_r_v<R, const F&, Arguments...>)
    FunctionRef(const F& function)
        : function_(static_cast<const void*>(&function)),
          call_([](const void* f, Arguments... arguments) -> R {
              return (*static_cast<const F*>(f))(std::forward<Arguments>(arguments)...);
          }) {}

    R operator()(Arguments... arguments) const {
        return call_(function_, std::forward<Arguments>(arguments)...);
    }

private:
    const void* function_;
    R (*call_)(const void*, Arguments...);
};

}  // namespace ridgewalk::detail
