#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "transport/smpp/coding.hpp"
#include "transport/smpp/layout.hpp"
#include "transport/smpp/times.hpp"
#include "udh/annotate_header.hpp"

namespace emskit::smpp {
namespace {

annotation annotate_number(std::string name, std::size_t offset, std::size_t size, std::int64_t value) {
    annotation field = annotate_octets(std::move(name), offset, size, std::to_string(value));
    field.properties.push_back({"value", value});
    return field;
}

annotation annotate_text(std::string name, std::size_t offset, std::size_t size, std::string_view text) {
    annotation field = annotate_octets(std::move(name), offset, size, repair_utf8(text));
    field.properties.push_back({"value", field.meaning});
    return field;
}

std::string describe_esm_class(std::uint8_t esm_class) {
    constexpr std::array modes{"default mode", "datagram", "forward", "store and forward"};
    std::string words = modes[esm::mode.of(esm_class)];
    switch (const unsigned type = esm::message_type.of(esm_class)) {
        case 0: break;
        case esm::delivery_receipt: words += ", delivery receipt"; break;
        case esm::intermediate_notification: words += ", intermediate notification"; break;
        default: words += sentence(", message type ", type);
    }
    if (esm::has_header.set_in(esm_class)) words += ", user data header";
    if (esm::reply_path.set_in(esm_class)) words += ", reply path";
    return words;
}

std::string meaning_of_octet(std::string_view name, std::uint8_t octet) {
    constexpr std::array receipts{"no receipt", "a receipt", "a receipt on failure", "a receipt on success"};
    if (name == "esm_class") return describe_esm_class(octet);
    if (name == "data_coding") return describe_coding(octet);
    if (name == "protocol_id") return describe(protocol_id{octet});
    if (name == "registered_delivery") return receipts[receipt_request.of(octet)];
    return std::to_string(octet);
}

/// Gives a field that holds the user data its header and body as children.
void explain_user_data(const fields& message, const dialect& smsc, std::size_t offset, annotation& field) {
    const auto whole = read_payload(message, smsc, {});
    if (!whole) return;
    const header_view header(whole->header);
    const std::size_t header_size = whole->header.size();
    const std::size_t body_size = user_data_of(message).size() - header_size;
    if (header_size != 0) field.children.push_back(annotate_header(header, offset));
    const alphabet coding = whole->dcs.alphabet();
    std::string body = to_hex(whole->body);
    if (coding == alphabet::gsm7) body = from_septets(whole->body, header.tables());
    if (coding == alphabet::ucs2) body = from_utf16(whole->body);
    field.children.push_back(
        annotate_text(coding == alphabet::octets ? "data" : "text", offset + header_size, body_size, body));
}

/// A visitor of `visit_mandatory`, which explains the fields that were found.
class explainer {
public:
    explainer(const fields& message, const dialect& smsc, std::span<const extent> found, std::vector<annotation>& out)
        : message_(message), smsc_(smsc), found_(found), out_(out) {}

    void octet(std::string_view name, std::uint8_t value) {
        const extent* const at = next();
        if (at == nullptr) return;
        out_.push_back(annotate_number(at->name, at->offset, at->size, value));
        out_.back().meaning = meaning_of_octet(name, value);
    }

    void text(std::string_view /*name*/, std::string_view value, std::size_t /*longest*/) {
        if (const extent* const at = next()) out_.push_back(annotate_text(at->name, at->offset, at->size, value));
    }

    void message(byte_view value) {
        octet("sm_length", static_cast<std::uint8_t>(value.size()));
        if (const extent* const at = next()) user_data(*at, value);
    }

    void parameter(const optional_parameter& field) {
        const extent& at = *next();
        const byte_view value = field.value;
        if (field.tag == tag::message_payload) return user_data(at, value);
        if (field.tag == tag::receipted_message_id) {
            out_.push_back(
                annotate_text(at.name, at.offset, at.size, as_text(value).substr(0, as_text(value).find('\0'))));
        } else if (const auto number = number_in(value)) {
            out_.push_back(annotate_number(at.name, at.offset, at.size, *number));
        } else {
            out_.push_back(annotate_text(at.name, at.offset, at.size, to_hex(value)));
            out_.back().meaning = describe_value(value);
        }
    }

private:
    const extent* next() { return taken_ < found_.size() ? &found_[taken_++] : nullptr; }

    void user_data(const extent& at, byte_view value) {
        out_.push_back(annotate_octets(at.name, at.offset, at.size, counted(value.size(), "octet")));
        if (!value.empty() && value.data() == in_use_.data()) {
            explain_user_data(message_, smsc_, at.offset + at.size - value.size(), out_.back());
        }
    }

    const fields& message_;
    const dialect& smsc_;
    byte_view in_use_ = user_data_of(message_);
    std::span<const extent> found_;
    std::size_t taken_ = 0;
    std::vector<annotation>& out_;
};

}  // namespace

listing annotate(byte_view octets) { return annotate_in_dialect(octets, {}); }

listing annotate_in_dialect(byte_view octets, const dialect& smsc) {
    listing out;
    constexpr std::array names{"command_length", "command_id", "command_status", "sequence_number"};
    constexpr std::size_t word = sizeof(std::uint32_t);
    for (std::size_t index = 0; index < std::min(names.size(), octets.size() / word); ++index) {
        const std::uint32_t value = boost::endian::load_big_u32(&octets[index * word]);
        out.fields.push_back(annotate_number(names[index], index * word, word, value));
        if (out.fields.back().name == "command_id") out.fields.back().meaning = to_string(command_id{value});
    }
    if (const auto head = read_header(octets); head && !head->carries_message()) return out;

    fields message;
    std::vector<extent> found;
    if (const auto outcome = read_into(octets, message, &found, {}); !outcome) out.fault = outcome.error();
    explainer visitor(message, smsc, found, out.fields);
    visit_mandatory(std::as_const(message), visitor);
    for (const optional_parameter& parameter : message.optional_parameters) visitor.parameter(parameter);
    return out;
}

}  // namespace emskit::smpp
