#include <algorithm>
#include <functional>

#include <emskit/message/join.hpp>

#include "core/sentence.hpp"
#include "message/element_sizes.hpp"
#include "message/join/received.hpp"

namespace emskit {
namespace joining {
namespace {

/// Puts segments in their places as they come.
class sorter {
public:
    explicit sorter(joined_message& joined) noexcept : joined_(joined) {}

    void add(const segment* user_data) {
        if (user_data == nullptr) return;
        const header_view header = user_data->header();
        const auto place = header.concatenation();
        plain_ = plain_ && header.octets().size() == (place ? 1 + concatenation_size(place->wide) : 0);
        if (sequence_.empty()) {
            first_ = place;
            if (place) sequence_.resize(place->total);
        }
        if (!same_message(place)) {
            warn("a segment of another message was left out");
        } else if (!place) {
            sequence_.push_back({user_data});
        } else if (const segment*& held = sequence_[place->sequence - 1U].user_data; held == nullptr) {
            held = user_data;
        } else if (*held != *user_data) {
            warn(sentence("two different segments have number ", place->sequence, "; the first was kept"));
        }
    }

    void finish(const join_options& options) {
        joined_.segments = sequence_.size();
        join_bodies(sequence_, joined_.content, joined_.warnings);
        read_coding();
        const bool complete = std::ranges::none_of(sequence_, [](const slot& place) { return !place.user_data; });
        if (!plain_ || !complete) join_headers(sequence_, options, joined_);
    }

private:
    [[nodiscard]] bool same_message(const std::optional<ie::concatenation>& place) const noexcept {
        if (!place || !first_) return !place && !first_;
        return place->reference == first_->reference && place->total == first_->total && place->wide == first_->wide;
    }

    /// TP-DCS should be the same throughout; where it is not, the first segment speaks.
    void read_coding() {
        const auto first = std::ranges::find_if(sequence_, &slot::user_data);
        if (first == sequence_.end()) return;
        const data_coding dcs = first->user_data->dcs();
        if (dcs == data_coding{}) return;
        joined_.content.message_class = dcs.message_class();
        if (!dcs.waiting() && !dcs.delete_after_reading() && !dcs.compressed() && !dcs.reserved()) return;
        const bool one_alphabet = std::ranges::all_of(sequence_, [&](const slot& place) {
            return place.user_data == nullptr || place.user_data->dcs().alphabet() == dcs.alphabet();
        });
        if (one_alphabet) {
            joined_.content.dcs = dcs;
        } else {
            warning_sink(joined_.warnings)
                .add({errc::malformed, "TP-DCS", sentence("the segments' alphabets differ, so this was not kept: ", describe(dcs))});
        }
    }

    void warn(std::string what) {
        warning_sink(joined_.warnings).add({errc::invalid_argument, "concatenation", std::move(what)});
    }

    joined_message& joined_;
    slots sequence_;
    std::optional<ie::concatenation> first_;
    bool plain_ = true;  ///< No header holds more than its concatenation element.
};

template <class Item, class Projection>
joined_message join_each(std::span<const Item> items, Projection user_data_of, const join_options& options) {
    joined_message joined;
    sorter sorted(joined);
    for (const Item& item : items) sorted.add(user_data_of(item));
    sorted.finish(options);
    return joined;
}

}  // namespace
}  // namespace joining

joined_message join(std::span<const segment> segments, const join_options& options) {
    return joining::join_each(segments, [](const segment& user_data) { return &user_data; }, options);
}

joined_message join(std::span<const segment* const> segments, const join_options& options) {
    return joining::join_each(segments, std::identity{}, options);
}

joined_message join(std::span<const tpdu> units, const join_options& options) {
    return joining::join_each(units, segment_of, options);
}

}  // namespace emskit
