#include "cli/commands/send.hpp"

#include <map>

#include "cli/commands/message_encoder.hpp"
#include "cli/commands/message_stream.hpp"
#include "cli/commands/send_report.hpp"
#include "cli/link/connection.hpp"
#include "cli/options/values.hpp"
#include "cli/signals.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

constexpr std::chrono::seconds send_reconnect_patience{10};

/// How soon a signal, or a message on a pipe, is noticed.
constexpr std::chrono::milliseconds send_tick{50};

/// A ticket is the message's number and the segment's index.
constexpr std::uint64_t tickets_per_message = 256;

/// Spaces segments evenly, so that an SMSC that counts them in any window sees no burst.
class rate_limit {
public:
    /// "20" for so many a second, or "30/m", "5/10s".
    explicit rate_limit(const typed& text) {
        if (!text) return;
        auto [count, period] = split_at(*text, '/');
        if (period.empty()) period = "s";
        if (period.find_first_of("0123456789") != 0) period.insert(0, "1");
        const auto segments = static_cast<std::int64_t>(parse_number(count, UINT32_MAX, "--rate"));
        const std::chrono::milliseconds whole = parse_duration(period, "--rate");
        if (segments == 0 || whole.count() == 0 || whole > std::chrono::weeks{1}) {
            throw usage_error("--rate", "write a number of segments above 0, as in 20 or 30/m");
        }
        interval_ = std::chrono::nanoseconds{whole} / segments;
    }

    [[nodiscard]] steady_time next() const noexcept { return next_; }

    void count_one(steady_time now) noexcept {
        // Waits are in whole milliseconds, so a little lateness is made up.
        constexpr std::chrono::milliseconds slack{2};
        next_ = std::max(next_, now - slack) + interval_;
    }

private:
    std::chrono::nanoseconds interval_{};
    steady_time next_;
};

tracker_options tracker_options_of(const send_arguments& arguments) {
    tracker_options options;
    if (arguments.wait) options.max_age = parse_duration(*arguments.wait, "--wait");
    if (arguments.receipt_ids == "same") options.ids = receipt_ids::same;
    if (arguments.receipt_ids == "hex-to-decimal") options.ids = receipt_ids::hex_to_decimal;
    if (arguments.receipt_ids == "decimal-to-hex") options.ids = receipt_ids::decimal_to_hex;
    return options;
}

encode_arguments encode_arguments_of(const send_arguments& arguments) {
    encode_arguments encode = arguments.encode;
    if (!encode.to && !encode.message)
        throw usage_error("send needs --to, or --message with the recipients in its JSON");
    encode.status_report = encode.status_report || arguments.wait;
    encode.submits_only = true;
    return encode;
}

link_settings link_settings_for(const send_arguments& arguments) {
    const link_purpose purpose = arguments.wait ? link_purpose::send_and_wait : link_purpose::send;
    link_settings settings = link_settings_of(arguments.link, purpose, arguments.encode.packed);
    auto* const smsc = std::get_if<smpp_settings>(&settings.way);
    if (smsc != nullptr) smsc->session.optional_parameters = optional_parameters_of(arguments.encode);
    if (smsc == nullptr && !arguments.encode.optional_parameters.empty())
        throw usage_error("--tlv", "it is only for SMPP");
    if (arguments.link.ca_file && !settings.has_tls()) throw usage_error("--ca-file", "it is only for smpps://");
    if (smsc != nullptr && arguments.encode.smsc)
        report("", "warning: --smsc is ignored, since SMPP has no such field");
    if (smsc == nullptr && (arguments.encode.from || arguments.encode.from_name))
        report("", "warning: --from is ignored, since a modem sends as its SIM");
    return settings;
}

class sender {
public:
    sender(const send_arguments& arguments, const limits& bounds)
        : encoding_(encode_arguments_of(arguments)),
          bounds_(bounds),
          waits_(arguments.wait.has_value()),
          rate_(arguments.rate),
          link_(link_settings_for(arguments), send_reconnect_patience),
          tracker_(tracker_options_of(arguments)),
          encoder_(encoding_, bounds),
          input_(encoding_, bounds),
          output_(encoding_.json) {}

    /// Whether every message was accepted, and with `--wait` delivered.
    bool run() {
        // The first message may be read from a terminal, where a signal should simply end the program.
        take_message();
        stop_on_signals();
        while (!stop_was_asked() && !link_.gave_up()) {
            const steady_time started = steady_now();
            submit_what_may_go();
            if (input_.ended() && records_.empty()) break;
            const bool waits_for_rate = link_.can_submit() && rate_.next() > started;
            turn(std::min(steady_now() + send_tick, waits_for_rate ? rate_.next() : steady_time::max()));
        }
        drop_unsent(link_.gave_up() ? "there is no link" : "the command was stopped");
        if (!input_.ended()) {
            report("", "no message after number " + std::to_string(input_.number()) + " was sent");
            all_good_ = false;
        }
        for (link_.close(); !link_.finished();) turn(steady_now() + send_tick);
        on_outcomes(tracker_.drain());
        output_.update(0);
        return all_good_ && input_.all_read();
    }

private:
    /// Encodes the next message that can be, if one has come.
    void take_message() {
        while (unsent_.empty() && records_.size() < tracker_options{}.max_messages) {
            std::optional<outgoing> next = input_.next();
            if (!next) return;
            const std::uint64_t number = input_.number();
            try {
                apply_options(encoding_, bounds_, *next);
                queue(number, next->place, encoder_.encode(*next));
            } catch (const failure& refused) {
                // Once something may have gone, nothing may stop the rest from being accounted for.
                if (number == 1 && dynamic_cast<const usage_error*>(&refused) != nullptr) throw;
                report(next->place, refused.what());
                all_good_ = false;
            }
        }
    }

    void queue(std::uint64_t number, const std::string& place, const encoded_message& encoded) {
        message_record& record = records_[number] = {.number = number, .place = place};
        for (const tpdu& unit : encoded.units) {
            const std::uint64_t ticket = number * tickets_per_message + record.segments.size();
            unsent_.push_back({ticket, std::get<sms_submit>(unit), encoded.other_party, encoder_.options().smsc});
            record.recipient = unsent_.back().unit.destination;
            record.segments.emplace_back();
        }
    }

    void submit_what_may_go() {
        while (link_.can_submit() && steady_now() >= rate_.next()) {
            take_message();
            if (unsent_.empty()) return;
            const session::submission segment = unsent_.front();
            unsent_.pop_front();
            if (const auto taken = link_.submit(segment); !taken) {
                on_result({segment.ticket, submit_status::not_sent, {}, {}, to_string(taken.error())});
                continue;
            }
            // The next message may take long to encode.
            link_.flush();
            rate_.count_one(steady_now());
        }
    }

    void turn(steady_time deadline) {
        for (const session::event& event : link_.exchange(deadline)) {
            if (const auto* const result = std::get_if<session::submit_result>(&event)) on_result(*result);
            if (const auto* const arrived = std::get_if<session::delivery>(&event)) on_delivery(*arrived);
        }
        on_outcomes(tracker_.collect(steady_now()));
        output_.update(tracker_.pending());
    }

    void on_result(const session::submit_result& result) {
        note(result);
        // The rest of a message is of no use without this segment.
        const bool is_being_sent =
            !unsent_.empty() && unsent_.front().ticket / tickets_per_message == result.ticket / tickets_per_message;
        if (result.status != submit_status::accepted && is_being_sent)
            drop_unsent("an earlier segment was not accepted");
    }

    void drop_unsent(const char* why) {
        for (const session::submission& segment : std::exchange(unsent_, {})) {
            note({segment.ticket, submit_status::not_sent, {}, {}, why});
        }
    }

    void note(const session::submit_result& result) {
        message_record& record = records_.at(result.ticket / tickets_per_message);
        record.segments.at(result.ticket % tickets_per_message) = result;
        if (waits_) tracker_.track({record.number, record.segments.size(), record.recipient}, result, steady_now());
        if (!record.answered()) return;
        output_.show_ids(record);
        all_good_ = all_good_ && record.setback() == nullptr;
        if (!waits_ || record.setback() != nullptr) {
            records_.erase(std::uint64_t{record.number});
        } else if (record.outcome) {
            conclude(record);
        }
    }

    /// Only reports on our own segments are taken. All else is left with the peer, for `receive`.
    void on_delivery(const session::delivery& arrived) {
        const bool has_unit = arrived.content && !arrived.content->units.empty();
        const auto* const news = has_unit ? std::get_if<sms_status_report>(&arrived.content->units.front()) : nullptr;
        const bool is_ours = news != nullptr && tracker_.add(*news, steady_now());
        link_.acknowledge(arrived.id, is_ours ? acknowledgement::stored : acknowledgement::deferred);
    }

    void on_outcomes(const std::vector<delivery_tracker::outcome>& outcomes) {
        for (const delivery_tracker::outcome& outcome : outcomes) {
            const auto found = records_.find(outcome.key);
            if (found == records_.end() || found->second.outcome) continue;
            found->second.outcome = outcome;
            if (found->second.answered()) conclude(found->second);
        }
    }

    void conclude(const message_record& record) {
        output_.show_outcome(record);
        all_good_ = all_good_ && record.outcome->status == message_status::delivered;
        records_.erase(std::uint64_t{record.number});
    }

    encode_arguments encoding_;
    const limits& bounds_;
    bool waits_;
    rate_limit rate_;
    connection link_;
    delivery_tracker tracker_;
    message_encoder encoder_;
    message_stream input_;
    send_report output_;
    std::deque<session::submission> unsent_;           ///< Of one message.
    std::map<std::uint64_t, message_record> records_;  ///< The messages that still lack an answer or an outcome.
    bool all_good_ = true;
};

}  // namespace

exit_status run_send(const send_arguments& arguments, const limits& bounds) {
    return sender(arguments, bounds).run() ? exit_status::done : exit_status::refused;
}

}  // namespace emskit::cli
