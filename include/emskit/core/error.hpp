#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include <emskit/core/export.hpp>

namespace emskit {

/// The kind of a fault. Later releases may add kinds at the end.
enum class errc {
    malformed,         ///< The input breaks the rules of its format.
    truncated,         ///< The input ends too soon.
    unsupported,       ///< Valid, but this format, mode or build cannot express it.
    invalid_argument,  ///< The caller gave a value that cannot be used.
    does_not_fit,      ///< Too large for its field, buffer or budget.
    limit_exceeded,    ///< Past one of the settable limits of docs/reference/limits.md.
    approximated,      ///< In warnings: something was changed to the nearest that can be expressed.
    unavailable,       ///< A store is down, full or locked. Nothing was lost; try again.
    incompatible,      ///< A store holds data that this release must not touch.
};

/// What an error's offset counts, from 0.
enum class offset_unit { octet, bit };

/// A fault: its kind, where it lies, and what to do about it.
struct EMSKIT_API error {
    errc code = errc::malformed;
    std::string field;    ///< As the standard names it, such as "TP-UDL".
    std::string message;  ///< A sentence for people, in lower case and with no full stop. The wording may change.
    std::optional<std::size_t> offset;  ///< Within the input of the call that failed, where there is one.
    offset_unit unit = offset_unit::octet;

    error() = default;
    error(errc kind, std::string field_name, std::string sentence, std::optional<std::size_t> at = {},
          offset_unit counted_in = offset_unit::octet);

    friend bool operator==(const error&, const error&) = default;
};

/// A fault that was tolerated: the result is usable, but is not all that the input meant.
using warning = error;

/// Where a function puts its warnings: pass a `std::vector<warning>`, which it borrows, or nothing to discard them.
class EMSKIT_API warning_sink {
public:
    /// Hostile input could raise warnings without end, so a list stops growing here; its last entry says so.
    static constexpr std::size_t capacity = 100;

    warning_sink() = default;
    warning_sink(std::vector<warning>& list) noexcept : list_(&list) {}

    /// Appends the warning unless the list already holds an equal one.
    void add(warning fault) const;

private:
    std::vector<warning>* list_ = nullptr;
};

/// The enumerator's name, such as "limit_exceeded".
EMSKIT_API const char* to_string(errc code) noexcept;

/// One line, such as "TP-UDL at octet 18: 161 septets do not fit in a segment".
EMSKIT_API std::string to_string(const error& fault);

EMSKIT_API std::ostream& operator<<(std::ostream& out, errc code);
EMSKIT_API std::ostream& operator<<(std::ostream& out, const error& fault);

}  // namespace emskit
