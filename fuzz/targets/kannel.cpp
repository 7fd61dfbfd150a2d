// A query from Kannel, or for it.
#include <emskit/transport/kannel.hpp>

#include "promises.hpp"
#include "traffic.hpp"

namespace emskit::fuzz {
namespace {

void check_kannel(byte_view input) {
    for (const direction way : {direction::mt, direction::mo}) {
        std::vector<warning> warnings;
        const auto carried = kannel::to_tpdus(as_text(input), {.way = way, .reference = 1}, warnings);
        check_warnings(warnings, input.size());
        if (!accepted(carried, input.size())) continue;
        check_carried(*carried);

        const tpdu& unit = carried->units.front();
        const auto query = kannel::sendsms_query(unit);
        if (!accepted(query, input.size())) continue;
        require(std::ranges::all_of(*query, [](char c) { return c > ' ' && c <= '~' && c != '#'; }),
                "a query is escaped");
        if (peer_of(unit)->empty()) continue;  // the query then names no recipient
        const tpdu again = sure(kannel::to_tpdus(*query, {.way = way})).units.at(0);
        require(segment_of(again)->text() == segment_of(unit)->text(), "a text crosses Kannel unchanged");
    }
}

inputs kannel_seeds() {
    inputs seeds =
        from_texts({"/mo?from=%2B15551234567&to=Shop&coding=0&charset=ISO-8859-1&mclass=-1&mwi=-1&udh=&text=a+%E9",
                    "to=1&coding=2&charset=UTF-16BE&mwi=4&alt-dcs=1&compress=1&pid=64&rpi=1&text=%00a"});
    for (const tpdu& unit : sample_tpdus()) {
        const auto query = kannel::sendsms_query(unit, {.other_party = sure(address::parse("12345"))});
        if (query) seeds.emplace_back(query->begin(), query->end());
    }
    return seeds;
}

const registered kannel_target({"kannel", check_kannel, kannel_seeds, words_of_text, 800});

}  // namespace
}  // namespace emskit::fuzz
