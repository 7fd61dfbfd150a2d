#include <map>

#include <emskit/core/hex.hpp>

#include "core/sentence.hpp"
#include "fuzz/element_builder.hpp"
#include "fuzz/records.hpp"
#include "fuzz/vectors/vector_set.hpp"

namespace emskit::fuzz {
namespace {

std::string dictionary_entry(std::string_view comment, byte_view octets) {
    std::string entry = sentence("# ", comment, "\n\"");
    for (const std::uint8_t& octet : octets) entry.append("\\x").append(to_hex({&octet, 1}));
    return entry + "\"\n";
}

bool is_valid_example(element raw) {
    const auto value = ie::decode(raw);
    if (!value || std::holds_alternative<element>(*value)) return false;
    return !is_record(raw.id) || raw.data.size() >= record_header_size(raw.id);
}

/// The shortest valid element of each kind that the vectors hold, with its identifier and length.
std::map<iei, bytes> shortest_elements() {
    std::map<iei, bytes> shortest;
    for (const test_vector& each : make_vectors(1, direction::mt)) {
        for (const bytes& header : each.headers) {
            for (const element raw : header_view(header)) {
                if (!is_valid_example(raw)) continue;
                bytes whole{static_cast<std::uint8_t>(raw.id), static_cast<std::uint8_t>(raw.data.size())};
                append(whole, raw.data);
                if (bytes& known = shortest[raw.id]; known.empty() || whole.size() < known.size()) known = whole;
            }
        }
    }
    return shortest;
}

}  // namespace

std::string make_dictionary() {
    constexpr std::size_t longest_entry = 32;  // a larger element is given by its identifier and length alone
    std::string dictionary;
    for (const auto& [id, whole] : shortest_elements()) {
        const std::size_t size = whole.size() <= longest_entry ? whole.size() : element::overhead;
        dictionary += dictionary_entry(to_string(id), byte_view(whole).first(size));
    }
    for (const auto& [comment, hex] : {std::pair{"LZSS: the longest slice, from the farthest offset", "7FFF"},
                                       {"LZSS: the longest slice, from the nearest offset", "7E01"},
                                       {"LZSS: a slice from offset 0", "0600"},
                                       {"the highest length or position", "FFFF"},
                                       {"UCS-2: a pair of surrogates", "D83DDE00"}}) {
        dictionary += dictionary_entry(comment, from_hex(hex).value());
    }
    for (const std::string_view words : {"BEGIN:IMELODY\r\n", "MELODY:", "END:IMELODY\r\n", "BEGIN:VCARD\r\n"}) {
        dictionary += dictionary_entry(words.substr(0, words.find('\r')), as_bytes(words));
    }
    return dictionary;
}

}  // namespace emskit::fuzz
