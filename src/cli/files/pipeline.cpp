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

/// Whether a TPDU is a whole message that is nothing but text. Most are, and a store in memory would only hand them
/// back.
bool is_plain_text(const tpdu& unit) {
    constexpr data_coding plain_gsm7{0x00}, plain_ucs2{0x08};  // With no class or other flag (TS 23.038 section 4).
    if (!std::holds_alternative<sms_deliver>(unit) && !std::holds_alternative<sms_submit>(unit)) return false;
    const segment& user_data = *segment_of(unit);
    return user_data.header().octets().empty() && (user_data.dcs() == plain_gsm7 || user_data.dcs() == plain_ucs2);
}

}  // namespace

message_pipeline::message_pipeline(const decode_arguments& arguments, const limits& bounds, on_fault policy)
    : inbox_(open_store(arguments), join_options_of(arguments.reading.drafts, bounds)),
      output_(arguments, bounds.drawing),
      policy_(policy),
      confirm_at_end_(arguments.html && arguments.html != "-") {
    if (durable_) output_file::sync_every_commit();
    if (policy == on_fault::carry_on)
        plain_output_.emplace(decode_arguments{.reading = arguments.reading}, bounds.drawing);
}

template <class Call>
void message_pipeline::hand_over_all(const Call& next) {
    for (;;) {
        auto due = patiently(store_patience, [&] { return next(std::chrono::system_clock::now()); });
        if (due.empty()) return;
        hand_over(due);
    }
}

void message_pipeline::add(tpdu&& unit, std::string_view scope, std::span<const warning> warnings) {
    if (!durable_ && warnings.empty() && scope.size() <= max_scope_size && is_plain_text(unit))
        return hand_over_plain_text(std::move(unit), scope);
    batch_.push_back({std::move(unit), std::string(scope), {warnings.begin(), warnings.end()}});
    if (batch_.size() >= (durable_ ? durable_batch : memory_batch)) store_batch();
}

void message_pipeline::hand_over_plain_text(tpdu&& unit, std::string_view scope) {
    store_batch();  // Messages are printed in the order in which they become whole.
    segment::text_buffer buffer;
    plain_text_.content.text = segment_of(unit)->text(buffer);
    plain_text_.segments = 1;
    plain_text_.type = type_of(unit);
    plain_text_.address = *peer_of(unit);
    const timestamp* const time = timestamp_of(unit);
    plain_text_.timestamp = time != nullptr && *time != timestamp{} ? std::optional(*time) : std::nullopt;
    plain_text_.scope = scope;
    plain_text_.first = std::move(unit);
    hand_over({&plain_text_, 1});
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
    if (!durable_) hand_over_all([&](instant now) { return inbox_.drain(now); });
    output_.finish();
    if (!unconfirmed_.empty()) sync_standard_output();
    confirm_written();
    return totals_.incomplete == 0;
}

void message_pipeline::store_batch() {
    if (batch_.empty()) return;
    auto due = patiently(store_patience, [&] { return inbox_.add(batch_, std::chrono::system_clock::now()); });
    hand_over(due);
    batch_.clear();
}

void message_pipeline::hand_over(std::span<received_message> due) {
    for (received_message& whole : due) {
        // In a long run the store offers again what is already on the page.
        if (on_page_.contains(whole.id) || !show(whole)) continue;
        ++(whole.complete() ? totals_.complete : totals_.incomplete);
        if (durable_) unconfirmed_.push_back(whole.id);
        if (durable_ && confirm_at_end_) on_page_.insert(whole.id);
    }
    if (durable_ || policy_ == on_fault::carry_on) output_.flush();
    if (confirm_at_end_ || unconfirmed_.empty()) return;
    sync_standard_output();
    confirm_written();
}

bool message_pipeline::show(received_message& whole) {
    try {
        output_.show(whole, durable_);
        return true;
    } catch (const failure& fault) {
        if (policy_ == on_fault::stop) throw;
        // If the fault is in standard output itself, this throws again.
        output_.flush();
        ++totals_.failed;
        const char* const remedy = durable_ ? "it stays in the store" : "it is printed without its files";
        report(to_string(whole.address),
               std::string("a message cannot be written, so ") + remedy + ": " + fault.what());
    }
    if (durable_) return false;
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
