#pragma once

#include <optional>
#include <utility>

#include <emskit/core/result.hpp>

namespace emskit {

/// The sticky error of the readers and writers: the first fault stays, so callers check once for each element.
class first_fault {
public:
    [[nodiscard]] bool ok() const noexcept { return !fault_; }

    /// Only when `ok()` is false.
    [[nodiscard]] const error& fault() const noexcept { return *fault_; }

    [[nodiscard]] result<void> status() const {
        if (fault_) return *fault_;
        return {};
    }

    void fail(error fault) {
        if (!fault_) fault_ = std::move(fault);
    }

private:
    std::optional<error> fault_;
};

}  // namespace emskit
