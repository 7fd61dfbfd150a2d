#include "cli/files/pipeline.hpp"

#include <algorithm>

#include "cli/files/stores.hpp"

namespace emskit::cli {
namespace {

/// Long enough for a server to restart.
constexpr std::chrono::seconds store_patience{30};
constexpr std::chrono::milliseconds collect_interval{250};

/// A durable store pays for each call, whereas memory is quickest while a batch stays in the cache.
constexpr std::size_t durable_batch = 512;
constexpr std::size_t memory_batch = 32;

}  // namespace

message_pipeline::message_pipeline(const decode_arguments& arguments, const limits& bounds)
    : inbox_(open_store(arguments), join_options_of(arguments.reading.drafts, bounds)),
      output_(arguments, bounds.drawing),
      confirm_at_end_(arguments.html && arguments.html != "-") {
    if (inbox_.durable()) output_file::sync_every_commit();
}

template <class Call>
void message_pipeline::hand_over_all(const Call& next) {
    for (;;) {
        auto due = patiently(store_patience, [&] { return next(std::chrono::system_clock::now()); });
        if (due.empty()) return;
        hand_over(std::move(due));
    }
}

void message_pipeline::add(arrival next) {
    batch_.push_back(std::move(next));
    if (batch_.size() >= (inbox_.durable() ? durable_batch : memory_batch)) store_batch();
}

void message_pipeline::collect() {
    store_batch();
    if (std::chrono::steady_clock::now() >= next_collection_) {
        hand_over_all([&](instant now) { return inbox_.collect(now); });
        next_collection_ = std::chrono::steady_clock::now() + collect_interval;
    }
    output_.flush();
}

bool message_pipeline::finish(bool /*input_ended*/) {
    store_batch();
    hand_over_all([&](instant now) { return inbox_.collect(now); });
    if (!inbox_.durable()) hand_over_all([&](instant now) { return inbox_.drain(now); });
    output_.finish();
    if (!unconfirmed_.empty()) sync_standard_output();
    const std::vector<message_id> ids(unconfirmed_.begin(), unconfirmed_.end());
    for (std::size_t first = 0; first < ids.size(); first += durable_batch) {
        const auto some = std::span(ids).subspan(first, std::min(durable_batch, ids.size() - first));
        patiently(store_patience, [&] { return inbox_.confirm(some); });
    }
    return all_whole_;
}

void message_pipeline::store_batch() {
    if (batch_.empty()) return;
    hand_over(patiently(store_patience, [&] { return inbox_.add(batch_, std::chrono::system_clock::now()); }));
    batch_.clear();
}

void message_pipeline::hand_over(durable_reassembler::messages due) {
    const bool durable = inbox_.durable();
    for (received_message& whole : due) {
        // In a long run the store offers again what is already on the page.
        if (durable && confirm_at_end_ && !unconfirmed_.insert(whole.id).second) continue;
        output_.show(whole, durable);
        all_whole_ = all_whole_ && whole.complete();
    }
    if (!durable || due.empty()) return;
    output_.flush();
    if (confirm_at_end_) return;
    sync_standard_output();
    patiently(store_patience, [&] { return inbox_.confirm(due); });
}

}  // namespace emskit::cli
