#pragma once

#include <stdexcept>

#include <boost/system/result.hpp>

#include <emskit/core/error.hpp>

namespace emskit {

/// A value or an error. Test it like a pointer, then use `*` or `error()`; `value()` throws `bad_result` instead.
template <class T>
using result = boost::system::result<T, error>;

/// What `result::value()` throws when it holds an error. Bad input throws in no other way.
class EMSKIT_API bad_result : public std::runtime_error {
public:
    explicit bad_result(error fault);
    [[nodiscard]] const error& cause() const noexcept { return cause_; }

private:
    error cause_;
};

/// Boost's hook for `result::value()`.
[[noreturn]] EMSKIT_API void throw_exception_from_error(const error& fault, const boost::source_location& where);

}  // namespace emskit
