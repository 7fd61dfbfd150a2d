#include "udh/annotate_header.hpp"

#include <algorithm>
#include <array>
#include <type_traits>

#include <boost/endian/conversion.hpp>

#include <emskit/core/hex.hpp>

#include "udh/element_reader.hpp"

namespace emskit {
namespace {

using property_value = decltype(annotation::property::value);

std::string snake_case(std::string name) {
    for (char& letter : name) {
        if (letter == ' ') letter = '_';
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return name;
}

/// Turns the fields of one element into its children and properties.
class field_recorder {
public:
    explicit field_recorder(annotation& parent) noexcept : parent_(parent) {}

    template <class Value>
    void field(const char* name, std::size_t first_bit, std::size_t end_bit, const Value& value) {
        annotation child{.name = name, .bit_offset = first_bit, .bit_length = end_bit - first_bit};
        if constexpr (std::is_same_v<Value, bool>) {
            add(std::move(child), value ? "yes" : "no", value);
        } else if constexpr (std::is_same_v<Value, byte_view>) {
            add(std::move(child), counted(value.size(), "octet"), to_hex(value));
        } else if constexpr (std::is_same_v<Value, address>) {
            add(std::move(child), describe(value), to_string(value));
        } else if constexpr (requires { to_string(value); } && std::is_enum_v<Value>) {
            add(std::move(child), to_string(value), std::string(to_string(value)));
        } else {
            const auto number = static_cast<std::int64_t>(value);
            add(std::move(child), sentence(number), number);
        }
    }

    void explain(const char* words) { parent_.children.back().meaning = words; }

    /// The fields on one line; a flag is named only if it is set.
    [[nodiscard]] std::string summary() const {
        std::string line;
        for (const annotation& child : std::span(parent_.children).subspan(element::overhead)) {
            const bool is_flag = child.bit_length == 1;
            if (is_flag && child.meaning != "yes") continue;
            line += sentence(line.empty() ? "" : ", ", child.name, is_flag ? "" : " " + child.meaning);
        }
        return line;
    }

private:
    void add(annotation child, std::string meaning, property_value value) {
        child.meaning = std::move(meaning);
        // The entries of a list repeat their names, so only the children have them all.
        annotation::property property{snake_case(child.name), std::move(value)};
        const auto& known = parent_.properties;
        if (std::ranges::find(known, property.name, &annotation::property::name) == known.end()) {
            parent_.properties.push_back(property);
        }
        child.properties.push_back(std::move(property));
        parent_.children.push_back(std::move(child));
    }

    annotation& parent_;
};

std::string describe_object_type(std::uint8_t type) {
    constexpr std::array annex_e{"predefined sound",
                                 "iMelody",
                                 "black and white picture",
                                 "greyscale picture",
                                 "colour picture",
                                 "predefined animation",
                                 "black and white animation",
                                 "greyscale animation",
                                 "colour animation",
                                 "vCard",
                                 "vCalendar",
                                 "WVG drawing",
                                 "polyphonic melody"};
    constexpr std::uint8_t format_request = 0xFF;
    return sentence(type, " (",
                    type < annex_e.size()    ? annex_e[type]
                    : type == format_request ? "data format delivery request"
                                             : "reserved",
                    ')');
}

/// Lists the header of an Extended Object (9.2.3.24.10.1.13) within the element's `chunk`. Only an object's first
/// element has one. If the element may go on from an earlier segment, its octets are taken for a header only where
/// the length is exactly that of the rest.
void annotate_object_header(byte_view chunk, std::size_t origin, bool may_continue, annotation& whole) {
    constexpr std::size_t header_size = 7, length_at = 1, control_at = 3, type_at = 4, position_at = 5;
    if (chunk.size() < header_size) return;
    const std::size_t length = boost::endian::load_big_u16(&chunk[length_at]);
    const std::size_t present = chunk.size() - header_size;
    if (may_continue && length != present) {
        whole.meaning += ", probably the rest of an object from an earlier segment";
        return;
    }
    const std::size_t position = boost::endian::load_big_u16(&chunk[position_at]);
    const std::string type = describe_object_type(chunk[type_at]);
    field_recorder fields(whole.children.back());
    const auto bit = [&](std::size_t octet) { return (origin + octet) * CHAR_BIT; };
    fields.field("reference", bit(0), bit(length_at), chunk[0]);
    fields.field("length", bit(length_at), bit(control_at), length);
    fields.field("user prompt", bit(type_at) - 2, bit(type_at) - 1, (chunk[control_at] & 2U) != 0);
    fields.field("no forwarding", bit(type_at) - 1, bit(type_at), (chunk[control_at] & 1U) != 0);
    fields.field("type", bit(type_at), bit(position_at), chunk[type_at]);
    fields.explain(type.c_str());
    fields.field("position", bit(position_at), bit(header_size), position);
    fields.field("data", bit(header_size), bit(chunk.size()), chunk.subspan(header_size));
    whole.meaning = sentence("reference ", chunk[0], ", type ", type, ", position ", position, ", ",
                             present < length ? sentence("the first ", present, " of ") : "", counted(length, "octet"));
}

annotation annotate_element(element raw, std::size_t origin, bool may_continue) {
    const char* const name = rules_of(raw.id).name;
    annotation whole = annotate_octets(name, origin, element::overhead + raw.data.size(), "");
    whole.properties.push_back({"iei", static_cast<std::int64_t>(raw.id)});
    whole.children.push_back(annotate_octets("IEI", origin, 1, name));
    whole.children.push_back(annotate_octets("IEDL", origin + 1, 1, counted(raw.data.size(), "octet")));

    field_recorder recorder(whole);
    const auto value = ie::element_reader(raw, origin + element::overhead, recorder).read();
    whole.meaning = value ? recorder.summary() : "ignored: " + value.error().message;
    if (value && raw.id == iei::extended_object)
        annotate_object_header(raw.data, origin + element::overhead, may_continue, whole);
    return whole;
}

}  // namespace

annotation annotate_octets(std::string name, std::size_t first, std::size_t count, std::string meaning) {
    return {.name = std::move(name),
            .bit_offset = first * CHAR_BIT,
            .bit_length = count * CHAR_BIT,
            .meaning = std::move(meaning)};
}

annotation annotate_header(header_view header, std::size_t origin) {
    annotation whole = annotate_octets("TP-UDH", origin, header.octets().size(), "");
    whole.children.push_back(annotate_octets("TP-UDHL", origin, 1, counted(header.octets()[0], "octet")));
    std::size_t at = origin + 1;
    const auto part = header.concatenation();
    bool may_continue = part && part->sequence > 1;
    for (const element raw : header) {
        whole.children.push_back(annotate_element(raw, at, may_continue));
        may_continue = may_continue && raw.id != iei::extended_object;
        at += element::overhead + raw.data.size();
    }
    whole.meaning = header.well_formed() ? counted(whole.children.size() - 1, "element")
                                         : "ignored: its last element runs past its end";
    return whole;
}

}  // namespace emskit
