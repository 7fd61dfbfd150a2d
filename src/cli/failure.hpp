// How the command stops. The library's errors are values; here they end the job, so they are thrown.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include <emskit/core/result.hpp>

namespace emskit::cli {

enum class exit_status { done = 0, refused = 1, wrong_usage = 2 };

/// Input was refused, or output could not be written.
struct failure : std::runtime_error {
    using runtime_error::runtime_error;
    failure(std::string_view place, std::string_view why)
        : runtime_error(std::string(place).append(": ").append(why)) {}
};

/// The options make no sense.
struct usage_error : failure {
    using failure::failure;
};

/// The value of a result, or a `Failure` that names the file or option at fault.
template <class Failure = failure, class Value>
Value need(result<Value> outcome, std::string_view place) {
    if (!outcome) throw Failure(place, to_string(outcome.error()));
    if constexpr (!std::is_void_v<Value>) return std::move(*outcome);
}

}  // namespace emskit::cli
