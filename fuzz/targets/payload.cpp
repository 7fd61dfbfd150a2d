// A message's data as a WAP push, and as a card or a text.
#include <emskit/core/hex.hpp>
#include <emskit/payload/payload.hpp>
#include <emskit/text/charset.hpp>

#include "promises.hpp"

namespace emskit::fuzz {
namespace {

void check_payload(byte_view input) {
    for (const std::uint16_t port : std::to_array<std::uint16_t>({2948, 9204})) {
        std::vector<warning> warnings;
        const auto inside =
            read_payload({.data = bytes(input.begin(), input.end()), .ports = ie::ports{port, 0}}, warnings);
        check_warnings(warnings, input.size());
        if (!inside) continue;
        for (const std::string& text : {inside->content_type, inside->text, inside->url, inside->sender}) {
            require(validate_utf8(text).has_value(), "every string is UTF-8");
        }
        require(as_text(input).ends_with(as_text(inside->content)), "the content is the end of the data");
        require(!inside->expires_at || !inside->expires_after, "there is one expiry at most");
    }
}

inputs payload_seeds() {
    inputs seeds = from_texts({"BEGIN:VCARD\r\nFN:Caf\xE9\r\nEND:VCARD\r\n", "//VVM:SYNC:ev=NM"});
    for (const char* digits :
         {"010603BEAF84 8C82 98543100 8D90 8905802B343400 9605EA43C3A900 8A80 8E021000 8805810303F480 "
          "83687474703A2F2F6100",
          "0106071F05612F620081 4869", "010601AE 02056A00 45C6 0D036100 88 10C30420260316 07 01 034D00 01 01",
          "010603B081EA 020604 0478797A00 85 0B 8300 85 028169 06 01"}) {
        seeds.push_back(sure(from_hex(digits)));
    }
    return seeds;
}

const registered payload_target({"payload", check_payload, payload_seeds});

}  // namespace
}  // namespace emskit::fuzz
