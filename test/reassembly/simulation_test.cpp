// A seeded SMSC that repeats segments, reorders them and reuses references, and workers that are killed at random.
//
// It keeps out of the cases that docs/reference/repeats.md lists as beyond any receiver: the segments of a message do
// not overtake those of the one before it under the same key, a repeat comes within `repeat_window`, and messages that
// have a segment in common are not reordered as well.
#include <deque>
#include <map>
#include <random>
#include <set>

#include "core/sentence.hpp"
#include "reassembly/backends.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

struct habits {
    unsigned repeats = 0;     ///< Segments in a hundred that come again a little later.
    unsigned reorders = 0;    ///< Messages in a hundred whose segments are shuffled.
    unsigned same_words = 0;  ///< Segments in a hundred that have stock words.
    unsigned kills = 0;       ///< Batches in a hundred during which the worker dies.
    bool stamped = false;
};

class simulation {
public:
    simulation(const backend& kind, const habits& smsc, unsigned seed) : kind_(kind), smsc_(smsc), random_(seed) {
        for (unsigned sender = 0; sender < queues_.size(); ++sender) write_traffic(sender);
    }

    void run() {
        for (auto batch = next_batch(); !batch.empty(); batch = next_batch()) {
            now_ += std::chrono::milliseconds{below(200)};
            // The SMSC sends a batch until it is acknowledged.
            while (!deliver(batch)) {
            }
            handle(must(inbox_->collect(now_)));
        }
        // Long enough for every wait, and for a server that has not noticed a death.
        now_ += 11min;
        while (handle(must(inbox_->collect(now_)))) {
        }
        while (handle(must(inbox_->drain(now_)))) {
        }
    }

    /// Whole messages with no warning that nobody sent.
    [[nodiscard]] std::size_t invented() const {
        return std::ranges::count_if(given_, [&](const auto& entry) {
            const received_message& message = entry.second;
            return message.complete() && message.warnings.empty() && !sent_.contains(message.content.text);
        });
    }

    /// Messages that did not come out whole.
    [[nodiscard]] std::size_t not_whole() const {
        std::set<std::string> left = sent_;
        for (const auto& [id, message] : given_) left.erase(message.content.text);
        return left.size();
    }

    /// Segments that are in nothing that came out.
    [[nodiscard]] std::size_t lost_segments() const {
        std::string all;
        for (const auto& [id, message] : given_) all += message.content.text;
        return std::ranges::count_if(pieces_,
                                     [&](const std::string& piece) { return all.find(piece) == std::string::npos; });
    }

    [[nodiscard]] reassembly_counters counters() const { return inbox_->counted(); }

private:
    unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
    bool happens(unsigned in_a_hundred) { return below(100) < in_a_hundred; }

    /// Half of the senders always use one reference, and the others two.
    void write_traffic(unsigned sender) {
        constexpr unsigned messages = 25;
        std::deque<part>& queue = queues_[sender];
        for (unsigned message = 0; message < messages; ++message) {
            std::vector<part> parts(2 + sender / 2 % 2);
            std::string text;
            for (unsigned index = 0; index < parts.size(); ++index) {
                const std::string words = happens(smsc_.same_words) ? "stock" : sentence(message);
                parts[index] = {sender,
                                message % (1 + sender % 2),
                                index + 1,
                                static_cast<unsigned>(parts.size()),
                                sentence('<', sender, ' ', words, ' ', index, '>'),
                                std::nullopt};
                if (smsc_.stamped) parts[index].sent = noon + std::chrono::seconds{message};
                text += *pieces_.insert(parts[index].text).first;
            }
            sent_.insert(text);
            if (happens(smsc_.reorders)) std::ranges::shuffle(parts, random_);
            queue.insert(queue.end(), parts.begin(), parts.end());
        }
        for (std::size_t at = queue.size(); at-- > 0;) {
            if (!happens(smsc_.repeats)) continue;
            const part again = queue[at];
            queue.insert(queue.begin() + static_cast<std::ptrdiff_t>(std::min(at + 1 + below(4), queue.size())), again);
        }
    }

    std::vector<arrival> next_batch() {
        std::vector<arrival> batch;
        const std::size_t size = 1 + below(8);
        while (batch.size() < size && !std::ranges::all_of(queues_, &std::deque<part>::empty)) {
            std::deque<part>& queue = queues_[below(queues_.size())];
            if (queue.empty()) continue;
            batch.push_back(queue.front().arrived());
            queue.pop_front();
        }
        return batch;
    }

    /// Whether the batch was acknowledged. The worker dies before it acknowledges, handles or confirms.
    bool deliver(const std::vector<arrival>& batch) {
        const auto due = must(inbox_->add(batch, now_));
        if (!happens(smsc_.kills)) return handle(due), true;
        // The memory store dies with its worker, so there only the acknowledgement is lost.
        if (!inbox_->durable()) return handle(due), false;
        const unsigned steps_done = below(3);
        if (steps_done == 2) record(due);
        inbox_.emplace(kind_.open_worker());
        return steps_done > 0;
    }

    void record(const std::vector<received_message>& due) {
        for (const received_message& message : due) {
            BOOST_TEST(given_.try_emplace(message.id, message).first->second.content.text == message.content.text);
        }
    }

    bool handle(const std::vector<received_message>& due) {
        record(due);
        must(inbox_->confirm(due));
        return !due.empty();
    }

    const backend& kind_;
    habits smsc_;
    std::mt19937 random_;
    std::array<std::deque<part>, 4> queues_;
    std::set<std::string> sent_;
    std::set<std::string> pieces_;
    std::map<message_id, received_message> given_;
    std::optional<worker> inbox_{kind_.open_worker()};
    instant now_ = noon;
};

/// Gives how many messages in a hundred did not come out whole. Their segments are in messages that had warnings.
double check_simulations(const habits& smsc) {
    std::size_t runs = 0;
    std::size_t not_whole = 0;
    const auto check = [&](const backend& kind) {
        BOOST_TEST_INFO_SCOPE("seed " << runs);
        simulation traffic(kind, smsc, static_cast<unsigned>(runs++));
        traffic.run();
        BOOST_TEST(traffic.invented() == 0U);
        BOOST_TEST(traffic.lost_segments() == 0U);
        BOOST_TEST(traffic.counters().pending + traffic.counters().unconfirmed == 0U);
        not_whole += traffic.not_whole();
    };
    for_each_store(check);
    constexpr std::size_t least_runs = 30;  // Of 100 messages each.
    while (runs < least_runs) check(memory_backend());
    BOOST_TEST_MESSAGE(not_whole << " of " << 100 * runs << " messages were not whole");
    return static_cast<double>(not_whole) / static_cast<double>(runs);
}

BOOST_AUTO_TEST_CASE(with_time_stamps_every_message_survives_an_unruly_smsc) {
    BOOST_TEST(check_simulations({.repeats = 15, .reorders = 30, .kills = 10, .stamped = true}) == 0);
}

BOOST_AUTO_TEST_CASE(messages_with_words_in_common_all_come_whole_from_an_orderly_smsc) {
    BOOST_TEST(check_simulations({.same_words = 40}) == 0);
}

BOOST_AUTO_TEST_CASE(with_no_time_stamps_an_unruly_smsc_makes_nothing_up) {
    BOOST_TEST(check_simulations({.repeats = 15, .reorders = 30, .kills = 10}) < 2);
}

BOOST_AUTO_TEST_CASE(with_words_in_common_too_a_repeating_smsc_makes_nothing_up) {
    BOOST_TEST(check_simulations({.repeats = 15, .same_words = 20, .kills = 10}) < 5);
}

}  // namespace
}  // namespace emskit::test
