#include "transport/smpp/receipt_text.hpp"

#include <algorithm>

#include <boost/algorithm/string/case_conv.hpp>

#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "text/unicode.hpp"
#include "transport/smpp/coding.hpp"
#include "transport/smpp/layout.hpp"

namespace emskit::smpp {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view field_separators = " \t\r\n,;\0"sv;
constexpr std::string_view quote_label = "text";

bool is_plain_ascii(char letter) {
    return (letter >= ' ' && letter <= '~') || field_separators.find(letter) != std::string_view::npos;
}

/// Where the value after `label` and its colon starts, or `npos`. A label comes in either case, and its words may be
/// parted by a space, an underscore or nothing.
std::size_t find_value(std::string_view text, std::string_view label) {
    std::string plain = boost::to_lower_copy(sentence(' ', text), std::locale::classic());
    std::ranges::replace_if(
        plain, [](char letter) { return field_separators.find(letter) != std::string_view::npos; }, ' ');
    std::string underscored(label);
    std::ranges::replace(underscored, ' ', '_');
    std::string joined(label);
    std::erase(joined, ' ');
    for (const std::string_view spelling : {label, std::string_view(underscored), std::string_view(joined)}) {
        const std::size_t at = plain.find(sentence(' ', spelling, ':'));
        if (at != std::string::npos) return at + spelling.size() + 1;
    }
    return std::string_view::npos;
}

/// The start of the subscriber's message, which is in that message's coding unless the SMSC has made it ASCII.
std::string decode_quote(std::string_view quote, const fields& message, const dialect& smsc, warning_sink warnings) {
    const bool is_ucs2 = data_coding{message.data_coding}.alphabet() == alphabet::ucs2;
    const bool has_nul = quote.find('\0') != std::string_view::npos;
    if (std::ranges::all_of(quote, is_plain_ascii) && !has_nul) return std::string(quote);
    if (is_ucs2) return from_utf16(as_bytes(quote));

    const fields quoted{.data_coding = message.data_coding, .short_message = {quote.begin(), quote.end()}};
    const auto body = read_payload(quoted, {.default_charset = smsc.default_charset}, warnings);
    if (body && body->dcs.alphabet() == alphabet::gsm7) return from_septets(body->body);
    if (body && body->dcs.alphabet() == alphabet::ucs2) return from_utf16(body->body);
    std::string latin_1;
    for (const std::uint8_t octet : as_bytes(quote)) append_utf8(latin_1, octet);
    return latin_1;
}

}  // namespace

std::string decode_receipt_text(const fields& message, const dialect& smsc, warning_sink warnings) {
    std::string_view octets = as_text(user_data_of(message));
    // A header's length is below any letter.
    if (esm::has_header.set_in(message.esm_class) && !octets.empty() && as_bytes(octets).front() < ' ') {
        octets.remove_prefix(std::min(octets.size(), static_cast<std::uint8_t>(octets.front()) + std::size_t{1}));
    }
    // In UCS-2 the first letter of a label opens with a zero octet.
    if (octets.starts_with('\0') && data_coding{message.data_coding}.alphabet() == alphabet::ucs2) {
        return from_utf16(as_bytes(octets));
    }
    // Some SMSCs end the text as a C string.
    if (octets.ends_with('\0') && octets.find('\0') == octets.size() - 1) octets.remove_suffix(1);
    const auto ascii_size = static_cast<std::size_t>(std::ranges::find_if_not(octets, is_plain_ascii) - octets.begin());
    const std::size_t quote_at = std::min(find_value(octets, quote_label), ascii_size);
    return std::string(octets.substr(0, quote_at)) + decode_quote(octets.substr(quote_at), message, smsc, warnings);
}

std::string receipt_field(std::string_view text, std::string_view label) {
    text = text.substr(0, find_value(text, quote_label));
    const std::size_t after_colon = find_value(text, label);
    const std::size_t start = text.find_first_not_of(' ', after_colon);
    if (start == std::string_view::npos) return {};
    const std::string_view rest = text.substr(start);
    const std::string_view value = rest.substr(0, rest.find_first_of(field_separators));
    // After a space may come the value or, if that is empty, the next label.
    const bool is_next_label = value.find(':') != std::string_view::npos ||
                               find_value(rest, "submit date") == "submit date:"sv.size() ||
                               find_value(rest, "done date") == "done date:"sv.size();
    return start != after_colon && is_next_label ? std::string() : std::string(value);
}

}  // namespace emskit::smpp
