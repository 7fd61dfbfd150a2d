// Some SMSCs give an id in hex in the response and in decimal in the receipt, or the reverse. "16" may then name two
// segments, so each receipt votes for the conventions under which it names any, and is believed only when those with
// most votes agree. Until then it waits, as does a receipt that has overtaken its response.
#include <algorithm>
#include <array>
#include <charconv>
#include <list>
#include <map>
#include <utility>

#include <emskit/session/delivery_tracker.hpp>

#include "core/sentence.hpp"
#include "session/basic_session.hpp"

namespace emskit {

/// What a report says of one segment. With no status, more is to come.
struct segment_news {
    std::optional<message_status> status;
    std::string words;
};

namespace {

constexpr int decimal_base = 10;
constexpr int hex_base = 16;

/// An id that fits only in another base may be that of a response still on its way. So it waits this long, unless its
/// convention already has this many votes.
constexpr std::chrono::seconds conversion_delay{1};
constexpr std::size_t convincing_votes = 3;

/// Ids are reused, and TP-MR soon, so a report that names no segment is not kept for long.
constexpr std::chrono::seconds unmatched_report_lifetime{2};
constexpr std::chrono::seconds unmatched_receipt_lifetime{60};

constexpr std::array conventions{receipt_ids::same, receipt_ids::hex_to_decimal, receipt_ids::decimal_to_hex};

std::string without_leading_zeros(std::string digits) {
    return digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

/// The keys of ids and of TP-MRs share one index, and differ in their first letter.
std::string key_of_id(std::string id) {
    if (id.find_first_not_of("0123456789ABCDEFabcdef") != std::string::npos) return 'i' + id;
    for (char& digit : id) {
        if (digit >= 'A' && digit <= 'F') digit = static_cast<char>(digit - 'A' + 'a');
    }
    return 'i' + without_leading_zeros(std::move(id));
}

std::string key_of_reference(std::uint8_t reference) { return sentence('r', reference); }

/// Empty, which is no segment's key, if the id is not a number in that base.
std::string key_in_base(std::string_view id, int from, int to) {
    std::uint64_t number = 0;
    const auto [stop, fault] = std::from_chars(id.data(), id.data() + id.size(), number, from);
    if (fault != std::errc{} || stop != id.data() + id.size()) return {};
    std::array<char, 32> digits{};
    return key_of_id({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number, to).ptr});
}

/// A network may report a national number in international form, or give no number.
bool is_same_party(const address& one, const address& other) {
    const std::string first = without_leading_zeros(one.value());
    const std::string second = without_leading_zeros(other.value());
    return first.ends_with(second) || second.ends_with(first);
}

segment_news news_of(const sms_status_report& report) {
    const auto outcome = report.receipt ? report.receipt->outcome : outcome_of(report.status);
    const std::string words = report.receipt ? describe(*report.receipt) : describe(report.status);
    if (!outcome || outcome == delivery_outcome::still_trying) return {{}, words};
    if (outcome != delivery_outcome::completed) return {message_status::failed, words};
    if (report.status == delivery_status::received) return {message_status::delivered};
    // It was forwarded or replaced, which is not to say that it arrived. Many SMSCs follow ACCEPTD with the outcome.
    return {report.receipt ? std::nullopt : std::optional(message_status::unknown), words};
}

}  // namespace

class delivery_tracker::state {
public:
    explicit state(const tracker_options& options) : options_(options) {}

    void track(const sent_message& sent, const session::submit_result& segment, steady_time now) {
        if (!by_key_.contains(sent.key)) {
            if (!messages_.empty() && messages_.size() >= options_.max_messages) {
                retire(messages_.begin(), "max_messages: too many messages wait for their reports");
            }
            by_key_[sent.key] = messages_.insert(messages_.end(), {sent, later(now, options_.max_age)});
            ++pending_;
        }
        const message_ref message = by_key_[sent.key];
        ++message->tracked;
        if (segment.status != submit_status::accepted) {
            const bool may_arrive = segment.status == submit_status::unknown;
            return apply(message, {may_arrive ? message_status::unknown : message_status::failed, segment.reason});
        }
        if (segment.smsc_id.empty() && !segment.message_reference) {
            return apply(message, {message_status::unknown, "a segment was given no id, so no report can name it"});
        }
        const std::string key =
            segment.message_reference ? key_of_reference(*segment.message_reference) : key_of_id(segment.smsc_id);
        // The segments of one message may share an id. Two messages that do cannot be told apart.
        const auto older = find(key, segment.message_reference ? sent.recipient : address{});
        if (older != index_.end() && older->second != message) {
            settle(older, {message_status::unknown, "its id was given to another message before a report came"});
        }
        index_.emplace(key, message);
        message->keys.push_back(key);
        last_tracked_ = now;
        has_changed_ = true;
    }

    bool add(const sms_status_report& report, steady_time now) {
        if (report.answers_command || (report.receipt && report.receipt->id.empty())) return false;
        waiting_report waiting{.is_receipt = report.receipt.has_value(), .news = news_of(report), .arrived = now};
        if (report.receipt) {
            const std::string id(report.receipt->id.view());
            waiting.keys = {key_of_id(id), key_in_base(id, decimal_base, hex_base),
                            key_in_base(id, hex_base, decimal_base)};
        } else {
            waiting.keys = {key_of_reference(report.message_reference)};
            waiting.recipient = report.recipient;
        }
        vote(waiting);
        if (match(waiting, now)) return true;
        const bool may_be_ours = waiting.has_voted();
        unmatched_.push_back(std::move(waiting));
        if (unmatched_.size() > options_.max_unmatched) unmatched_.pop_front();
        return may_be_ours;
    }

    std::vector<outcome> collect(steady_time now) {
        retry_unmatched(now);
        while (!messages_.empty() && messages_.front().expires <= now) {
            retire(messages_.begin(), "no final report came in " + in_words(options_.max_age));
        }
        return std::exchange(outcomes_, {});
    }

    std::vector<outcome> drain() {
        retry_unmatched(steady_time::max());
        while (!messages_.empty()) retire(messages_.begin(), "no final report has come");
        return std::exchange(outcomes_, {});
    }

    [[nodiscard]] std::size_t pending() const noexcept { return pending_; }

private:
    /// It is kept until all its segments are settled, even if one has already decided its outcome.
    struct tracked_message {
        sent_message sent;
        steady_time expires;
        std::size_t tracked = 0;
        std::size_t settled = 0;
        std::size_t delivered = 0;
        bool decided = false;
        std::string last_words;
        std::vector<std::string> keys;
    };
    using message_ref = std::list<tracked_message>::iterator;
    using segment_ref = std::multimap<std::string, message_ref>::iterator;

    struct waiting_report {
        std::array<std::string, conventions.size()> keys;  ///< Of its segment, under each convention.
        address recipient;
        bool is_receipt = false;
        segment_news news;
        steady_time arrived;
        std::array<bool, conventions.size()> voted{};

        [[nodiscard]] bool has_voted() const noexcept { return std::ranges::count(voted, true) > 0; }
    };

    segment_ref find(const std::string& key, const address& recipient) {
        for (auto [entry, last] = index_.equal_range(key); entry != last; ++entry) {
            if (is_same_party(entry->second->sent.recipient, recipient)) return entry;
        }
        return index_.end();
    }

    [[nodiscard]] bool is_allowed(std::size_t convention) const noexcept {
        return options_.ids == receipt_ids::automatic || options_.ids == conventions[convention];
    }

    void vote(waiting_report& report) {
        for (std::size_t each = 0; report.is_receipt && each < conventions.size(); ++each) {
            if (report.voted[each] || !is_allowed(each) || !index_.contains(report.keys[each])) continue;
            report.voted[each] = true;
            ++votes_[each];
            has_changed_ = true;
        }
    }

    /// The segment that a receipt names, if that is beyond doubt.
    segment_ref find_by_votes(const waiting_report& report, steady_time now) {
        const std::size_t most = std::ranges::max(votes_);
        auto found = index_.end();
        bool is_converted = false;
        for (std::size_t each = 0; each < conventions.size(); ++each) {
            const auto named = votes_[each] == most && is_allowed(each) ? find(report.keys[each], {}) : index_.end();
            if (named == index_.end() || named == found) continue;
            if (found != index_.end()) return index_.end();
            found = named;
            is_converted = conventions[each] != receipt_ids::same;
        }
        if (is_converted && options_.ids == receipt_ids::automatic && most < convincing_votes &&
            now < report.arrived + conversion_delay) {
            has_changed_ = true;
            return index_.end();
        }
        return found;
    }

    bool match(const waiting_report& report, steady_time now) {
        const auto segment = report.is_receipt ? find_by_votes(report, now) : find(report.keys[0], report.recipient);
        if (segment == index_.end()) return false;
        if (report.news.status) {
            settle(segment, report.news);
        } else {
            segment->second->last_words = report.news.words;
        }
        return true;
    }

    void retry_unmatched(steady_time now) {
        if (!std::exchange(has_changed_, false)) return;
        unmatched_.remove_if([&](const waiting_report& report) {
            const auto lifetime = report.is_receipt ? unmatched_receipt_lifetime : unmatched_report_lifetime;
            return !report.has_voted() && last_tracked_ > report.arrived + lifetime;
        });
        for (waiting_report& report : unmatched_) vote(report);
        unmatched_.remove_if([&](const waiting_report& report) { return match(report, now); });
    }

    void settle(segment_ref segment, const segment_news& news) {
        const message_ref message = segment->second;
        index_.erase(segment);
        apply(message, news);
    }

    void apply(message_ref message, const segment_news& news) {
        ++message->settled;
        if (news.status == message_status::delivered) {
            ++message->delivered;
        } else if (news.status == message_status::failed) {
            decide(*message, message_status::failed, news.words);
        } else {
            message->last_words = news.words;
        }
        if (message->settled < std::max(message->sent.segments, message->tracked)) return;
        if (message->delivered == message->settled) decide(*message, message_status::delivered, {});
        decide(*message, message_status::unknown, message->last_words);
        forget(message);
    }

    void decide(tracked_message& message, message_status status, std::string reason) {
        if (std::exchange(message.decided, true)) return;
        --pending_;
        outcomes_.push_back({message.sent.key, status, std::move(reason)});
    }

    void retire(message_ref message, std::string reason) {
        if (message->delivered > 0) {
            reason += sentence("; ", message->delivered, " of ", message->sent.segments, " segments arrived");
        }
        if (!message->last_words.empty()) reason += "; " + message->last_words;
        decide(*message, message_status::unknown, std::move(reason));
        forget(message);
    }

    void forget(message_ref message) {
        for (const std::string& key : message->keys) {
            for (auto [entry, last] = index_.equal_range(key); entry != last;) {
                entry = entry->second == message ? index_.erase(entry) : std::next(entry);
            }
        }
        by_key_.erase(message->sent.key);
        messages_.erase(message);
    }

    tracker_options options_;
    std::list<tracked_message> messages_;  ///< Oldest first.
    std::map<std::uint64_t, message_ref> by_key_;
    std::multimap<std::string, message_ref> index_;  ///< The segments that wait for a final report.
    std::list<waiting_report> unmatched_;
    std::array<std::size_t, conventions.size()> votes_{};
    bool has_changed_ = false;  ///< Since the unmatched reports were last tried.
    steady_time last_tracked_;
    std::size_t pending_ = 0;
    std::vector<outcome> outcomes_;
};

delivery_tracker::delivery_tracker(const tracker_options& options) : state_(std::make_unique<state>(options)) {}
delivery_tracker::delivery_tracker(delivery_tracker&& other) noexcept = default;
delivery_tracker& delivery_tracker::operator=(delivery_tracker&& other) noexcept = default;
delivery_tracker::~delivery_tracker() = default;

void delivery_tracker::track(const sent_message& message, const session::submit_result& segment, steady_time now) {
    state_->track(message, segment, now);
}

bool delivery_tracker::add(const sms_status_report& report, steady_time now) { return state_->add(report, now); }

std::vector<delivery_tracker::outcome> delivery_tracker::collect(steady_time now) { return state_->collect(now); }

std::vector<delivery_tracker::outcome> delivery_tracker::drain() { return state_->drain(); }

std::size_t delivery_tracker::pending() const noexcept { return state_->pending(); }

const char* to_string(message_status status) noexcept {
    switch (status) {
        case message_status::delivered: return "delivered";
        case message_status::failed: return "failed";
        case message_status::unknown: break;
    }
    return "unknown";
}

}  // namespace emskit
