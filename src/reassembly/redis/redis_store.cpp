#include <mutex>

#include <boost/crc.hpp>

#include <emskit/reassembly/redis_store.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "reassembly/redis/router.hpp"
#include "reassembly/rules.hpp"

namespace emskit::redis {
namespace {

using namespace reassembly;

std::span<redisReply* const> elements_of(const redisReply& array) { return {array.element, array.elements}; }

/// What to ask of some of the partitions, with the words that the calls borrow.
class request {
public:
    request(std::string_view action, instant now, const redis_options& options, std::size_t partitions)
        : items_(partitions), tokens_(partitions) {
        reassembly_limits share = options.limits;
        share.max_bytes /= partitions;
        const moment time = to_moment(now);
        settings_ = {std::string(action),
                     std::to_string(format_version),
                     std::to_string(time.count()),
                     std::to_string(lowest_serial(time)),
                     std::to_string(share.max_age.count()),
                     std::to_string(share.max_bytes),
                     std::to_string(fair_share(share)),
                     std::to_string(share.max_per_sender),
                     std::to_string(options.durability.confirm_within.count()),
                     std::to_string(std::max<std::size_t>(options.durability.max_unconfirmed / partitions, 1)),
                     std::to_string(store::batch_size / partitions)};
    }

    void add_item(std::size_t partition, std::string_view item) { items_[partition].push_back(item); }

    /// Gives each partition's items a token that is the same only for the same items and `attempt`.
    void sign(const keyed_hash& hash, std::uint64_t attempt) {
        for (std::size_t partition = 0; partition < items_.size(); ++partition) {
            std::uint64_t digest = 0;
            for (const std::string_view item : items_[partition]) digest = hash(as_bytes(item), digest);
            tokens_[partition] = sentence(attempt, '.', digest);
        }
    }

    /// For the partitions that have items, or for all if none has.
    [[nodiscard]] std::vector<call> calls() const {
        const bool for_all = std::ranges::all_of(items_, [](const auto& items) { return items.empty(); });
        std::vector<call> out;
        for (std::size_t partition = 0; partition < items_.size(); ++partition) {
            if (items_[partition].empty() && !for_all) continue;
            std::vector<std::string_view> arguments{tokens_[partition]};
            arguments.insert(arguments.end(), settings_.begin(), settings_.end());
            arguments.insert(arguments.end(), items_[partition].begin(), items_[partition].end());
            out.push_back({partition, std::move(arguments)});
        }
        return out;
    }

private:
    std::vector<std::string> settings_;
    std::vector<std::vector<std::string_view>> items_;
    std::vector<std::string> tokens_;
};

class redis_store final : public store {
public:
    redis_store(url location, const redis_options& options)
        : options_(options), router_(std::move(location), options) {}

    result<void> open() {
        EMSKIT_CHECK(router_.discover());
        // Finds every node, and checks the format of every partition.
        EMSKIT_CHECK(counters());
        return {};
    }

    result<std::vector<stored_message>> add(std::span<const byte_view> segments, instant now) override {
        EMSKIT_CHECK(check_segments(segments));
        if (segments.empty()) return std::vector<stored_message>{};
        const std::scoped_lock lock(mutex_);
        request adding = make_request("add", now);
        for (const byte_view segment : segments) adding.add_item(partition_of(segment), as_text(segment));

        // Segments that failed before keep their attempt number, so that a partition that has them ignores them.
        std::uint64_t digest = 0;
        for (const byte_view segment : segments) digest = hash_(segment, digest);
        auto doubt = std::ranges::find(in_doubt_, digest, &failed_batch::digest);
        const std::uint64_t attempt = doubt == in_doubt_.end() ? ++attempts_ : doubt->attempt;
        if (doubt != in_doubt_.end()) in_doubt_.erase(doubt);
        adding.sign(hash_, attempt);

        auto outcome = take_messages(adding);
        if (!outcome) {
            if (in_doubt_.size() == max_in_doubt) in_doubt_.erase(in_doubt_.begin());
            in_doubt_.push_back({digest, attempt});
        }
        return outcome;
    }

    result<std::vector<stored_message>> collect(instant now) override {
        const std::scoped_lock lock(mutex_);
        return take_messages(make_request("collect", now));
    }

    result<std::vector<stored_message>> drain(instant now) override {
        const std::scoped_lock lock(mutex_);
        return take_messages(make_request("drain", now));
    }

    result<void> confirm(std::span<const message_id> ids) override {
        if (ids.empty()) return {};
        const std::scoped_lock lock(mutex_);
        request confirming = make_request("confirm", {});
        std::vector<std::string> serials;
        serials.reserve(ids.size());
        for (const message_id id : ids) {
            const auto number = static_cast<std::uint64_t>(id);
            confirming.add_item(number % router_.partition_count(),
                                serials.emplace_back(std::to_string(number / cluster_partitions)));
        }
        auto calls = confirming.calls();
        return router_.run(calls);
    }

    result<reassembly_counters> counters() override {
        const std::scoped_lock lock(mutex_);
        const request counting = make_request("counters", {});
        auto calls = counting.calls();
        EMSKIT_CHECK(router_.run(calls));
        reassembly_counters sum;
        for (const call& done : calls) {
            const auto values = elements_of(*done.answer);
            for (std::size_t index = 0; index < std::min(values.size(), all_counters.size()); ++index) {
                sum.*all_counters[index] += static_cast<std::uint64_t>(values[index]->integer);
            }
        }
        return sum;
    }

    [[nodiscard]] bool durable() const noexcept override { return true; }

private:
    struct failed_batch {
        std::uint64_t digest;
        std::uint64_t attempt;
    };
    static constexpr std::size_t max_in_doubt = 1024;

    [[nodiscard]] request make_request(std::string_view action, instant now) const {
        return {action, now, options_, router_.partition_count()};
    }

    [[nodiscard]] std::size_t partition_of(byte_view segment) const {
        const byte_view sender = bundle_view(segment).sender();
        boost::crc_32_type crc;
        crc.process_bytes(sender.data(), sender.size());
        return crc.checksum() % router_.partition_count();
    }

    /// What some partitions hand over while another fails is kept for the next call that succeeds.
    result<std::vector<stored_message>> take_messages(const request& asked) {
        auto calls = asked.calls();
        const auto outcome = router_.run(calls);
        for (const call& done : calls) {
            if (!done.answer) continue;
            for (const redisReply* message : elements_of(*done.answer)) keep(done.partition, elements_of(*message));
        }
        EMSKIT_CHECK(outcome);
        return std::exchange(taken_, {});
    }

    void keep(std::size_t partition, std::span<redisReply* const> fields) {
        if (fields.size() != 3) return;
        const auto serial = static_cast<std::uint64_t>(fields[0]->integer);
        const byte_view bundle = as_bytes(text_of(*fields[2]));
        taken_.push_back({message_id{serial * cluster_partitions + partition}, static_cast<closure>(fields[1]->integer),
                          bytes(bundle.begin(), bundle.end())});
    }

    std::mutex mutex_;
    redis_options options_;
    router router_;
    keyed_hash hash_{random_taker_id()};
    std::uint64_t attempts_ = 0;
    std::vector<failed_batch> in_doubt_;
    std::vector<stored_message> taken_;
};

}  // namespace
}  // namespace emskit::redis

namespace emskit {

result<std::unique_ptr<store>> open_redis_store(std::string_view url, const redis_options& options) {
    if (options.prefix.find_first_of("{}") != std::string::npos) {
        return error{errc::invalid_argument, "Redis store", "the prefix may not hold braces"};
    }
    EMSKIT_TRY(auto location, redis::parse_url(url));
    if (location.login.password.empty()) location.login.password = options.password;
    if (location.wants_tls) {
        EMSKIT_TRY(location.tls, redis::make_tls_client(options.ca_file, location.server.host));
    }
    auto opened = std::make_unique<redis::redis_store>(std::move(location), options);
    EMSKIT_CHECK(opened->open());
    return std::unique_ptr<store>(std::move(opened));
}

}  // namespace emskit
