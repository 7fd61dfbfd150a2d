// `result<T>`: a value or an error. Test it like a pointer, then use `*` or `error()`; `value()` throws instead.
#pragma once

#include <stdexcept>

#include <emskit/core/error.hpp>

namespace emskit {

/// What `result::value()` throws when it holds an error. Bad input throws in no other way.
class EMSKIT_API bad_result : public std::runtime_error {
public:
    explicit bad_result(error fault);
    [[nodiscard]] const error& cause() const noexcept { return cause_; }

private:
    error cause_;
};

}  // namespace emskit

// This header is installed only with libraries that were built with the option `own_result`.
#if __has_include(<emskit/core/own_result.hpp>)
#include <emskit/core/own_result.hpp>
#else

// Boost lets a result be dropped in silence. An attribute counts only if it comes before the definition.
#ifndef BOOST_SYSTEM_RESULT_HPP_INCLUDED
namespace boost::system {
template <class T, class E>
class [[nodiscard]] result;
}
#endif

#include <boost/system/result.hpp>

namespace emskit {

/// A value or an error.
template <class T>
using result = boost::system::result<T, error>;

/// Boost's hook for `result::value()`.
[[noreturn]] EMSKIT_API void throw_exception_from_error(const error& fault, const boost::source_location& where);

}  // namespace emskit

#endif
