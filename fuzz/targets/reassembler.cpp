// A stream of segments, waits and sweeps, given to the reassembler and to a model that keeps everything in maps.
#include <map>
#include <set>

#include <emskit/reassembly/reassembler.hpp>

#include "choices.hpp"
#include "promises.hpp"

namespace emskit::fuzz {
namespace {

using std::chrono::seconds;

constexpr seconds model_age{60};
constexpr std::chrono::sys_days model_epoch = std::chrono::year{2026} / 3 / 15;

/// What makes segments parts of one message.
struct message_key {
    std::string sender;
    std::string scope;
    bool wide = false;
    std::uint16_t reference = 0;
    std::uint8_t total = 0;

    friend auto operator<=>(const message_key&, const message_key&) = default;
};

struct arrival {
    message_key key;
    std::uint8_t number = 0;
    std::string text;
    std::optional<seconds> sent;

    friend auto operator<=>(const arrival&, const arrival&) = default;
};

/// A message that is handed over: its key, its text, and why.
using handover = std::tuple<message_key, std::string, closure>;
using handovers = std::multiset<handover>;

class model {
public:
    explicit model(std::size_t max_per_sender) : max_per_sender_(max_per_sender) {}

    handovers add(const arrival& part, seconds now) {
        if (part.key.total == 1) return {{part.key, part.text, closure::complete}};
        if (const auto seen = finished_.find(part); seen != finished_.end() && now - seen->second <= model_age)
            return {};
        handovers out;
        if (const auto found = pending_.find(part.key); found != pending_.end()) {
            if (now - found->second.began > model_age) {
                out.insert(close(part.key, closure::expired));
            } else if (clashes(found->second, part)) {
                out.insert(close(part.key, closure::reference_reused));
            }
        }
        waiting& message = pending_.try_emplace(part.key, waiting{now, ++serial_}).first->second;
        message.parts.try_emplace(part.number, part);
        if (message.parts.size() == part.key.total) {
            for (const auto& [number, each] : message.parts) {
                if (each.sent) finished_[each] = now;
            }
            out.insert(close(part.key, closure::complete));
        }
        hold_to_share(part.key.sender, out);
        return out;
    }

    handovers close_older_than(seconds oldest_kept, closure reason) {
        handovers out;
        for (const auto& [key, message] : std::map(pending_)) {
            if (message.began < oldest_kept) out.insert(close(key, reason));
        }
        return out;
    }

    handover close(const message_key& key, closure reason) {
        const auto closed = pending_.extract(key);
        require(!closed.empty(), "only a pending message is handed over");
        std::string text;
        for (const auto& [number, part] : closed.mapped().parts) text += part.text;
        return {closed.key(), text, reason};
    }

    [[nodiscard]] std::size_t pending() const { return pending_.size(); }

private:
    struct waiting {
        seconds began;
        std::size_t serial = 0;
        std::map<std::uint8_t, arrival> parts;
    };

    static bool clashes(const waiting& message, const arrival& part) {
        return std::ranges::any_of(message.parts, [&](const auto& entry) {
            const arrival& earlier = entry.second;
            return (earlier.number == part.number && earlier.text != part.text) ||
                   (earlier.sent && part.sent && std::chrono::abs(*earlier.sent - *part.sent) > model_age);
        });
    }

    void hold_to_share(const std::string& sender, handovers& out) {
        std::map<std::size_t, message_key> by_age;
        for (const auto& [key, message] : pending_) {
            if (key.sender == sender) by_age.emplace(message.serial, key);
        }
        if (by_age.size() > max_per_sender_) out.insert(close(by_age.begin()->second, closure::sender_limit));
    }

    std::size_t max_per_sender_;
    std::size_t serial_ = 0;
    std::map<message_key, waiting> pending_;
    std::map<arrival, seconds> finished_;
};

arrival choose_arrival(choices& in, seconds now, bool stamped) {
    const std::uint8_t who = in.octet();
    arrival part{.key = {.sender = std::to_string(100 + who % 3),
                         .scope = who / 4 % 8 == 7 ? "other" : "",
                         .wide = who / 32 == 7,
                         .reference = in.below<std::uint16_t>(3),
                         .total = in.pick<std::uint8_t>({2, 2, 3, 3, 4, 1, 255})}};
    part.number = static_cast<std::uint8_t>(1 + in.below(part.key.total));
    part.text = std::string(in.pick<std::size_t>({1, 1, 1, 2, 100}), static_cast<char>('a' + part.number % 26));
    if (stamped) part.sent = in.pick<std::optional<seconds>>({seconds{0}, seconds{0}, now, model_age + seconds{1}, {}});
    return part;
}

tpdu to_deliver(const arrival& part) {
    header_builder header;
    sure(header.add(ie::concatenation{part.key.reference, part.key.total, part.number, part.key.wide}));
    return sms_deliver{sure(address::parse(part.key.sender)),
                       part.sent ? sure(timestamp::make(model_epoch + *part.sent)) : timestamp{},
                       sure(segment::from_text(part.text, header.view()))};
}

handover summary_of(const received_message& message) {
    require(message.complete() == (message.reason == closure::complete), "only a whole message is called complete");
    const ie::concatenation place = concatenation_of(message.first).value();
    return {{to_string(message.address), message.scope, place.wide, place.reference, place.total},
            message.content.text,
            message.reason};
}

/// With doubt there is no one right outcome, but every segment must be handed over once or counted as a repeat.
void check_repeats(choices& in) {
    std::size_t added = 0;
    std::size_t given = 0;
    const auto count = [&](const received_message& message) {
        summary_of(message);
        given += message.segments - message.missing.size();
    };
    reassembler_options options{.limits = {.max_age = model_age}, .on_incomplete = count};
    if (in.one_in(4)) options.limits.max_bytes = 16 * in.below(256);
    if (!in.one_in(4)) options.on_delayed = count;
    reassembler real(options);
    for (seconds now{}; !in.done(); ++added) {
        if (in.one_in(16)) real.expire(model_epoch + (now += seconds{in.below(16)}));
        const arrival part = choose_arrival(in, now, in.one_in(8));
        if (const auto whole = real.add(to_deliver(part), model_epoch + now, part.key.scope)) count(*whole);
        require(real.counters().used_bytes <= options.limits.max_bytes, "max_bytes holds");
    }
    real.drain();
    require(given + real.counters().repeated == added, "no segment is lost or invented");
}

void check_reassembler(byte_view input) {
    choices in(input);
    if (in.one_in(2)) return check_repeats(in);
    reassembly_limits limits{.max_age = model_age, .max_per_sender = in.pick<std::size_t>({1000, 1, 2, 5})};
    limits.repeat_window = {};  // The model trusts every segment; `check_repeats` covers doubt.
    // The model does not count bytes. It follows each eviction, and sends no time stamps, whose memory gives way first.
    const bool tight = in.one_in(4);
    if (tight) limits.max_bytes = 16 * in.below(256);
    handovers seen;
    reassembler real({.limits = limits, .on_incomplete = [&](const auto& lost) { seen.insert(summary_of(lost)); }});
    model expected(limits.max_per_sender);

    for (seconds now{}; !in.done(); seen.clear()) {
        handovers due;
        const std::size_t step = in.below(16);
        if (step < 12) {
            const arrival part = choose_arrival(in, now, !tight);
            if (const auto whole = real.add(to_deliver(part), model_epoch + now, part.key.scope))
                seen.insert(summary_of(*whole));
            due = expected.add(part, now);
        } else if (step < 14) {
            now += seconds{in.below(64)};
        } else if (step == 14) {
            real.expire(model_epoch + now);
            due = expected.close_older_than(now - model_age, closure::expired);
        } else {
            real.drain();
            due = expected.close_older_than(seconds::max(), closure::drained);
        }
        for (const auto& [key, text, reason] : seen) {
            if (tight && reason == closure::memory_limit) due.insert(expected.close(key, reason));
        }
        require(seen == due, "the reassembler hands over what the model does");
        const reassembly_counters counters = real.counters();
        require(counters.pending == expected.pending(), "the reassembler holds what the model does");
        require(counters.used_bytes <= limits.max_bytes, "max_bytes holds");
    }
}

const registered reassembler_target({"reassembler", check_reassembler, random_scripts});

}  // namespace
}  // namespace emskit::fuzz
