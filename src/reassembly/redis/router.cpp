#include "reassembly/redis/router.hpp"

#include <sstream>
#include <thread>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "reassembly/rules.hpp"

namespace emskit::redis {
namespace {

constexpr std::string_view partition_script =
#include "reassembly/redis/script.inc"
    ;

/// Chosen so that the slot of each lies near the middle of its own sixteenth of a cluster's slots.
constexpr std::array<std::string_view, cluster_partitions> hash_tags{"0.13", "1.129", "2.20", "3.8",  "4.67",  "5.229",
                                                                     "6.43", "7.48",  "8.24", "9.38", "a.148", "b.29",
                                                                     "c.2",  "d.268", "e.18", "f.228"};

constexpr int max_tries = 8;
constexpr int tries_without_pause = 3;  ///< Enough to reconnect, and to follow MOVED and then ASK.
constexpr std::chrono::milliseconds pause_between_tries{40};

/// How often the list of a cluster's nodes is read again, so that a replica that was added since is known.
constexpr std::chrono::seconds node_list_interval{1};

std::string_view first_word(std::string_view text) { return text.substr(0, text.find(' ')); }

/// The store's error for a server's error reply.
error error_from_reply(const endpoint& node, std::string_view error_text) {
    const std::string_view code = first_word(error_text);
    if (code == "NOAUTH") return fault_at(node, errc::invalid_argument, "the server wants a password");
    if (code == "NOPERM") return fault_at(node, errc::invalid_argument, error_text);
    const bool foreign = code == "INCOMPATIBLE" || error_text.find("WRONGTYPE") != std::string_view::npos;
    return fault_at(node, foreign ? errc::incompatible : errc::unavailable, error_text);
}

/// The nodes in a reply to CLUSTER NODES. Each line begins "ID HOST:PORT@BUS-PORT".
std::set<endpoint> parse_node_list(std::string_view text, const endpoint& from) {
    std::set<endpoint> nodes;
    std::istringstream lines{std::string(text)};
    for (std::string id, address, rest; lines >> id >> address && std::getline(lines, rest);) {
        const auto node = parse_redirection(' ' + address.substr(0, address.find('@')), from);
        if (node && node->port != 0) nodes.insert(*node);
    }
    return nodes;
}

}  // namespace

router::router(url location, const redis_options& options)
    : location_(std::move(location)), prefix_(options.prefix), timeout_(options.durability.timeout) {
    known_nodes_.insert(location_.server);
}

result<void> router::discover() {
    const endpoint& node = location_.server;
    EMSKIT_TRY(session opened, open_session(node));
    EMSKIT_TRY(const reply slot, opened.commands.ask({"CLUSTER", "KEYSLOT", prefix_}));
    const bool clustered = slot->type == REDIS_REPLY_INTEGER;
    if (!clustered && first_word(text_of(*slot)) != "ERR") return error_from_reply(node, text_of(*slot));
    for (const std::string_view tag : std::span(hash_tags).first(clustered ? cluster_partitions : 1)) {
        partitions_.push_back({sentence(prefix_, ":{", tag, '}'), node});
    }
    sessions_.emplace(node, std::move(opened));
    return {};
}

result<router::session> router::open_session(const endpoint& node) const {
    session opened;
    EMSKIT_TRY(opened.commands, connection::open(node, location_, timeout_));
    // A server that wants a password closes the connection on a long command, but answers NOAUTH to a short one.
    EMSKIT_TRY(const reply pong, opened.commands.ask({"PING"}));
    if (first_word(text_of(*pong)) == "NOAUTH") return error_from_reply(node, text_of(*pong));
    EMSKIT_TRY(const reply digest, opened.commands.ask({"SCRIPT", "LOAD", partition_script}));
    if (text_of(*digest).starts_with("ERR unknown command")) return opened.commands.refusal(*digest);
    if (digest->type != REDIS_REPLY_STRING) return error_from_reply(node, text_of(*digest));
    opened.script_digest = text_of(*digest);
    EMSKIT_CHECK(announce(opened, node));
    return opened;
}

result<void> router::announce(session& opened, const endpoint& node) const {
    std::string name = sentence(prefix_, ":taker:", reassembly::random_taker_id());
    EMSKIT_TRY(connection listener, connection::open(node, location_, timeout_));
    EMSKIT_TRY(const reply answer, listener.ask({"SUBSCRIBE", name}));
    // A user who may not subscribe stays nameless, and its messages wait for `confirm_within`.
    if (first_word(text_of(*answer)) == "NOPERM") return {};
    if (answer->type != REDIS_REPLY_ARRAY) return error_from_reply(node, text_of(*answer));
    opened.liveness = std::move(listener);
    opened.taker = std::move(name);
    return {};
}

result<void> router::run(std::span<call> calls) {
    refresh_known_nodes();
    const auto started = std::chrono::steady_clock::now();
    for (int tries = 1;; ++tries) {
        try_once(calls);
        if (!fault_) return {};
        const bool out_of_time = std::chrono::steady_clock::now() - started >= timeout_;
        if (fault_->code != errc::unavailable || tries == max_tries || out_of_time) return *fault_;
        if (tries >= tries_without_pause) std::this_thread::sleep_for(pause_between_tries);
    }
}

void router::refresh_known_nodes() {
    const auto now = std::chrono::steady_clock::now();
    if (partitions_.size() != cluster_partitions || now < next_node_list_) return;
    const auto owner = sessions_.find(partitions_.front().owner);
    if (owner == sessions_.end()) return;
    next_node_list_ = now + node_list_interval;
    const auto answer = owner->second.commands.ask({"CLUSTER", "NODES"});
    if (!answer) {
        sessions_.erase(owner);
    } else if ((*answer)->type == REDIS_REPLY_STRING) {
        known_nodes_ = parse_node_list(text_of(**answer), owner->first);
        known_nodes_.insert(location_.server);
    }
}

void router::try_once(std::span<call> calls) {
    unreachable_.clear();
    fault_.reset();
    std::erase_if(sessions_, [](const auto& entry) {
        const session& open = entry.second;
        return open.commands.interrupted() || (open.liveness && open.liveness->interrupted());
    });

    std::vector<routed_call> routed_calls;
    for (call& request : calls) {
        if (request.answer) continue;
        ++request.tries;
        partition& target = partitions_[request.partition];
        const auto importer = std::exchange(target.importer, std::nullopt);
        routed_calls.push_back({&request, importer.value_or(target.owner), importer.has_value()});
    }
    for (const auto step : {&router::send, &router::receive}) {
        for (const routed_call& attempt : routed_calls) {
            if (unreachable_.contains(attempt.node)) continue;
            if (const auto outcome = (this->*step)(attempt); !outcome) give_up_on(attempt.node, outcome.error());
        }
    }
}

result<void> router::send(const routed_call& attempt) {
    if (!sessions_.contains(attempt.node)) {
        EMSKIT_TRY(session opened, open_session(attempt.node));
        sessions_.emplace(attempt.node, std::move(opened));
    }
    session& open = sessions_.at(attempt.node);
    if (attempt.asking) EMSKIT_CHECK(open.commands.send(std::array<std::string_view, 1>{"ASKING"}));
    std::vector<std::string_view> command{"EVALSHA", open.script_digest, "1",
                                          partitions_[attempt.request->partition].key, open.taker};
    command.insert(command.end(), attempt.request->arguments.begin(), attempt.request->arguments.end());
    return open.commands.send(command);
}

result<void> router::receive(const routed_call& attempt) {
    connection& commands = sessions_.at(attempt.node).commands;
    if (attempt.asking) EMSKIT_CHECK(commands.receive());
    EMSKIT_TRY(reply answer, commands.receive());
    if (answer->type == REDIS_REPLY_ARRAY) {
        attempt.request->answer = std::move(answer);
        return {};
    }
    const std::string_view error_text = text_of(*answer);
    const std::string_view code = first_word(error_text);
    // A new session loads the script again, and may find a new primary behind the same name.
    if (code == "NOSCRIPT" || code == "READONLY") return error_from_reply(attempt.node, error_text);
    if (code == "MOVED" || code == "ASK") redirect(attempt, error_text);
    note(error_from_reply(attempt.node, error_text));
    return {};
}

void router::redirect(const routed_call& attempt, std::string_view error_text) {
    const auto node = parse_redirection(error_text, attempt.node);
    if (!node) return;
    known_nodes_.insert(*node);
    partition& target = partitions_[attempt.request->partition];
    if (first_word(error_text) == "ASK") {
        target.importer = node;
    } else {
        target.owner = *node;
    }
}

void router::give_up_on(const endpoint& node, const error& fault) {
    note(fault);
    sessions_.erase(node);
    unreachable_.insert(node);
    // If a replica takes over, any other node will say so.
    auto next = known_nodes_.upper_bound(node);
    if (next == known_nodes_.end()) next = known_nodes_.begin();
    for (partition& each : partitions_) {
        if (each.owner == node) each.owner = *next;
    }
}

void router::note(error fault) {
    // A permanent error is reported in preference to a temporary one.
    if (!fault_ || fault_->code == errc::unavailable) fault_ = std::move(fault);
}

}  // namespace emskit::redis
