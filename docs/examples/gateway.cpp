// A receiving gateway, to show how a session is driven. `emskit receive` is the same job done in full.
//
//     SMPP_PASSWORD=secret gateway IPV4_ADDRESS PORT SYSTEM_ID STORE.db
//
// It stores each segment before it answers, and prints whole messages. It may be killed at any moment: run it again and
// nothing is lost. A message that was being printed then is printed again. To drop such repeats, remember each
// `received_message::id`, which stays the same.
#include <array>
#include <cstdlib>
#include <iostream>
#include <system_error>

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>

#include <emskit/json/message.hpp>
#include <emskit/reassembly/durable_reassembler.hpp>
#include <emskit/reassembly/sqlite_store.hpp>
#include <emskit/session/smpp_session.hpp>

namespace {

using emskit::acknowledgement;
using emskit::session;
using std::chrono::steady_clock;
using std::chrono::system_clock;

int connect_to(const char* address, const char* port) {
    sockaddr_in server{.sin_family = AF_INET, .sin_port = htons(static_cast<std::uint16_t>(std::stoul(port)))};
    if (inet_pton(AF_INET, address, &server.sin_addr) != 1) throw std::invalid_argument("that is no IPv4 address");
    const int smsc = socket(AF_INET, SOCK_STREAM, 0);
    if (connect(smsc, reinterpret_cast<const sockaddr*>(&server), sizeof server) == 0) return smsc;
    throw std::system_error(errno, std::generic_category(), "cannot connect");
}

void write_output(session& link, int smsc) {
    const ssize_t written = send(smsc, link.output().data(), link.output().size(), MSG_NOSIGNAL);
    if (written > 0) link.consume_output(static_cast<std::size_t>(written));
}

/// The session's timers are far longer than this wait, so its `deadline` is not needed here.
void read_input(session& link, int smsc) {
    constexpr int wait_milliseconds = 250;
    std::array<std::uint8_t, 4096> buffer{};
    pollfd watched{.fd = smsc, .events = POLLIN};
    if (poll(&watched, 1, wait_milliseconds) <= 0) return link.receive({}, steady_clock::now());
    const ssize_t count = recv(smsc, buffer.data(), buffer.size(), 0);
    if (count <= 0) return link.disconnected("the connection was lost");
    link.receive({buffer.data(), static_cast<std::size_t>(count)}, steady_clock::now());
}

/// Prints messages, and only then confirms them. One that is not confirmed is offered again later.
void print(emskit::durable_reassembler& inbox, const emskit::durable_reassembler::messages& finished) {
    for (const emskit::received_message& whole : finished) std::cout << emskit::message_to_json(whole) << '\n';
    if (!std::cout.flush()) throw std::runtime_error("cannot write the output");
    if (const auto confirmed = inbox.confirm(finished); !confirmed) std::cerr << confirmed.error() << '\n';
}

void take(const session::delivery& arrived, session& link, emskit::durable_reassembler& inbox) {
    if (!arrived.content) return link.acknowledge(arrived.id, acknowledgement::rejected, steady_clock::now());
    std::vector<emskit::arrival> batch;
    batch.reserve(arrived.content->units.size());
    for (const auto& unit : arrived.content->units) batch.push_back({unit, arrived.content->scope, arrived.warnings});
    const auto finished = inbox.add(batch, system_clock::now());
    link.acknowledge(arrived.id, finished ? acknowledgement::stored : acknowledgement::deferred, steady_clock::now());
    if (finished) print(inbox, *finished);
}

/// Runs until the session ends, and gives the reason.
std::optional<emskit::error> serve(session& link, int smsc, emskit::durable_reassembler& inbox) {
    for (;;) {
        for (const session::event& event : link.take_events()) {
            if (const auto* arrived = std::get_if<session::delivery>(&event)) take(*arrived, link, inbox);
            if (const auto* end = std::get_if<session::closed>(&event)) return end->fault;
        }
        if (const auto due = inbox.collect(system_clock::now())) print(inbox, *due);
        write_output(link, smsc);
        read_input(link, smsc);
    }
}

}  // namespace

int main(int count, char** arguments) try {
    enum argument { address = 1, port, system_id, store, argument_count };
    const char* const password = std::getenv("SMPP_PASSWORD");
    if (count != argument_count || password == nullptr) {
        std::cerr << "usage: SMPP_PASSWORD=secret gateway IPV4_ADDRESS PORT SYSTEM_ID STORE.db\n";
        return 2;
    }
    emskit::durable_reassembler inbox(emskit::open_sqlite_store(arguments[store]).value());
    const int smsc = connect_to(arguments[address], arguments[port]);
    const emskit::smpp::session_options options{.bind = {.system_id = arguments[system_id], .password = password}};
    const std::unique_ptr<session> link = emskit::smpp::open_session(options, steady_clock::now()).value();
    if (const auto fault = serve(*link, smsc, inbox)) std::cerr << "gateway: " << *fault << '\n';
    write_output(*link, smsc);
    return 1;
} catch (const std::exception& fault) {
    std::cerr << "gateway: " << fault.what() << '\n';
    return 1;
}
