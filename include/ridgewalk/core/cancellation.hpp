// `StopSource` and `StopToken`: the standard's own types, or stand-ins where a library lacks them.
#pragma once

#include <version>

#if defined(__cpp_lib_jthread)
#include <stop_token>

namespace ridgewalk {
using StopToken = std::stop_token;
using StopSource = std::stop_source;
}  // namespace ridgewalk

#else
#include <atomic>
#include <memory>

namespace ridgewalk {

class StopToken {
public:
    bool stop_possible() const { return flag_ != nullptr; }
    bool stop_requested() const { return flag_ && flag_->load(); }

private:
    friend class StopSource;
    std::shared_ptr<std::atomic<bool>> flag_;
};

class StopSource {
public:
    StopSource() { token_.flag_ = std::make_shared<std::atomic<bool>>(false); }
    StopToken get_token() const { return token_; }
    bool stop_requested() const { return token_.stop_requested(); }
    bool request_stop() { return !token_.flag_->exchange(true); }

private:
    StopToken token_;
};

}  // namespace ridgewalk
#endif
