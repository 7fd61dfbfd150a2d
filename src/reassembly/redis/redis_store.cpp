#include <mutex>

#include <boost/crc.hpp>

#include <emskit/reassembly/redis_store.hpp>

#include "core/decimal.hpp"
#include "core/try.hpp"
#include "reassembly/redis/protocol.hpp"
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
        : action_(action),
          settings_(settings_item(to_moment(now), options, partitions)),
          items_(partitions),
          finished_tokens_(partitions) {}

    void add_item(std::size_t partition, std::string item) { items_[partition].push_back(std::move(item)); }

    /// Names the call, so that a partition that has done it does not do it again.
    void set_token(std::string token) { token_ = std::move(token); }
    [[nodiscard]] const std::string& token() const noexcept { return token_; }

    /// For the partitions that have items, or for all if none has. Each call takes its partition's finished token, for
    /// the script to forget.
    [[nodiscard]] std::vector<call> calls(std::span<std::string> finished_tokens) {
        const bool for_all = std::ranges::all_of(items_, [](const auto& items) { return items.empty(); });
        std::vector<call> out;
        for (std::size_t partition = 0; partition < items_.size(); ++partition) {
            if (items_[partition].empty() && !for_all) continue;
            finished_tokens_[partition] = std::exchange(finished_tokens[partition], {});
            std::vector<std::string_view> arguments{token_, finished_tokens_[partition], action_, settings_};
            arguments.insert(arguments.end(), items_[partition].begin(), items_[partition].end());
            out.push_back({partition, std::move(arguments)});
        }
        return out;
    }

private:
    std::string_view action_;
    std::string settings_;
    std::vector<std::vector<std::string>> items_;
    std::string token_;
    std::vector<std::string> finished_tokens_;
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
        for (const byte_view segment : segments) {
            const std::size_t partition = partition_of(segment);
            for (std::string& item : segment_items(bundle_view(segment))) adding.add_item(partition, std::move(item));
        }

        // Segments that failed before keep their attempt number, so that a partition that has them ignores them.
        std::uint64_t digest = 0;
        for (const byte_view segment : segments) digest = hash_(segment, digest);
        auto doubt = std::ranges::find(in_doubt_, digest, &failed_batch::digest);
        const bool is_new = doubt == in_doubt_.end();
        const std::uint64_t attempt = is_new ? ++attempts_ : doubt->attempt;
        if (!is_new) in_doubt_.erase(doubt);
        adding.set_token(token_item(name_, attempt));

        auto outcome = take_messages(adding, now, is_new);
        if (!outcome) {
            if (in_doubt_.size() == max_in_doubt) in_doubt_.erase(in_doubt_.begin());
            in_doubt_.push_back({digest, attempt});
        }
        return outcome;
    }

    result<std::vector<stored_message>> collect(instant now) override {
        const std::scoped_lock lock(mutex_);
        request collecting = make_request("collect", now);
        return take_messages(collecting, now);
    }

    result<std::vector<stored_message>> flush(instant input_began, instant now) override {
        const std::scoped_lock lock(mutex_);
        request flushing = make_request("flush", now);
        for (std::size_t partition = 0; partition < router_.partition_count(); ++partition) {
            flushing.add_item(partition, std::to_string(to_moment(input_began).count()));
        }
        return take_messages(flushing, now);
    }

    result<std::vector<stored_message>> drain(instant now) override {
        const std::scoped_lock lock(mutex_);
        request draining = make_request("drain", now);
        return take_messages(draining, now);
    }

    result<void> confirm(std::span<const message_id> ids) override {
        if (ids.empty()) return {};
        const std::scoped_lock lock(mutex_);
        request confirming = make_request("confirm", {});
        for (const message_id id : ids) {
            const auto number = static_cast<std::uint64_t>(id);
            confirming.add_item(number % router_.partition_count(), std::to_string(number / cluster_partitions));
        }
        auto calls = confirming.calls(finished_tokens_);
        return router_.run(calls);
    }

    result<reassembly_counters> counters() override {
        const std::scoped_lock lock(mutex_);
        request counting = make_request("counters", {});
        auto calls = counting.calls(finished_tokens_);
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
    result<std::vector<stored_message>> take_messages(request& asked, instant now, bool token_is_new = false) {
        auto calls = asked.calls(finished_tokens_);
        EMSKIT_CHECK(run_and_keep(calls));
        for (const call& done : calls) {
            // A call that was sent twice may still be on its way, so its token must stay.
            if (token_is_new && done.tries == 1) finished_tokens_[done.partition] = asked.token();
        }
        settle_logs(now);
        return std::exchange(taken_, {});
    }

    result<void> run_and_keep(std::span<call> calls) {
        auto outcome = router_.run(calls);
        for (const call& done : calls) {
            if (!done.answer) continue;
            constexpr std::size_t elements_each = 3;
            for (auto rest = elements_of(*done.answer); rest.size() >= elements_each;
                 rest = rest.subspan(elements_each)) {
                const byte_view bundle = as_bytes(text_of(*rest[2]));
                keep({done.partition, std::string(text_of(*rest[0])), static_cast<std::uint8_t>(rest[1]->integer),
                      bytes(bundle.begin(), bundle.end())});
            }
        }
        return outcome;
    }

    void keep(handed_item item) {
        if (item.is_log()) return logs_.push_back(std::move(item));
        const std::uint64_t serial = parse_decimal<std::uint64_t>(item.serial).value_or(0);
        taken_.push_back({message_id{serial * cluster_partitions + item.partition}, static_cast<closure>(item.kind),
                          std::move(item.bundle)});
    }

    /// The call that brought the logs has succeeded, whatever happens here. If settling fails, the next call tries
    /// again; the script ignores a log that has changed or gone.
    void settle_logs(instant now) {
        while (!logs_.empty()) {
            std::vector<handed_item> logs = std::exchange(logs_, {});
            request settling = make_request("settle", now);
            bool any = false;
            for (const handed_item& log : logs) {
                auto item = settlement_item(log, options_.limits);
                if (item) settling.add_item(log.partition, std::move(*item));
                any |= item.has_value();
            }
            if (!any) return;
            auto calls = settling.calls(finished_tokens_);
            if (run_and_keep(calls)) continue;
            logs_.insert(logs_.end(), std::move_iterator(logs.begin()), std::move_iterator(logs.end()));
            return;
        }
    }

    std::mutex mutex_;
    redis_options options_;
    router router_;
    keyed_hash hash_{random_taker_id()};
    std::uint64_t name_ = random_taker_id();
    std::uint64_t attempts_ = 0;
    /// For each partition, the token of a call whose answer has come.
    std::array<std::string, cluster_partitions> finished_tokens_;
    std::vector<handed_item> logs_;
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
    } else if (!options.ca_file.empty()) {
        return error{errc::invalid_argument, "ca_file", "it is only for rediss://, and redis:// is not encrypted"};
    }
    auto opened = std::make_unique<redis::redis_store>(std::move(location), options);
    EMSKIT_CHECK(opened->open());
    return std::unique_ptr<store>(std::move(opened));
}

}  // namespace emskit
