#include "message/compose/planner.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "object/record.hpp"

namespace emskit::composing {
namespace {

/// Up to this many assignments are all tried, as far as the effort lasts: 6 objects with 3 ways each.
constexpr std::size_t max_enumerated = 729;

/// What compressing an octet costs, in the steps that `effort` counts.
constexpr std::size_t steps_per_compressed_octet = 8;

/// Whether sending it once and reusing it takes fewer octets than sending it again.
bool is_worth_reusing(const parcel& packed) noexcept {
    return packed.has_twin && packed.item->data.size() > object_record::header_size + reuse_record::size;
}

class planner {
public:
    explicit planner(const outline& plan) noexcept : plan_(plan) {}

    result<decision> decide() && {
        // Later rounds must save a segment to win, which is what keeps LZSS and national tables out where they do not.
        for (const coding_set& codings : plan_.codings) {
            codings_ = &codings;
            tried_.clear();
            for (const carrier far_way : {carrier::extended, carrier::compressed}) {
                work_ = {};
                try_rules_of_thumb(far_way);
                try_everything(far_way);
            }
        }
        if (best_.ends.empty()) return obstacle_;
        if (best_.ends.size() > std::min(plan_.options.max_segments, max_message_segments)) {
            return too_many_segments(best_.ends.size(), true, plan_.options);
        }
        work_ = {};
        return_to_basic();
        work_ = {};
        best_.ends = packer(plan_, best_.load, *best_.codings, work_).tidy(std::move(best_.ends));
        return std::move(best_);
    }

private:
    [[nodiscard]] bool unbeatable() const noexcept { return best_.ends.size() == 1; }

    /// False if the assignment cannot be sent at all.
    bool attempt(const assignment& ways) {
        if (unbeatable() || !tried_.insert(ways).second) return true;
        return adopt_within(ways, best_.ends.empty() ? std::numeric_limits<std::size_t>::max() : best_.ends.size() - 1);
    }

    bool adopt_within(const assignment& ways, std::size_t limit) {
        auto load = make_cargo(plan_, ways);
        if (!load) return note(load.error());
        const bool compressed = std::ranges::find(ways, carrier::compressed) != ways.end();
        work_.spend(load->tied.cuts.size() +
                    load->flowing.uncompressed_size * (compressed ? steps_per_compressed_octet : 1));
        auto packed = packer(plan_, *load, *codings_, work_).pack(limit);
        if (!packed) return note(packed.error());
        if (*packed) best_ = {codings_, std::move(*load), std::move(**packed)};
        return true;
    }

    /// That something is too big says more to a user than that one choice of carriers lost the order.
    bool note(error obstacle) {
        if (obstacle.code == errc::does_not_fit || obstacle_.message.empty()) obstacle_ = std::move(obstacle);
        return false;
    }

    /// Sends the objects that `goes_far` picks, and those with no basic way, by `far_way` where they can go so.
    template <class Rule>
    void attempt_rule(carrier far_way, Rule goes_far) {
        assignment ways;
        for (const parcel& packed : plan_.parcels) {
            const bool far = packed.may_go(far_way) && (goes_far(packed) || is_extended(packed.ways.front()));
            ways.push_back(far ? far_way : packed.ways.front());
        }
        if (!attempt(ways)) attempt(keeping_order(plan_, std::move(ways)));
    }

    /// Basic elements have the least overhead, but waste the room beside them when they are big.
    void try_rules_of_thumb(carrier far_way) {
        attempt_rule(far_way, is_worth_reusing);
        attempt_rule(far_way, [](const parcel&) { return false; });
        attempt_in_strips();
        attempt_rule(far_way, [](const parcel&) { return true; });
        for (std::size_t big = max_user_data; big > 1 && !work_.exhausted(); big = big * 2 / 3) {
            for (const bool reusing : {false, true}) {
                attempt_rule(far_way, [&](const parcel& packed) {
                    const std::size_t size = packed.item->data.size();
                    return size >= big || (reusing && packed.has_twin && size > 1);
                });
            }
        }
    }

    void attempt_in_strips() {
        assignment ways;
        for (const parcel& packed : plan_.parcels) {
            ways.push_back(packed.may_go(carrier::strips) ? carrier::strips : packed.ways.front());
        }
        attempt(ways);
    }

    /// Counts through every assignment of ways up to `far_way`, if there are few enough.
    void try_everything(carrier far_way) {
        std::vector<std::size_t> choices;
        std::size_t assignments = 1;
        for (const parcel& packed : plan_.parcels) {
            const auto allowed = std::ranges::count_if(packed.ways, [&](carrier way) { return way <= far_way; });
            assignments *= choices.emplace_back(allowed);
            if (assignments > max_enumerated) return;
        }
        assignment ways(choices.size());
        for (std::size_t number = 0; number < assignments && !work_.exhausted() && !unbeatable(); ++number) {
            for (std::size_t i = 0, digits = number; i < ways.size(); digits /= choices[i], ++i) {
                ways[i] = plan_.parcels[i].ways[digits % choices[i]];
            }
            attempt(ways);
        }
    }

    /// Takes out of the stream each object whose place there saves nothing. Equal objects stay, to be sent once.
    void return_to_basic() {
        codings_ = best_.codings;
        for (std::size_t i = 0; i < plan_.parcels.size() && !work_.exhausted(); ++i) {
            const parcel& packed = plan_.parcels[i];
            if (!is_extended(best_.load.ways[i]) || !packed.may_go(carrier::basic) || packed.has_twin) continue;
            assignment ways = best_.load.ways;
            ways[i] = carrier::basic;
            adopt_within(ways, best_.ends.size());
        }
    }

    const outline& plan_;
    const coding_set* codings_ = nullptr;
    std::set<assignment> tried_;
    effort work_;
    decision best_;
    error obstacle_;
};

}  // namespace

result<decision> decide(const outline& plan) { return planner(plan).decide(); }

}  // namespace emskit::composing
