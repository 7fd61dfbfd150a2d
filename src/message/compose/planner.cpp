#include "message/compose/planner.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "object/record.hpp"

namespace emskit::composing {
namespace {

/// Up to this many assignments are all tried, while the budget lasts: 6 objects with 3 carriers each.
constexpr std::size_t max_enumerated = 729;

/// What compressing an octet costs, in the steps that `step_budget` counts.
constexpr std::size_t steps_per_compressed_octet = 8;

/// Whether sending it once and reusing it takes fewer octets than sending it again.
bool is_worth_reusing(const object_plan& planned) noexcept {
    return planned.has_duplicate && planned.item->data.size() > object_record::header_size + reuse_record::size;
}

class planner {
public:
    explicit planner(const checked_message& input) noexcept : input_(input) {}

    result<decision> decide() && {
        // A later round wins only if it saves a segment, so LZSS and national tables are not used without need.
        for (const coding_set& codings : input_.codings) {
            codings_ = &codings;
            tried_.clear();
            for (const carrier extended_carrier : {carrier::extended, carrier::compressed}) {
                budget_ = {};
                try_heuristics(extended_carrier);
                try_all_assignments(extended_carrier);
            }
        }
        if (best_.ends.empty()) return failure_;
        if (best_.ends.size() > std::min(input_.options.max_segments, max_message_segments)) {
            return too_many_segments(best_.ends.size(), true, input_.options);
        }
        budget_ = {};
        return_to_basic();
        budget_ = {};
        best_.ends = packer(input_, best_.plan, *best_.codings, budget_).refine(std::move(best_.ends));
        return std::move(best_);
    }

private:
    [[nodiscard]] bool is_optimal() const noexcept { return best_.ends.size() == 1; }

    /// False if the assignment cannot be sent at all.
    bool attempt(const assignment& carriers) {
        if (is_optimal() || !tried_.insert(carriers).second) return true;
        return adopt_within(carriers,
                            best_.ends.empty() ? std::numeric_limits<std::size_t>::max() : best_.ends.size() - 1);
    }

    bool adopt_within(const assignment& carriers, std::size_t limit) {
        auto plan = make_carrier_plan(input_, carriers);
        if (!plan) return record_failure(plan.error());
        const bool compressed = std::ranges::find(carriers, carrier::compressed) != carriers.end();
        budget_.spend(plan->inlined.cuts.size() +
                      plan->stream.uncompressed_size * (compressed ? steps_per_compressed_octet : 1));
        auto found = packer(input_, *plan, *codings_, budget_).pack(limit);
        if (!found) return record_failure(found.error());
        if (*found) best_ = {codings_, std::move(*plan), std::move(**found)};
        return true;
    }

    /// Keeps the error to report if no assignment works. "Too big" is preferred, since a user can act on it.
    bool record_failure(error failure) {
        if (failure.code == errc::does_not_fit || failure_.message.empty()) failure_ = std::move(failure);
        return false;
    }

    /// Gives `extended_carrier` to the objects that the rule picks, and to those that no basic element can hold.
    template <class Rule>
    void attempt_rule(carrier extended_carrier, Rule prefers_extended) {
        assignment carriers;
        for (const object_plan& planned : input_.objects) {
            const bool is_sent_extended = planned.allows(extended_carrier) &&
                                          (prefers_extended(planned) || is_extended(planned.carriers.front()));
            carriers.push_back(is_sent_extended ? extended_carrier : planned.carriers.front());
        }
        if (!attempt(carriers)) attempt(with_order_kept(input_, std::move(carriers)));
    }

    /// Basic elements have the least overhead, but waste the room beside them when they are big.
    void try_heuristics(carrier extended_carrier) {
        attempt_rule(extended_carrier, is_worth_reusing);
        attempt_rule(extended_carrier, [](const object_plan&) { return false; });
        attempt_in_strips();
        attempt_rule(extended_carrier, [](const object_plan&) { return true; });
        for (std::size_t big = max_user_data; big > 1 && !budget_.exhausted(); big = big * 2 / 3) {
            for (const bool reusing : {false, true}) {
                attempt_rule(extended_carrier, [&](const object_plan& planned) {
                    const std::size_t size = planned.item->data.size();
                    return size >= big || (reusing && planned.has_duplicate && size > 1);
                });
            }
        }
    }

    void attempt_in_strips() {
        assignment carriers;
        for (const object_plan& planned : input_.objects) {
            carriers.push_back(planned.allows(carrier::strips) ? carrier::strips : planned.carriers.front());
        }
        attempt(carriers);
    }

    /// Tries every assignment of carriers up to `extended_carrier`, if there are few enough.
    void try_all_assignments(carrier extended_carrier) {
        std::vector<std::size_t> choices;
        std::size_t assignments = 1;
        for (const object_plan& planned : input_.objects) {
            const auto allowed =
                std::ranges::count_if(planned.carriers, [&](carrier choice) { return choice <= extended_carrier; });
            assignments *= choices.emplace_back(allowed);
            if (assignments > max_enumerated) return;
        }
        assignment carriers(choices.size());
        for (std::size_t number = 0; number < assignments && !budget_.exhausted() && !is_optimal(); ++number) {
            for (std::size_t i = 0, digits = number; i < carriers.size(); digits /= choices[i], ++i) {
                carriers[i] = input_.objects[i].carriers[digits % choices[i]];
            }
            attempt(carriers);
        }
    }

    /// Moves an object back to a basic element if that costs no segment. Equal objects stay, to be sent once.
    void return_to_basic() {
        codings_ = best_.codings;
        for (std::size_t i = 0; i < input_.objects.size() && !budget_.exhausted(); ++i) {
            const object_plan& planned = input_.objects[i];
            if (!is_extended(best_.plan.carriers[i]) || !planned.allows(carrier::basic) || planned.has_duplicate)
                continue;
            assignment carriers = best_.plan.carriers;
            carriers[i] = carrier::basic;
            adopt_within(carriers, best_.ends.size());
        }
    }

    const checked_message& input_;
    const coding_set* codings_ = nullptr;
    std::set<assignment> tried_;
    step_budget budget_;
    decision best_;
    error failure_;
};

}  // namespace

result<decision> decide(const checked_message& input) { return planner(input).decide(); }

}  // namespace emskit::composing
