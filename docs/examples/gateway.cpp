// A receiving gateway. It binds to an SMSC, stores each segment before it answers, and prints whole messages.
//
//     SMPP_PASSWORD=secret gateway HOST PORT SYSTEM_ID STORE.db FOLDER
//
// Drawings and other objects are written into FOLDER. It may be killed at any moment: run it again and nothing is lost.
// A message that was being printed then is printed again, with the same id.
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <utility>

#include <boost/asio/co_spawn.hpp>
#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/read.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <boost/asio/write.hpp>
#include <boost/json.hpp>

#include <emskit/core/hex.hpp>
#include <emskit/drawing/objects.hpp>
#include <emskit/reassembly/durable_reassembler.hpp>
#include <emskit/reassembly/sqlite_store.hpp>
#include <emskit/transport/smpp.hpp>

namespace {

namespace asio = boost::asio;
namespace smpp = emskit::smpp;
using asio::ip::tcp;
using namespace std::chrono_literals;

emskit::instant now() { return std::chrono::system_clock::now(); }

class gateway {
public:
    gateway(tcp::socket smsc, std::unique_ptr<emskit::store> store, std::string folder)
        : smsc_(std::move(smsc)), inbox_(std::move(store)), folder_(std::move(folder)) {}

    /// Binds, and answers the SMSC until it unbinds.
    asio::awaitable<void> serve(smpp::bind_options login) {
        send(smpp::write_bind(login).value());
        for (;;) {
            emskit::bytes pdu(smpp::header::wire_size);
            co_await async_read(smsc_, asio::buffer(pdu), asio::use_awaitable);
            const smpp::header head = smpp::read_header(pdu).value();
            pdu.resize(head.command_length);
            co_await async_read(smsc_, asio::buffer(pdu) + smpp::header::wire_size, asio::use_awaitable);
            answer(head, pdu);
            if (head.command == smpp::command_id::unbind) co_return;
        }
    }

    /// Prints what has expired, or was left unconfirmed by an earlier run, and keeps the session alive.
    asio::awaitable<void> keep_house() {
        constexpr unsigned ticks_between_enquiries = 30;
        asio::steady_timer tick(smsc_.get_executor());
        for (std::uint32_t ticks = 1;; ++ticks) {
            while (handle(inbox_.collect(now()))) {
            }
            if (ticks % ticks_between_enquiries == 0) send(smpp::write_request(smpp::command_id::enquire_link, ticks));
            tick.expires_after(1s);
            co_await tick.async_wait(asio::use_awaitable);
        }
    }

private:
    using messages = emskit::durable_reassembler::messages;

    void send(const emskit::bytes& pdu) { write(smsc_, asio::buffer(pdu)); }

    void answer(const smpp::header& head, emskit::byte_view pdu) {
        if (head.carries_message()) {
            take(head, pdu);
        } else if (head.command == smpp::command_id::enquire_link || head.command == smpp::command_id::unbind) {
            send(write_response(head));
        } else if (!head.is_response()) {
            send(write_response(head, smpp::command_status::invalid_command_id));
        } else if (head.status != smpp::command_status::ok) {
            throw std::runtime_error("the SMSC refused us in " + to_string(head.command));
        }
    }

    /// Says `ok` only once the segment is in the store.
    void take(const smpp::header& head, emskit::byte_view pdu) {
        std::vector<emskit::warning> warnings;
        const auto fields = smpp::read(pdu, warnings);
        const auto carried = fields ? smpp::to_tpdus(*fields, {}, warnings) : fields.error();
        if (!carried) {
            std::cerr << carried.error() << '\n';
            return send(write_response(head, smpp::command_status::permanent_error));
        }
        std::vector<emskit::arrival> batch;
        batch.reserve(carried->units.size());
        for (const emskit::tpdu& unit : carried->units) batch.push_back({unit, carried->scope, warnings});
        const auto finished = inbox_.add(batch, now());
        send(write_response(head, finished ? smpp::command_status::ok : smpp::command_status::temporary_error));
        handle(finished);
    }

    /// Prints messages and only then confirms them. False if there were none.
    bool handle(const emskit::result<messages>& finished) {
        if (!finished) {
            std::cerr << finished.error() << '\n';
            return false;
        }
        for (const emskit::received_message& message : *finished) print(message);
        if (!std::cout.flush()) throw std::runtime_error("cannot write the output");
        // If this fails the messages are offered again later, so nothing is lost.
        if (const auto confirmed = inbox_.confirm(*finished); !confirmed) std::cerr << confirmed.error() << '\n';
        return !finished->empty();
    }

    void print(const emskit::received_message& message) const {
        boost::json::array files;
        for (const emskit::object& item : message.content.objects) {
            for (const emskit::drawing::file& file : emskit::drawing::to_files(item)) {
                const std::string name = to_string(message.id) + '-' + std::to_string(files.size() + 1);
                files.emplace_back(save(name + '.' + file.extension, file.contents));
            }
        }
        boost::json::object line{{"id", to_string(message.id)},  {"from", to_string(message.address)},
                                 {"to", message.scope},          {"reason", to_string(message.reason)},
                                 {"text", message.content.text}, {"files", files}};
        if (message.content.data) line["data"] = emskit::to_hex(*message.content.data);
        std::cout << line << '\n';
    }

    [[nodiscard]] std::string save(const std::string& name, emskit::byte_view contents) const {
        std::string path = folder_ + '/' + name;
        std::ofstream out(path, std::ios::binary);
        if (!(out << emskit::as_text(contents) << std::flush)) throw std::runtime_error("cannot write " + path);
        return path;
    }

    tcp::socket smsc_;
    emskit::durable_reassembler inbox_;
    std::string folder_;
};

}  // namespace

int main(int count, char** arguments) try {
    enum argument { host = 1, port, system_id, store, folder, argument_count };
    const char* const password = std::getenv("SMPP_PASSWORD");
    if (count != argument_count || password == nullptr) {
        std::cerr << "usage: SMPP_PASSWORD=secret gateway HOST PORT SYSTEM_ID STORE.db FOLDER\n";
        return 2;
    }
    asio::io_context loop;
    tcp::socket smsc(loop);
    connect(smsc, tcp::resolver(loop).resolve(arguments[host], arguments[port]));
    gateway receiver(std::move(smsc), emskit::open_sqlite_store(arguments[store]).value(), arguments[folder]);

    const auto finish = [&](const std::exception_ptr& fault) {
        if (fault) std::rethrow_exception(fault);
        loop.stop();
    };
    co_spawn(loop, receiver.serve({.system_id = arguments[system_id], .password = password}), finish);
    co_spawn(loop, receiver.keep_house(), finish);
    loop.run();
} catch (const std::exception& fault) {
    std::cerr << "gateway: " << fault.what() << '\n';
    return 1;
}
