#include <csignal>
#include <sstream>

#include <emskit/reassembly/redis_store.hpp>

#include "core/sentence.hpp"
#include "reassembly/backends.hpp"
#include "reassembly/redis/connection.hpp"
#include "reassembly/sample.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

boost::unit_test::precondition needs_redis() {
    return boost::unit_test::precondition([](boost::unit_test::test_unit_id) {
        boost::test_tools::assertion_result present(!redis_ports().empty());
        present.message() << "redis-server is not running";
        return present;
    });
}

/// An operator's connection to one of the test's servers.
struct console {
    explicit console(std::uint16_t at) : port(at), link(must(redis::connection::open({"127.0.0.1", at}, {}, 30s))) {}

    std::string operator()(std::initializer_list<std::string_view> command) {
        const redis::reply answer = must(link.ask(command));
        BOOST_TEST_REQUIRE(answer->type != REDIS_REPLY_ERROR, redis::text_of(*answer));
        return answer->type == REDIS_REPLY_INTEGER ? sentence(answer->integer) : std::string(redis::text_of(*answer));
    }

    std::uint16_t port;
    redis::connection link;
};

/// A new store on the lone server.
struct lone_server {
    console redis{redis_ports().at(0)};
    redis_options options{.prefix = fresh_prefix()};
    std::string key = options.prefix + ":{0.13}";

    [[nodiscard]] result<std::unique_ptr<store>> open(std::string_view login = "") const {
        return open_redis_store(redis_url(redis.port, login), options);
    }
};

std::vector<arrival> from_many_senders(unsigned number) {
    std::vector<arrival> batch(200);
    for (unsigned sender = 0; sender < batch.size(); ++sender) {
        batch[sender] = part{.sender = sender, .number = number, .total = 3, .sent = {}}.arrived();
    }
    return batch;
}

BOOST_AUTO_TEST_CASE(redis_urls_are_read) {
    const auto parts = [](std::string_view text) {
        const redis::url parsed = must(redis::parse_url(text));
        const redis::endpoint& server = parsed.server;
        const redis::account& login = parsed.login;
        return sentence(login.user, '|', login.password, '|', server.host, '|', server.port, '|', login.database);
    };
    BOOST_TEST(parts("redis://localhost") == "||localhost|6379|0");
    BOOST_TEST(parts("redis://:a%40b@127.0.0.1:7000/") == "|a@b|127.0.0.1|7000|0");
    BOOST_TEST(parts("redis://secret@[::1]") == "|secret|::1|6379|0");
    BOOST_TEST(parts("redis://sms:p@ss:w/rd@[::1]:7000/3") == "sms|p@ss:w/rd|::1|7000|3");
}

BOOST_AUTO_TEST_CASE(a_bad_redis_url_is_refused_without_being_quoted) {
    for (const char* text : {"http://:secret@h", "rediss://:secret@", "redis://:secret@", "redis://user:secret",
                             "redis://:secret@h:65536", "redis://:secret%2@h", "redis://:secret@h/secret"}) {
        const error fault = refusal(redis::parse_url(text));
        BOOST_TEST(fault.code == errc::invalid_argument);
        BOOST_TEST(to_string(fault).find("secret") == std::string::npos);
    }
}

BOOST_AUTO_TEST_CASE(redis_takes_a_password_and_never_repeats_it, *needs_redis()) {
    lone_server server;
    server.redis({"CONFIG", "SET", "requirepass", "open sesame"});
    const auto right = server.open(":open%20sesame@");
    const auto wrong = server.open(":sesame@");
    const auto none = server.open();
    server.options.password = "open sesame";
    const auto apart = server.open();
    server.redis({"CONFIG", "SET", "requirepass", ""});
    BOOST_TEST(right.has_value());
    BOOST_TEST(apart.has_value());
    BOOST_TEST(refusal(wrong).code == errc::invalid_argument);
    BOOST_TEST(refusal(wrong).message.find("sesame") == std::string::npos);
    BOOST_TEST(refusal(wrong).message.find("redis://USER:@HOST") != std::string::npos);
    BOOST_TEST(refusal(none).message.ends_with("wants a password"));
}

BOOST_AUTO_TEST_CASE(certificates_are_refused_where_nothing_would_be_encrypted, *needs_redis()) {
    lone_server server;
    server.options.ca_file = "authority.pem";
    BOOST_TEST(refusal(server.open()).field == "ca_file");
}

BOOST_AUTO_TEST_CASE(a_redis_user_who_may_not_subscribe_falls_back_on_time, *needs_redis()) {
    lone_server server;
    server.redis({"ACL", "SETUSER", "narrow", "on", ">word", "~*", "+@all", "-@dangerous", "resetchannels"});
    worker(must(server.open("narrow:word@"))).put({.total = 1});
    worker heir(must(server.open()));
    BOOST_TEST(heir.collected() == "");
    BOOST_TEST(heir.collected(noon + 11min) == "x");
}

BOOST_AUTO_TEST_CASE(the_rights_that_the_manual_lists_are_enough, *needs_redis()) {
    const std::string page = read_file(sample_path("../../../docs/guides/gateway.md"));
    const std::size_t start = page.find("~emskit:*");
    std::istringstream rights(page.substr(start, page.find("```", start) - start));
    std::vector<std::uint16_t> ports = cluster_ports();
    ports.push_back(redis_ports().at(0));
    for (std::string right; rights >> right;) {
        for (const std::uint16_t port : ports) console{port}({"ACL", "SETUSER", "listed", "on", ">word", right});
    }
    for (const std::string& url :
         {redis_url(ports.front(), "listed:word@"), redis_url(ports.back(), "listed:word@") + "/1"}) {
        worker heir(must(open_redis_store(url)));
        for (const unsigned number : {1, 2}) worker(must(open_redis_store(url))).put({.number = number});
        eventually([&] { return heir.collected() == "xx"; });
        heir.confirm_last();
        BOOST_TEST(heir.counted().unconfirmed == 0U);
    }
}

BOOST_AUTO_TEST_CASE(redis_refuses_a_newer_format_and_other_keys_untouched, *needs_redis()) {
    lone_server server;
    worker inbox(must(server.open()));
    inbox.put({});
    server.redis({"HSET", server.key, "version", "3"});
    const std::string before = server.redis({"DEBUG", "DIGEST"});
    BOOST_TEST(refusal(inbox.add(part{.number = 2}.arrived(), noon)).code == errc::incompatible);
    BOOST_TEST(refusal(server.open()).message.find("format version 3") != std::string::npos);
    BOOST_TEST(server.redis({"DEBUG", "DIGEST"}) == before);

    server.redis({"HDEL", server.key, "version"});
    BOOST_TEST(refusal(server.open()).code == errc::incompatible);
    server.redis({"SET", server.key, "text"});
    BOOST_TEST(refusal(server.open()).code == errc::incompatible);
}

BOOST_AUTO_TEST_CASE(redis_keeps_nothing_of_messages_that_are_done_with, *needs_redis()) {
    lone_server server;
    worker inbox(must(server.open()));
    for (const unsigned number : {1, 2}) inbox.put({.number = number});
    inbox.confirm_last();
    inbox.put({.sender = 1});
    inbox.collected(noon + 25h);
    inbox.confirm_last();
    BOOST_TEST(server.redis({"HLEN", server.key}) == "2");  // The version and the state.
}

BOOST_AUTO_TEST_CASE(lost_connections_and_scripts_are_made_good_unnoticed, *needs_redis()) {
    lone_server server;
    worker inbox(must(server.open()));
    inbox.put({.total = 3, .text = "a"});
    server.redis({"CLIENT", "KILL", "TYPE", "normal"});
    inbox.put({.number = 2, .total = 3, .text = "b"});
    server.redis({"SCRIPT", "FLUSH"});
    inbox.collected();
    server.redis({"CLIENT", "KILL", "TYPE", "pubsub"});
    BOOST_TEST(inbox.put({.number = 3, .total = 3, .text = "c"}) == "abc");
    BOOST_TEST(worker(must(server.open())).collected() == "");
}

BOOST_AUTO_TEST_CASE(a_full_redis_refuses_adding_but_lets_itself_be_emptied, *needs_redis()) {
    lone_server server;
    worker inbox(must(server.open()));
    inbox.put({.text = "a"});
    server.redis({"CONFIG", "SET", "maxmemory", "1"});
    const auto added = inbox.add(part{.sender = 1}.arrived(), noon);
    const auto expired = inbox.collect(noon + 25h);
    const auto confirmed = inbox.confirm(expired ? *expired : inbox.last);
    server.redis({"CONFIG", "SET", "maxmemory", "0"});
    BOOST_TEST(refusal(added).code == errc::unavailable);
    BOOST_TEST(summary(must(expired)) == "a (expired)");
    BOOST_TEST(confirmed.has_value());
    BOOST_TEST(inbox.counted().pending == 0U);
}

/// Each of these workers leaves the token of its one call behind. The state has room for 16.
void leave_tokens(const lone_server& server, unsigned count) {
    for (unsigned index = 0; index < count; ++index) {
        worker passing(must(server.open()));
        passing.put({.total = 1});
        worker(must(server.open())).confirm(passing.last).value();
    }
}

BOOST_AUTO_TEST_CASE(tokens_that_are_left_behind_are_dropped, *needs_redis()) {
    lone_server server;
    worker inbox(must(server.open()));
    inbox.put({.total = 1});
    leave_tokens(server, 20);
    inbox.confirm_last();
    BOOST_TEST(server.redis({"HLEN", server.key}) == "6");  // The version, the state and four tokens.
    for (int call = 0; call < 2; ++call) inbox.collected(noon + 25h);
    BOOST_TEST(server.redis({"HLEN", server.key}) == "2");
}

void check_lost_answer(unsigned calls_meanwhile) {
    lone_server server;
    server.options.limits.max_bytes = 1;  // A full store forgets all that it may.
    const worker observer(must(server.open()));
    server.options.durability.timeout = 300ms;
    worker inbox(*eventually([&] { return server.open(); }));
    const arrival single = part{.total = 1, .text = "once"}.arrived();
    const auto add = [&] { return inbox.add(single, noon); };

    const std::string facts = server.redis({"INFO", "server"});
    const pid_t process = std::stoi(facts.substr(facts.find(':', facts.find("process_id:")) + 1));
    kill(process, SIGSTOP);
    const auto unanswered = add();
    kill(process, SIGCONT);
    BOOST_TEST(refusal(unanswered).message.ends_with("did not answer in time"));
    eventually([&] { return observer.counted().completed == 1; });
    server.options.durability.timeout = 30s;
    leave_tokens(server, calls_meanwhile);

    BOOST_TEST(eventually(add)->empty());
    eventually([&] {
        const auto offered = inbox.collect(noon);
        return offered && summary(*offered) == "once";
    });
    BOOST_TEST(observer.counted().completed == calls_meanwhile + 1);
    BOOST_TEST(eventually(add)->size() == 1U);
    BOOST_TEST(observer.counted().completed == calls_meanwhile + 2);
}

BOOST_AUTO_TEST_CASE(a_call_whose_answer_was_lost_is_not_done_twice, *needs_redis()) {
    check_lost_answer(0);
    check_lost_answer(20);
}

BOOST_AUTO_TEST_CASE(a_batch_that_one_node_refuses_can_be_added_again, *needs_redis()) {
    console full(cluster_ports().at(1));
    worker inbox(must(open_redis_store(redis_url(cluster_ports().at(0)), {.prefix = fresh_prefix()})));
    for (const unsigned number : {1, 2}) must(inbox.add(from_many_senders(number), noon));
    full({"CONFIG", "SET", "maxmemory", "1"});
    const auto partly = inbox.add(from_many_senders(3), noon);
    full({"CONFIG", "SET", "maxmemory", "0"});
    BOOST_TEST(refusal(partly).code == errc::unavailable);
    BOOST_TEST(inbox.counted().completed > 100U);
    BOOST_TEST(must(inbox.add(from_many_senders(3), noon)).size() == 200U);
    BOOST_TEST(inbox.counted().pending == 0U);
}

BOOST_AUTO_TEST_CASE(a_partition_is_followed_while_and_after_it_moves, *needs_redis()) {
    console source(cluster_ports().at(0));
    console target(cluster_ports().at(1));
    const std::string prefix = fresh_prefix();
    const std::string key = prefix + ":{0.13}";
    const std::string slot = source({"CLUSTER", "KEYSLOT", key});
    const std::string target_id = target({"CLUSTER", "MYID"});
    source({"FLUSHALL"});
    worker inbox(must(open_redis_store(redis_url(source.port), {.prefix = prefix})));
    must(inbox.add(from_many_senders(1), noon));

    target({"CLUSTER", "SETSLOT", slot, "IMPORTING", source({"CLUSTER", "MYID"})});
    source({"CLUSTER", "SETSLOT", slot, "MIGRATING", target_id});
    BOOST_TEST(source({"MIGRATE", "127.0.0.1", sentence(target.port), key, "0", "5000"}) == "OK");
    must(inbox.add(from_many_senders(2), noon));
    BOOST_TEST(source({"INFO", "errorstats"}).find("errorstat_ASK") != std::string::npos);

    for (console* node : {&target, &source}) (*node)({"CLUSTER", "SETSLOT", slot, "NODE", target_id});
    BOOST_TEST(must(inbox.add(from_many_senders(3), noon)).size() == 200U);
}

/// Each line of a sample is the end of a key, a field and its value, the last two in hex.
void load_sample(const std::string& name, const std::string& prefix, const std::vector<std::uint16_t>& ports) {
    std::istringstream sample(read_file(sample_path(name)));
    for (std::string tag, field, value; sample >> tag >> field >> value;) {
        const auto accepts = [&](std::uint16_t port) {
            const auto answer =
                console(port).link.ask({"HSET", prefix + tag, as_text(hex(field)), as_text(hex(value))});
            return answer.value()->type == REDIS_REPLY_INTEGER;
        };
        BOOST_TEST_REQUIRE(std::ranges::any_of(ports, accepts));
    }
}

BOOST_AUTO_TEST_CASE(the_redis_samples_of_format_1_open, *needs_redis()) {
    for (const auto& [name, ports] :
         {std::pair{"format-1.redis", redis_ports()}, std::pair{"format-1.redis-cluster", cluster_ports()}}) {
        const std::string prefix = fresh_prefix();
        load_sample(name, prefix, ports);
        check_sample(worker(must(open_redis_store(redis_url(ports.at(0)), {.prefix = prefix}))));
    }
}

BOOST_AUTO_TEST_CASE(the_redis_samples_of_format_2_open, *needs_redis()) {
    for (const auto& [name, ports] :
         {std::pair{"format-2.redis", redis_ports()}, std::pair{"format-2.redis-cluster", cluster_ports()}}) {
        const std::string prefix = fresh_prefix();
        load_sample(name, prefix, ports);
        check_format_2_sample(worker(must(open_redis_store(redis_url(ports.at(0)), {.prefix = prefix}))));
    }
}

BOOST_AUTO_TEST_CASE(the_redis_sample_of_format_2_has_the_fields_that_are_written_now, *needs_redis()) {
    lone_server sample, fresh;
    load_sample("format-2.redis", sample.options.prefix, redis_ports());
    fill_format_2_sample(worker(must(fresh.open())));
    BOOST_TEST(fresh.redis({"HLEN", fresh.key}) == sample.redis({"HLEN", sample.key}));
    const redis::reply fields = must(sample.redis.link.ask({"HKEYS", sample.key}));
    for (const redisReply* const each : std::span(fields->element, fields->elements)) {
        const std::string_view field = redis::text_of(*each);
        // These name a taker, which is random.
        if (field == "state" || field.starts_with('u')) continue;
        BOOST_TEST(fresh.redis({"HGET", fresh.key, field}) == sample.redis({"HGET", sample.key, field}));
    }
}

}  // namespace
}  // namespace emskit::test
