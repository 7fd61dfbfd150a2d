// The CPU time that the Redis server spends on a segment, which is added, joined and confirmed, beside what it spends
// for release 0.1.0. All of that release's work in the server is one script, so this runs that script as it did.
#include <fstream>

#include <emskit/reassembly/redis_store.hpp>

#include "bench/bench.hpp"
#include "bench/gateway/store_load.hpp"
#include "core/sentence.hpp"
#include "reassembly/rules.hpp"

namespace emskit::bench {
namespace {

/// Sends a lone server the commands that release 0.1.0 sent to add, to confirm and to count.
class release_0_1_0_store final : public store {
public:
    release_0_1_0_store(std::uint16_t port, redis_options options)
        : server_(connect_to(port)), options_(std::move(options)) {
        options_.prefix += "-0.1.0";
        std::ifstream file(EMSKIT_RELEASE_SCRIPT);
        const std::string script{std::istreambuf_iterator<char>(file), {}};
        digest_ = redis::text_of(*server_.ask({"SCRIPT", "LOAD", script}).value());
    }

    result<std::vector<stored_message>> add(std::span<const byte_view> segments, instant now) override {
        std::vector<std::string> items;
        for (const byte_view segment : segments) items.emplace_back(as_text(segment));
        const redis::reply answer = run("add", sentence(++attempts_, '.', name_), now, items);
        std::vector<stored_message> messages;
        for (const redisReply* const each : std::span(answer->element, answer->elements)) {
            const byte_view bundle = as_bytes(redis::text_of(*each->element[2]));
            messages.push_back({static_cast<message_id>(each->element[0]->integer),
                                static_cast<closure>(each->element[1]->integer), bytes(bundle.begin(), bundle.end())});
        }
        return messages;
    }

    result<void> confirm(std::span<const message_id> ids) override {
        std::vector<std::string> items;
        for (const message_id id : ids) items.push_back(sentence(static_cast<std::uint64_t>(id)));
        run("confirm", "", {}, items);
        return {};
    }

    result<reassembly_counters> counters() override {
        const redis::reply answer = run("counters", "", {}, {});
        reassembly_counters counted;
        for (std::size_t index = 0; index < reassembly::all_counters.size(); ++index) {
            counted.*reassembly::all_counters[index] = static_cast<std::uint64_t>(answer->element[index]->integer);
        }
        return counted;
    }

    result<std::vector<stored_message>> collect(instant /*now*/) override { return not_measured(); }
    result<std::vector<stored_message>> drain(instant /*now*/) override { return not_measured(); }
    [[nodiscard]] bool durable() const noexcept override { return true; }

private:
    static error not_measured() { return {errc::unsupported, "store", "the benchmark does not make this call"}; }

    redis::reply run(const char* action, const std::string& token, instant now, const std::vector<std::string>& items) {
        const reassembly::moment time = reassembly::to_moment(now);
        const reassembly_limits& limits = options_.limits;
        const auto to_words = [](const auto&... values) { return std::vector{sentence(values)...}; };
        const auto head =
            to_words("EVALSHA", digest_, 1, options_.prefix + ":{0.13}", sentence(options_.prefix, ":taker:", name_),
                     token, action, /*format*/ 1, time.count(), reassembly::lowest_serial(time), limits.max_age.count(),
                     limits.max_bytes, reassembly::fair_share(limits), limits.max_per_sender,
                     options_.durability.confirm_within.count(), options_.durability.max_unconfirmed, batch_size);
        std::vector<std::string_view> command(head.begin(), head.end());
        command.insert(command.end(), items.begin(), items.end());
        server_.send(command).value();
        redis::reply answer = server_.receive().value();
        require(answer->type == REDIS_REPLY_ARRAY, redis::text_of(*answer));
        return answer;
    }

    redis::connection server_;
    redis_options options_;
    std::string digest_;
    std::uint64_t name_ = reassembly::random_taker_id();
    std::uint64_t attempts_ = 0;
};

/// The same traffic into a store of today and one of release 0.1.0.
struct pair_of_loads {
    pair_of_loads(std::uint16_t at, const redis_options& options, std::size_t pending,
                  std::size_t senders = gateway_traffic::a_sender_each)
        : port(at),
          today(std::make_shared<store_load>(open_redis_store(sentence("redis://127.0.0.1:", port), options).value(),
                                             pending, senders)),
          release(
              std::make_shared<store_load>(std::make_unique<release_0_1_0_store>(port, options), pending, senders)) {
        const reassembly_counters ours = today->counters(), theirs = release->counters();
        require(ours.completed == theirs.completed && ours.pending == theirs.pending, options.prefix);
    }

    void add_row(const std::string& name, std::size_t batch, std::size_t calls, double at_least) const {
        for (const auto& [row, load] : {std::pair{name, today}, std::pair{name + "/0.1.0", release}}) {
            const auto round = [batch, calls, server = port, into = load](benchmark::State& state) {
                for ([[maybe_unused]] const auto step : state) {
                    // These calls collect the garbage that another row has left in the server's Lua.
                    for (std::size_t call = 0; call < calls / 2; ++call) into->add(batch);
                    const double before = cpu_seconds_of({server});
                    for (std::size_t call = 0; call < calls; ++call) into->add(batch);
                    state.SetIterationTime((cpu_seconds_of({server}) - before) / static_cast<double>(calls * batch));
                }
            };
            benchmark::RegisterBenchmark(row.c_str(), round)->UseManualTime()->Iterations(1)->Repetitions(21);
        }
        compare({name, name + "/0.1.0", at_least});
    }

    std::uint16_t port;
    std::shared_ptr<store_load> today, release;
};

const suite server_time([] {
    const std::vector<std::uint16_t> ports = ports_in("EMSKIT_REDIS_PORT");
    require(!ports.empty(), "no Redis server is running");
    constexpr std::size_t batches = 3, single_calls = 300;

    const pair_of_loads scattered(ports.front(), {.prefix = "scattered"}, store_load::usual_pending);
    scattered.add_row("batches, 10,000 pending", large_batch, batches, 2);
    scattered.add_row("one a call, 10,000 pending", 1, single_calls, 1);

    const pair_of_loads crowded(ports.front(), {.prefix = "crowded"}, 4000, 1024);
    crowded.add_row("batches, 4,000 from 1,024 senders", large_batch, batches, 2);
    crowded.add_row("one a call, 4,000 from 1,024 senders", 1, single_calls, 1);

    const pair_of_loads together(ports.front(), {.prefix = "together"}, 1);
    together.add_row("batches, segments together", large_batch, batches, 2);
    together.add_row("one a call, segments together", 1, single_calls, 1);

    constexpr std::size_t small_store = 4 * mebibyte;
    const pair_of_loads full(ports.front(), {.limits = {.max_bytes = small_store}, .prefix = "full"}, 1000);
    full.today->fill(small_store);
    full.release->fill(small_store);
    full.add_row("batches, a full store", large_batch, batches, 2);
});

}  // namespace
}  // namespace emskit::bench
