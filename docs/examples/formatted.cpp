// A formatted message with a sound and a link: what it costs, its PDUs, and the message again from those.
#include <iostream>

#include <emskit/core/hex.hpp>
#include <emskit/message/join.hpp>
#include <emskit/message/send.hpp>
#include <emskit/object/content.hpp>

int main() {
    using namespace std::chrono_literals;

    emskit::message note{.text = "Doors open at eight. "};
    note.formats.push_back({.start = 0, .length = note.length(), .style = {.bold = true}});
    note.attach(emskit::make_sound(emskit::predefined_sound::fanfare));
    note.append_link("Tickets", "https://example.org/t");

    const emskit::submit_options options{.compose = {.max_segments = 2, .transliterate = true},
                                         .validity_period = emskit::relative_validity::make(24h).value(),
                                         .status_report = true};
    std::vector<emskit::warning> warnings;
    const auto pdus = emskit::submit(note, "+44 7700 900123", options, warnings);
    if (!pdus) {
        std::cerr << pdus.error() << '\n';
        return 1;
    }
    for (const emskit::pdu& each : *pdus) std::cout << each.tpdu_length() << ' ' << emskit::to_hex(each) << '\n';

    std::vector<emskit::tpdu> units;
    for (const emskit::byte_view octets : *pdus) {
        const auto unit = emskit::parse(octets, emskit::direction::mo);
        if (!unit) {
            std::cerr << unit.error() << '\n';  // names the field and its offset
            continue;
        }
        if (const emskit::segment* user_data = emskit::segment_of(*unit)) {
            emskit::segment::text_buffer buffer;
            std::cout << user_data->text(buffer) << '\n';
        }
        units.push_back(*unit);
    }

    const emskit::joined_message joined = emskit::join(units);
    for (const emskit::warning& loss : joined.warnings) std::cerr << loss << '\n';
    for (const emskit::object& item : joined.content.objects) {
        std::cout << emskit::kind_name(item) << " at " << item.position << '\n';
    }
    return joined.complete() && joined.content == note ? 0 : 1;
}
