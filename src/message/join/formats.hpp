// Text formatting elements, which each cover one segment, merged into runs over the whole text.
#pragma once

#include <vector>

#include "message/join/slots.hpp"

namespace emskit::joining {

/// Rebuilds the runs that were restated in each segment, without changing which of two that overlap wins.
class format_joiner {
public:
    explicit format_joiner(const position_reader& positions) noexcept : positions_(positions) {}

    void add(const ie::text_format& format, const segment_span& span);

    /// Call after each segment's elements, and for each missing segment, which no run crosses.
    void end_segment(const segment_span& span);
    void gap() noexcept;

    /// In the one order that does not depend on where the segments were cut.
    [[nodiscard]] std::vector<text_format> finish() const;

private:
    const position_reader& positions_;
    std::vector<text_format> formats_;
    std::vector<text_format> pieces_;  ///< Those of the current segment.
    std::vector<std::size_t> open_;    ///< The indexes in `formats_` of the runs that reach the current segment.
};

}  // namespace emskit::joining
