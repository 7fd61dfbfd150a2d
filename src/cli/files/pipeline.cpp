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

message_pipeline::message_pipeline(const decode_arguments& arguments, const limits& bounds, on_fault policy)
    : inbox_(open_store(arguments), join_options_of(arguments.reading.drafts, bounds)),
      output_(arguments, bounds.drawing),
      policy_(policy),
      confirm_at_end_(arguments.html && arguments.html != "-") {
    if (inbox_.durable()) output_file::sync_every_commit();
    if (policy == on_fault::carry_on)
        plain_output_.emplace(decode_arguments{.reading = arguments.reading}, bounds.drawing);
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

bool message_pipeline::finish(bool input_ended) {
    store_batch();
    hand_over_all([&](instant now) { return inbox_.collect(now); });
    if (input_ended) hand_over_all([&](instant now) { return inbox_.flush(began_, now); });
    if (!inbox_.durable()) hand_over_all([&](instant now) { return inbox_.drain(now); });
    output_.finish();
    if (!unconfirmed_.empty()) sync_standard_output();
    confirm_written();
    return totals_.incomplete == 0;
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
        if (on_page_.contains(whole.id) || !show(whole)) continue;
        ++(whole.complete() ? totals_.complete : totals_.incomplete);
        if (durable) unconfirmed_.push_back(whole.id);
        if (durable && confirm_at_end_) on_page_.insert(whole.id);
    }
    if (durable || policy_ == on_fault::carry_on) output_.flush();
    if (confirm_at_end_ || unconfirmed_.empty()) return;
    sync_standard_output();
    confirm_written();
}

bool message_pipeline::show(received_message& whole) {
    try {
        output_.show(whole, inbox_.durable());
        return true;
    } catch (const failure& fault) {
        if (policy_ == on_fault::stop) throw;
        // If the fault is in standard output itself, this throws again.
        output_.flush();
        ++totals_.failed;
        const char* const remedy = inbox_.durable() ? "it stays in the store" : "it is printed without its files";
        report(to_string(whole.address),
               std::string("a message cannot be written, so ") + remedy + ": " + fault.what());
    }
    if (inbox_.durable()) return false;
    plain_output_->show(whole, false);
    plain_output_->flush();
    return true;
}

void message_pipeline::confirm_written() {
    while (!unconfirmed_.empty()) {
        const auto some = std::span(unconfirmed_).last(std::min(durable_batch, unconfirmed_.size()));
        if (policy_ == on_fault::stop) {
            patiently(store_patience, [&] { return inbox_.confirm(some); });
        } else if (!inbox_.confirm(some)) {
            return;  // The next call of `hand_over` tries again.
        }
        unconfirmed_.resize(unconfirmed_.size() - some.size());
    }
}

}  // namespace emskit::cli
