#include "message/join/formats.hpp"

#include <algorithm>
#include <utility>

namespace emskit::joining {
namespace {

std::size_t end_of(const text_format& format) noexcept { return format.start + format.length; }

/// Whether the text would look different if the two changed places in the list.
bool order_matters(const text_format& a, const text_format& b) noexcept {
    if (a.length == 0 || b.length == 0) return a.length == b.length && a.start == b.start;
    return a.start < end_of(b) && b.start < end_of(a);
}

bool listed_before(const text_format& a, const text_format& b) noexcept {
    return std::pair(a.start, a.length) < std::pair(b.start, b.length);
}

}  // namespace

void format_joiner::add(const ie::text_format& format, const segment_span& span) {
    constexpr std::string_view field = "text formatting";
    const std::size_t start = positions_.in_segment(span, format.start, field);
    const std::size_t end = positions_.in_segment(span, std::size_t{format.start} + format.length, field);
    // A run that is left with nothing must not turn into a default.
    if (format.length == 0 || end > start) pieces_.push_back({start, end - start, format.style});
}

void format_joiner::end_segment(const segment_span& span) {
    if (pieces_.empty() && span.length == 0) return;  // runs pass over a segment with no text

    // Continuations are matched in order; a new run goes before the next continuation, which was written after it.
    std::size_t unplaced = 0;
    std::size_t inserted = 0;
    const std::size_t first_touched = open_.empty() ? formats_.size() : open_.front();
    auto candidates = open_.begin();
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
        const text_format& piece = pieces_[i];
        const auto match = std::find_if(candidates, open_.end(), [&](std::size_t index) {
            const text_format& run = formats_[index + inserted];
            return piece.length != 0 && piece.start == end_of(run) && piece.style == run.style;
        });
        if (match == open_.end()) continue;
        const auto run = formats_.begin() + static_cast<std::ptrdiff_t>(*match + inserted);
        run->length += piece.length;
        formats_.insert(run, &pieces_[unplaced], &pieces_[i]);
        inserted += i - unplaced;
        unplaced = i + 1;
        candidates = match + 1;
    }
    formats_.insert(formats_.end(), pieces_.begin() + static_cast<std::ptrdiff_t>(unplaced), pieces_.end());
    pieces_.clear();

    const std::size_t boundary = positions_.wire().from_wire(span.start + span.length);
    open_.clear();
    for (std::size_t index = first_touched; index < formats_.size(); ++index) {
        if (formats_[index].length != 0 && end_of(formats_[index]) == boundary) open_.push_back(index);
    }
}

void format_joiner::gap() noexcept { open_.clear(); }

std::vector<text_format> format_joiner::finish() const {
    std::vector<text_format> sorted;
    sorted.reserve(formats_.size());
    std::size_t reached = 0;
    for (const text_format& format : formats_) {
        auto insertion = sorted.end();
        if (format.start < reached || format.length == 0) {
            const auto overridden = std::find_if(
                sorted.rbegin(), sorted.rend(), [&](const text_format& other) { return order_matters(format, other); });
            insertion = std::find_if(overridden.base(), sorted.end(),
                                     [&](const text_format& other) { return listed_before(format, other); });
        }
        sorted.insert(insertion, format);
        reached = std::max(reached, format.start + std::max<std::size_t>(format.length, 1));
    }
    return sorted;
}

}  // namespace emskit::joining
