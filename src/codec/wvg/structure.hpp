#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <emskit/codec/wvg/element.hpp>

namespace emskit::wvg {

/// The enumerator's name.
const char* name_of(kind type) noexcept;

/// Null unless it is a line, a shape or text.
const basic_head* head_of(const element& any) noexcept;

/// The local envelope in force after an element, given the one before it.
const local_start* scope_after(const element& any, const local_start* before) noexcept;

/// The rules on how elements follow each other (TS 23.040 G.2.6 to G.2.10), for the reader and the writer alike.
class structure_checker {
public:
    /// Takes the next element, or says why it cannot stand here.
    std::optional<std::string> admit(const element& any, bool is_last);

    /// The local envelope that the next element stands in, or null.
    [[nodiscard]] const local_start* local() const noexcept { return local_ ? &*local_ : nullptr; }

    [[nodiscard]] std::size_t open_groups() const noexcept { return open_groups_.size(); }

private:
    std::optional<std::string> track_nesting(const element& any);
    [[nodiscard]] std::optional<std::string> check_target(unsigned index) const;

    std::vector<bool> reusable_;  ///< For each element so far.
    std::vector<std::size_t> open_groups_;
    std::optional<local_start> local_;
    bool awaits_target_ = false;  ///< The last element was a simple animation.
};

}  // namespace emskit::wvg
