// Prints the query for Kannel's get-url. Then reads the requests that Kannel made, one a line, and prints the sender,
// the text and the objects of each whole message, a line for each.
#include <iostream>

#include <emskit/core/hex.hpp>
#include <emskit/reassembly/reassembler.hpp>
#include <emskit/transport/kannel.hpp>

int main() {
    std::cout << emskit::kannel::service_query << '\n';
    emskit::reassembler inbox;
    for (std::string request; std::getline(std::cin, request);) {
        const auto carried = emskit::kannel::to_tpdus(request).value();
        for (const emskit::tpdu& unit : carried.units) {
            const auto whole = inbox.add(unit, {}, carried.scope);
            if (!whole) continue;
            std::cout << to_string(whole->address) << '\n' << whole->content.text << '\n';
            for (const emskit::object& item : whole->content.objects) std::cout << emskit::to_hex(item.data) << '\n';
        }
    }
}
