// PDUs from other projects and from the field, with the values that tshark and Gammu agree on.
#include <sstream>

#include <boost/json.hpp>

#include "tpdu/samples.hpp"

using namespace emskit;
namespace json = boost::json;

namespace {

struct corpus_pdu {
    std::string id;
    bytes octets;
    reading how;
    json::object expected;  ///< Empty for a segment of a longer message.
};

std::vector<corpus_pdu> corpus_pdus() {
    std::vector<corpus_pdu> all;
    for (const std::string& path : test::corpus_files("pdu", ".jsonl")) {
        std::istringstream lines(test::read_file(path));
        for (std::string line; std::getline(lines, line);) {
            const json::object entry = json::parse(line).as_object();
            if (!entry.contains("hex")) continue;
            const std::string id(entry.at("id").as_string());
            const reading how{entry.at("smsc").as_bool() ? pdu_format::pdu : pdu_format::tpdu,
                              entry.at("direction") == "mt" ? direction::mt : direction::mo};
            if (const json::array* const parts = entry.at("hex").if_array()) {
                for (const json::value& part : *parts) all.push_back({id, test::hex(part.as_string()), how});
            } else {
                all.push_back({id, test::hex(entry.at("hex").as_string()), how, entry.at("expect").as_object()});
            }
        }
    }
    return all;
}

json::object values_of(const tpdu& unit) {
    json::object values{{"type", to_string(type_of(unit))}};
    if (const address* const peer = peer_of(unit)) values["address"] = to_string(*peer);
    if (const timestamp* const time = timestamp_of(unit)) values["timestamp"] = to_string(*time);
    if (const auto pid = pid_of(unit)) values["pid"] = static_cast<int>(*pid);
    if (const auto dcs = dcs_of(unit)) values["dcs"] = int{dcs->octet};
    if (const segment* const user_data = segment_of(unit)) {
        values["text"] = user_data->text();
        values["data"] = to_hex(user_data->body());
        json::array& elements = values["udh"].emplace_array();
        for (const auto [id, data] : user_data->header()) {
            elements.push_back(json::object{{"iei", static_cast<int>(id)}, {"data", to_hex(data)}});
        }
    }
    return values;
}

bytes without_smsc(const corpus_pdu& entry) {
    return {entry.octets.begin() + (entry.how.format == pdu_format::pdu ? entry.octets[0] + 1 : 0), entry.octets.end()};
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_corpus_pdu_gives_its_expected_values_and_is_written_back, *test::needs_corpus()) {
    for (const auto& [id, octets, how, expected] : corpus_pdus()) {
        BOOST_TEST_CONTEXT(id) {
            const tpdu unit = test::must(parse(octets, how.way, {.format = how.format}));
            json::object values = values_of(unit);
            for (const auto& entry : expected) BOOST_TEST(values[entry.key()] == entry.value());
            BOOST_TEST((test::must(parse(test::must(pdu::make(unit)), how.way)) == unit));
        }
    }
}

BOOST_AUTO_TEST_CASE(every_corpus_pdu_is_recognised_with_and_without_its_smsc_field, *test::needs_corpus()) {
    for (const corpus_pdu& entry : corpus_pdus()) {
        const bytes alone = without_smsc(entry);
        const bytes stored = test::hex("00" + to_hex(alone));
        std::vector<warning> warnings;
        BOOST_TEST((guess_reading(entry.octets, {}, warnings) == entry.how), entry.id);
        BOOST_TEST((guess_reading(alone, {}, warnings) == reading{pdu_format::tpdu, entry.how.way}), entry.id);
        BOOST_TEST((guess_reading(stored, {}, warnings) == reading{pdu_format::pdu, entry.how.way}), entry.id);
        BOOST_TEST(warnings.empty(), entry.id);
    }
}

BOOST_AUTO_TEST_CASE(every_corpus_pdu_cut_at_every_length_is_read_or_refused_in_place, *test::needs_corpus()) {
    for (const corpus_pdu& entry : corpus_pdus()) test::check_every_cut(entry.octets, entry.how);
}

BOOST_AUTO_TEST_CASE(a_corpus_pdu_cut_short_keeps_its_reading, *test::needs_corpus()) {
    constexpr std::size_t telling = 12;  // a shorter start of a TPDU may be a whole one of another kind
    for (const corpus_pdu& entry : corpus_pdus()) {
        const bytes alone = without_smsc(entry);
        for (std::size_t lost = 1; lost + telling <= alone.size(); ++lost) {
            const byte_view cut = byte_view(entry.octets).first(entry.octets.size() - lost);
            BOOST_TEST((guess_reading(cut) == entry.how), to_hex(cut));
            const byte_view cut_alone = byte_view(alone).first(alone.size() - lost);
            BOOST_TEST((guess_reading(cut_alone) == reading{pdu_format::tpdu, entry.how.way}), to_hex(cut_alone));
        }
    }
}
