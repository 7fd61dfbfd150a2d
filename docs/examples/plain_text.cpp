#include <iostream>

#include <emskit/emskit.hpp>

int main() {
    for (const auto& pdu : emskit::submit({.text = "Hi"}, "+15551234567").value()) {
        std::cout << emskit::to_hex(pdu) << '\n';
    }
}
