// A small Redis Cluster client. It pipelines one script call to each partition, learns which node owns a partition
// from MOVED and ASK replies, and reconnects and retries when a node fails.
#pragma once

#include <map>
#include <set>
#include <vector>

#include <emskit/reassembly/redis_store.hpp>

#include "reassembly/redis/connection.hpp"

namespace emskit::redis {

/// One run of the script on one partition.
struct call {
    std::size_t partition = 0;
    std::vector<std::string_view> arguments;  ///< Those after the taker's name.
    reply answer;                             ///< Set once the call has succeeded.
    int tries = 0;
};

/// Takes calls to the nodes that hold their partitions: it connects, follows redirections and tries again.
class router {
public:
    router(url location, const redis_options& options);

    /// Finds out whether the server is part of a cluster, and so how many partitions there are.
    result<void> discover();

    [[nodiscard]] std::size_t partition_count() const noexcept { return partitions_.size(); }

    /// Sends all the calls before it reads any answer. If it fails, some may have succeeded.
    result<void> run(std::span<call> calls);

private:
    /// The connections to one node. The second only listens on the channel that the taker is named after, which is
    /// how others know that it lives. Dropping both makes the node offer again whatever a lost answer held.
    struct session {
        connection commands;
        std::optional<connection> liveness;
        std::string taker;
        std::string script_digest;
    };

    struct partition {
        std::string key;
        endpoint owner;
        std::optional<endpoint> importer;  ///< For the next try only.
    };

    /// A call on its way.
    struct routed_call {
        call* request;
        endpoint node;
        bool asking;
    };

    result<session> open_session(const endpoint& node) const;
    result<void> announce(session& opened, const endpoint& node) const;
    /// Learns of replicas, to which no MOVED reply leads while their primary lives.
    void refresh_known_nodes();
    void try_once(std::span<call> calls);
    result<void> send(const routed_call& attempt);
    result<void> receive(const routed_call& attempt);
    void redirect(const routed_call& attempt, std::string_view error_text);
    void give_up_on(const endpoint& node, const error& fault);
    void note(error fault);

    url location_;
    std::string prefix_;
    std::chrono::milliseconds timeout_;
    std::vector<partition> partitions_;
    std::set<endpoint> known_nodes_;
    std::chrono::steady_clock::time_point next_node_list_;
    std::map<endpoint, session> sessions_;

    // Of the current try.
    std::set<endpoint> unreachable_;
    std::optional<error> fault_;
};

/// How many partitions a cluster has. A lone server has one.
constexpr std::size_t cluster_partitions = 16;

}  // namespace emskit::redis
