// `join` takes a short path for plain text (plain_text.hpp), and otherwise three steps: it sorts the segments into
// slots, joins their bodies (bodies.cpp), and then reads their headers in order (headers.cpp).
#include <algorithm>

#include <emskit/message/join.hpp>

#include "core/sentence.hpp"
#include "message/element_sizes.hpp"
#include "message/join/plain_text.hpp"
#include "message/join/slots.hpp"
#include "udh/concatenation.hpp"

namespace emskit {
namespace joining {
namespace {

bool same_content(const segment_view& a, const segment_view& b) noexcept {
    return a.dcs == b.dcs && std::ranges::equal(a.header.octets(), b.header.octets()) &&
           std::ranges::equal(a.body, b.body);
}

/// Puts segments in their slots as they come.
class segment_sorter {
public:
    explicit segment_sorter(joined_message& joined) noexcept : joined_(joined) {}

    void add(const segment_view& user_data) {
        ie::concatenation concat;
        const bool numbered = ie::find_concatenation(user_data.header, concat);
        if (sequence_.empty() && numbered) {
            first_ = concat;
            sequence_.resize(concat.total);
        }
        if (numbered ? !same_message(concat) : first_.has_value())
            return warn("a segment of another message was left out");
        slot& own = numbered ? sequence_[concat.sequence - 1U] : sequence_.emplace_back();
        if (!own.user_data) {
            own.user_data = user_data;
            own.coding = user_data.dcs.alphabet();
            own.concatenation_size = numbered ? concatenation_size(concat.wide) : 0;
        } else if (!same_content(*own.user_data, user_data)) {
            warn(sentence("two different segments have number ", concat.sequence, "; the first was kept"));
        }
    }

    void finish(const join_options& options) {
        joined_.segments = sequence_.size();
        join_bodies(sequence_, joined_.content, joined_.warnings);
        read_coding();
        if (!std::ranges::all_of(sequence_, &slot::is_plain)) join_headers(sequence_, options, joined_);
    }

private:
    [[nodiscard]] bool same_message(const ie::concatenation& concat) const noexcept {
        return first_ && concat.reference == first_->reference && concat.total == first_->total &&
               concat.wide == first_->wide;
    }

    /// TP-DCS should be the same throughout; where it is not, the first segment's counts.
    void read_coding() {
        const auto first = std::ranges::find_if(sequence_, [](const slot& each) { return each.user_data.has_value(); });
        if (first == sequence_.end()) return;
        const data_coding dcs = first->user_data->dcs;
        if (dcs == data_coding{}) return;
        joined_.content.message_class = dcs.message_class();
        if (!dcs.waiting() && !dcs.delete_after_reading() && !dcs.compressed() && !dcs.reserved()) return;
        const bool one_alphabet = std::ranges::all_of(
            sequence_, [&](const slot& each) { return !each.user_data || each.coding == dcs.alphabet(); });
        if (one_alphabet) {
            joined_.content.dcs = dcs;
        } else {
            warning_sink(joined_.warnings)
                .add({errc::malformed, "TP-DCS",
                      sentence("the segments' alphabets differ, so this was not kept: ", describe(dcs))});
        }
    }

    void warn(std::string what) {
        warning_sink(joined_.warnings).add({errc::invalid_argument, "concatenation", std::move(what)});
    }

    joined_message& joined_;
    slots sequence_;
    std::optional<ie::concatenation> first_;
};

const segment* user_data_of(const segment& user_data) noexcept { return &user_data; }
const segment* user_data_of(const tpdu& unit) noexcept { return segment_of(unit); }

template <class Item>
joined_message join_each(std::span<const Item> items, const join_options& options) {
    segment_views views;
    for (const Item& item : items) {
        if (const segment* const own = user_data_of(item)) views.push_back({own->dcs(), own->header(), own->body()});
    }
    joined_message joined;
    join_into(joined, {views.data(), views.size()}, options);
    return joined;
}

}  // namespace
}  // namespace joining

void join_into(joined_message& joined, std::span<const segment_view> segments, const join_options& options) {
    if (joining::join_plain_text(segments, joined)) return;
    joining::segment_sorter sorted(joined);
    for (const segment_view& each : segments) sorted.add(each);
    sorted.finish(options);
}

joined_message join(std::span<const segment> segments, const join_options& options) {
    return joining::join_each(segments, options);
}

joined_message join(std::span<const tpdu> units, const join_options& options) {
    return joining::join_each(units, options);
}

}  // namespace emskit
