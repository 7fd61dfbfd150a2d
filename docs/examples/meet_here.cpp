#include <fstream>
#include <iostream>
#include <iterator>

#include <emskit/emskit.hpp>

int main() {
    std::ifstream file("map.svg");
    const std::string svg(std::istreambuf_iterator<char>(file), {});

    emskit::message hello{.text = "Meet here"};
    hello.attach(emskit::drawing::from_svg(svg, {.max_segments = 2}).value());

    emskit::reassembler inbox;
    for (const auto& pdu : emskit::submit(hello, "+447700900123").value()) {
        std::cout << emskit::to_hex(pdu) << '\n';  // ready for a modem

        const auto unit = emskit::parse(pdu, emskit::direction::mo).value();
        if (const auto whole = inbox.add(unit, std::chrono::system_clock::now())) {
            std::cout << whole->content.text << '\n' << emskit::drawing::to_svg(whole->content.objects[0]).value();
        }
    }
}
