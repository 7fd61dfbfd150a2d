// Beam search over the readings of a log, with early decisions where the surviving readings agree, as in a Viterbi
// decoder.
//
// A reading says of each segment which message it belongs to, or that it was a repeat. Readings branch at two points:
// when a message with a doubtful segment becomes whole (it closes, or stays open for a replacement), and when a segment
// comes under a number that is taken (one of the two was a repeat, or a new message begins). The best reading leaves
// the fewest messages incomplete, and after that needs the fewest repeats and the least reordering.
#include "reassembly/resolver.hpp"

#include <limits>
#include <memory>
#include <tuple>

#include <boost/container/small_vector.hpp>

#include "reassembly/history.hpp"

namespace emskit::reassembly {
namespace {

/// What a reading pays for each thing that it assumes. Traffic with no faults is always the cheapest explanation.
constexpr unsigned same_words_cost = 1;
constexpr unsigned repeat_cost = 2;
constexpr unsigned reordering_cost = 2;
constexpr unsigned same_words_and_reordering_cost = 12;

constexpr std::size_t beam_width = 16;

/// A log may hold this many segments beyond two messages' worth. Then the best reading is taken, sure or not.
constexpr std::size_t spare_log_entries = 32;

struct logged_segment {
    entry_view entry;
    note remark;
    fingerprint print;
    bool may_be_repeat = false;  ///< It is doubtful, or the same as an earlier segment of the log.
};

/// One message of a reading.
struct candidate {
    static constexpr std::uint16_t absent = std::numeric_limits<std::uint16_t>::max();

    /// For each segment number, a position in the log.
    boost::container::small_vector<std::uint16_t, 8> positions;
    std::size_t count = 0;
    std::size_t firm_count = 0;  ///< Of those that cannot be repeats.
    std::size_t last_firm = 0;   ///< The highest number among those.
    std::uint64_t digest = 0;    ///< The sum of its segments' digests.
    stamp_range stamps;
    bool contested = false;  ///< A segment with other content was taken for a repeat while this was open.

    [[nodiscard]] bool whole() const noexcept { return count == positions.size(); }

    /// Whether it is the start of a message, and came in order.
    [[nodiscard]] bool in_order() const noexcept {
        return std::ranges::is_sorted(positions) && (count == 0 || positions[count - 1] != absent);
    }

    /// The same, leaving aside later segments that may be repeats.
    [[nodiscard]] bool firm_part_in_order() const noexcept {
        return std::ranges::is_sorted(std::span(positions.data(), last_firm));
    }
};

/// Readings share the messages that they closed before they branched.
struct closed_candidate : candidate {
    std::size_t end;  ///< The position in the log at which the next message may begin.
    std::shared_ptr<const closed_candidate> previous;
};

struct reading {
    candidate open;
    std::shared_ptr<const closed_candidate> last;
    const closed_candidate* first = nullptr;
    unsigned broken = 0;  ///< Messages that were closed with segments missing.
    unsigned cost = 0;

    [[nodiscard]] bool awaits_replacement() const noexcept { return open.whole(); }
    [[nodiscard]] bool unfinished() const noexcept { return open.firm_count > 0; }

    /// Whether it needs no segment to have been lost, or to have overtaken another that has not come yet.
    [[nodiscard]] bool plausible() const noexcept { return !awaits_replacement() && open.firm_part_in_order(); }

    [[nodiscard]] bool has(const candidate& message) const noexcept {
        for (const closed_candidate* each = last.get(); each != nullptr; each = each->previous.get()) {
            if (each->digest == message.digest) return true;
        }
        return false;
    }
};

class log_resolver {
public:
    log_resolver(const bundle_view& log, patience how_long, const keyed_hash& hash, const reassembly_limits& limits)
        : key_(log.key()), how_long_(how_long), limits_(limits) {
        empty_.positions.resize(log.total(), candidate::absent);
        const std::uint64_t key_hash = hash(key_);
        log.for_each_segment([&](const entry_view& entry, const note& remark) {
            if (entry.number() <= log.total()) log_.push_back({entry, remark, fingerprint_of(hash, key_hash, entry)});
        });
        restart();
    }

    std::optional<resolution> run(std::optional<closure> closing) {
        search();
        while (how_long_ == patience::none && best().first != nullptr) {
            take_best_guess(best());
            search();
        }
        if (closing && !log_.empty()) commit(best().open, log_.size(), *closing);
        if (result_.messages.empty() && result_.repeats == 0) return {};
        if (!log_.empty()) result_.rest.assign(key_.begin(), key_.end());
        for (const logged_segment& segment : log_) append_segment(result_.rest, segment.entry, segment.remark);
        return std::move(result_);
    }

private:
    void restart() {
        beam_.assign(1, reading{.open = empty_});
        searched_ = 0;
        overflowed_ = false;
    }

    /// Reads the rest of the log. A decision is sought after each segment, so the outcome does not depend on how the
    /// segments were batched.
    void search() {
        while (searched_ < log_.size()) {
            if (drop_if_certain_repeat()) continue;
            advance();
            const reading& leader = best();
            if (leader.first != nullptr && is_settled(leader)) {
                commit(*leader.first);
            } else if (searched_ > 2 * empty_.positions.size() + spare_log_entries) {
                shorten_log();
            }
        }
    }

    /// Compares the next segment with those before it.
    bool drop_if_certain_repeat() {
        logged_segment& next = log_[searched_];
        next.may_be_repeat = next.remark.doubtful;
        for (const logged_segment& earlier : std::span(log_).first(searched_)) {
            if (earlier.print.digest != next.print.digest) continue;
            next.may_be_repeat = true;
            if (!next.print.stamped() || earlier.print != next.print) continue;
            log_.erase(log_.begin() + static_cast<std::ptrdiff_t>(searched_));
            ++result_.repeats;
            return true;
        }
        return false;
    }

    void advance() {
        std::vector<reading> next;
        for (const reading& each : beam_) branch(each, next);
        // Those that wait for a replacement have not yet paid for their message, so they are ranked apart.
        std::ranges::stable_sort(next, {}, [](const reading& each) { return std::pair{each.broken, each.cost}; });
        const unsigned fewest_broken = next.front().broken;
        std::array<std::size_t, 2> kept{};
        beam_.clear();
        for (reading& each : next) {
            if (++kept[each.awaits_replacement() ? 1 : 0] <= beam_width) {
                beam_.push_back(std::move(each));
            } else if (each.broken == fewest_broken) {
                overflowed_ = true;
            }
        }
        ++searched_;
    }

    /// Adds to `out` every way in which a reading can account for the next segment.
    void branch(const reading& from, std::vector<reading>& out) const {
        const logged_segment& next = log_[searched_];
        const std::uint16_t position = from.open.positions[next.entry.number() - 1U];
        if (from.open.stamps.further_than(limits_.max_age, next.print.sent)) return begin_another(from, out);
        if (position == candidate::absent) return take(from, out);

        const logged_segment& holder = log_[position];
        const bool same = holder.print.digest == next.print.digest;
        // Of two that are the same, the first is kept unless it came out of order.
        const bool replaces = holder.may_be_repeat && (!same || !from.open.in_order());
        if (replaces) {
            reading replaced = from;
            replaced.cost += repeat_cost;
            replaced.open.digest -= holder.print.digest;
            --replaced.open.count;
            take(std::move(replaced), out);
        }
        if (next.may_be_repeat && !(same && replaces)) {
            reading& skipped = out.emplace_back(from);
            skipped.cost += repeat_cost;
            skipped.open.contested |= !same;
        }
        if (!same) begin_another(from, out);
    }

    void begin_another(reading from, std::vector<reading>& out) const {
        if (from.awaits_replacement()) return;  // Another reading closed that message when it became whole.
        ++from.broken;
        close(from, searched_);
        take(std::move(from), out);
    }

    void take(reading into, std::vector<reading>& out) const {
        const logged_segment& next = log_[searched_];
        candidate& open = into.open;
        open.positions[next.entry.number() - 1U] = static_cast<std::uint16_t>(searched_);
        ++open.count;
        if (!next.may_be_repeat) {
            ++open.firm_count;
            open.last_firm = std::max<std::size_t>(open.last_firm, next.entry.number());
        }
        open.digest += next.print.digest;
        open.stamps.include(next.print.sent);
        if (open.whole()) {
            if (open.firm_count < open.count) out.push_back(into);
            into.cost += cost_of(open);
            close(into, searched_ + 1);
        }
        out.push_back(std::move(into));
    }

    void close(reading& within, std::size_t end) const {
        within.last = std::make_shared<const closed_candidate>(
            closed_candidate{std::exchange(within.open, empty_), end, std::move(within.last)});
        if (within.first == nullptr) within.first = within.last.get();
    }

    [[nodiscard]] unsigned cost_of(const candidate& whole) const {
        if (whole.firm_count == whole.count) return whole.in_order() ? 0 : reordering_cost;
        if (is_copy(whole)) return 0;
        return whole.in_order() ? same_words_cost : same_words_and_reordering_cost;
    }

    /// Whether it is a finished message all over again, and so was surely sent.
    [[nodiscard]] bool is_copy(const candidate& message) const {
        return message.whole() && message.firm_count == 0 &&
               std::ranges::any_of(message.positions, [&](std::uint16_t position) {
                   const note& remark = log_[position].remark;
                   return remark.doubtful && remark.origin == checksum_of(message.digest, 0);
               });
    }

    /// In the middle of traffic, it does not count against a reading that its last message is unfinished.
    [[nodiscard]] const reading& best(bool mid_traffic = false) const {
        return *std::ranges::min_element(beam_, {}, [&](const reading& each) {
            return std::tuple{each.awaits_replacement(), each.broken, !mid_traffic && each.unfinished(),
                              each.cost + (each.open.in_order() ? 0 : reordering_cost)};
        });
    }

    /// Whether the leader's first message can be handed over without waiting.
    [[nodiscard]] bool is_settled(const reading& leader) const {
        const candidate& message = *leader.first;
        const bool in_order = message.whole() && message.in_order();
        if (in_order && (how_long_ == patience::unless_in_order || is_copy(message))) return true;
        const bool has_doubt = message.whole() && message.firm_count < message.count;
        return std::ranges::none_of(beam_, [&](const reading& rival) {
            const bool agrees = rival.first != nullptr && rival.first->digest == message.digest;
            return !agrees && rival.broken <= leader.broken && (has_doubt || rival.plausible());
        });
    }

    /// Takes a reading's first message. Each of its messages that a plausible rival lacks will carry a warning.
    void take_best_guess(const reading& chosen) {
        for (const closed_candidate* message = chosen.last.get(); message != nullptr;
             message = message->previous.get()) {
            const bool disputed = std::ranges::any_of(beam_, [&](const reading& rival) {
                return rival.broken <= chosen.broken && rival.plausible() && !rival.has(*message);
            });
            for (const std::uint16_t position : message->positions) {
                if (disputed && position != candidate::absent) log_[position].remark.may_be_mixed = true;
            }
        }
        commit(*chosen.first);
    }

    void shorten_log() {
        const reading& chosen = best(/*mid_traffic=*/true);
        if (chosen.first != nullptr) {
            overflowed_ = true;
            return take_best_guess(chosen);
        }
        std::vector<logged_segment> kept = segments_of(chosen.open);
        for (logged_segment& segment : kept) segment.remark.may_be_mixed |= chosen.open.contested;
        kept.front().remark.follows_doubt |= log_.front().remark.follows_doubt;
        result_.repeats += searched_ - kept.size();
        kept.insert(kept.end(), log_.begin() + static_cast<std::ptrdiff_t>(searched_), log_.end());
        log_ = std::move(kept);
        restart();
    }

    /// In order of arrival.
    [[nodiscard]] std::vector<logged_segment> segments_of(const candidate& message) const {
        auto positions = message.positions;
        std::ranges::sort(positions);
        std::vector<logged_segment> segments;
        segments.reserve(message.count);
        for (std::size_t index = 0; index < message.count; ++index) segments.push_back(log_[positions[index]]);
        return segments;
    }

    void commit(const closed_candidate& message) {
        commit(message, message.end, message.whole() ? closure::complete : closure::reference_reused);
    }

    /// Hands a message over, drops the log up to `end`, and starts the search again on what remains.
    void commit(const candidate& message, std::size_t end, closure reason) {
        const std::vector<logged_segment> segments = segments_of(message);
        const bool copy = is_copy(message);
        const bool out_of_step = !message.in_order() && log_.front().remark.follows_doubt;
        bytes bundle(key_.begin(), key_.end());
        for (const logged_segment& segment : segments) {
            note remark = segment.remark;
            remark.may_be_mixed |= message.contested || overflowed_ || out_of_step;
            remark.follows_doubt = false;
            append_segment(bundle, segment.entry, copy ? note{.in_copy = true} : remark);
        }
        result_.repeats += end - segments.size();
        log_.erase(log_.begin(), log_.begin() + static_cast<std::ptrdiff_t>(end));
        if (message.whole()) {
            doubt_what_follows(segments, message.digest, bundle_view(bundle).note_flags());
        } else if (!log_.empty()) {
            log_.front().remark.may_be_mixed |= may_overlap(message.stamps, log_.front().entry, limits_);
        }
        result_.messages.push_back({.reason = reason, .bundle = std::move(bundle)});
        restart();
    }

    /// Gives the rest of the log the notes that it would have had if the message had been finished before it came.
    void doubt_what_follows(std::span<const logged_segment> finished, std::uint64_t digest, std::uint8_t note_flags) {
        const std::uint32_t checksum = checksum_of(digest, note_flags);
        for (logged_segment& later : log_) {
            history_match match;
            const auto is_same = [&](const logged_segment& each) { return each.print.digest == later.print.digest; };
            if (std::ranges::any_of(finished, is_same)) match.origin = checksum;
            const note remark = note_for(later.entry, match, &later == &log_.front());
            if (remark.doubtful) later.remark.origin = checksum;
            later.remark.doubtful |= remark.doubtful;
            later.remark.follows_doubt |= note_flags != 0 && &later == &log_.front();
        }
        result_.repeats += std::erase_if(log_, [&](const logged_segment& later) {
            return later.print.stamped() && std::ranges::count(finished, later.print, &logged_segment::print) > 0;
        });
    }

    byte_view key_;
    patience how_long_;
    const reassembly_limits& limits_;
    candidate empty_;
    std::vector<logged_segment> log_;
    std::size_t searched_ = 0;  ///< How much of the log the beam has read.
    std::vector<reading> beam_;
    bool overflowed_ = false;  ///< A reading that might be the true one has been dropped.
    resolution result_;
};

/// The usual log is the start of one message, and needs no search.
bool is_one_unfinished_message(const bundle_view& log) {
    unsigned count = 0;
    bool in_order = true;
    log.for_each_segment([&](const entry_view& entry, const note&) { in_order &= entry.number() == ++count; });
    return in_order && count < log.total();
}

}  // namespace

[[gnu::noinline]] std::optional<resolution> resolve(const bundle_view& log, patience how_long,
                                                    std::optional<closure> closing, const keyed_hash& hash,
                                                    const reassembly_limits& limits) {
    if (!closing && is_one_unfinished_message(log)) return {};
    return log_resolver(log, closing ? patience::none : how_long, hash, limits).run(closing);
}

}  // namespace emskit::reassembly
