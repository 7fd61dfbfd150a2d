#include "transport/smpp/coding.hpp"

#include <algorithm>

#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "text/septets.hpp"
#include "tpdu/user_data.hpp"
#include "transport/smpp/layout.hpp"
#include "transport/uncounted_septets.hpp"

namespace emskit::smpp {
namespace {

constexpr std::uint8_t smsc_default = 0x00;
constexpr std::uint8_t other_binary = 0x02;
/// From here on SMPP either follows TP-DCS or reserves the value, and SMSCs pass it through.
constexpr std::uint8_t first_passed_through = 0x10;
constexpr std::uint8_t coding_and_class_group = 0xF0;
constexpr std::string_view latin_1 = "ISO-8859-1";

struct named_charset {
    std::uint8_t data_coding;
    std::string_view name;
};

/// For 05, 0D and 0E SMPP names only a repertoire; these are the encodings in use for them.
constexpr std::array<named_charset, 8> charsets{{{0x01, "ASCII"},
                                                 {0x03, latin_1},
                                                 {0x05, "SHIFT_JIS"},
                                                 {0x06, "ISO-8859-5"},
                                                 {0x07, "ISO-8859-8"},
                                                 {0x0A, "ISO-2022-JP"},
                                                 {0x0D, "EUC-JP"},
                                                 {0x0E, "EUC-KR"}}};

/// Empty unless the text is in something other than a GSM coding.
std::string_view charset_of(std::uint8_t coding, const dialect& smsc) {
    if (coding == smsc_default) return smsc.default_charset;
    const auto* const found = std::ranges::find(charsets, coding, &named_charset::data_coding);
    return found == charsets.end() ? std::string_view{} : found->name;
}

bool same_in_gsm(std::uint8_t coding) {
    return coding >= first_passed_through || data_coding::make(data_coding{coding}.alphabet()).octet == coding;
}

std::uint8_t to_smpp_coding(data_coding dcs) {
    if (dcs.octet < first_passed_through) return data_coding::make(dcs.alphabet()).octet;
    // SMPP reserves the general group, so a class goes in the F0 group where that can say the same.
    const data_coding in_last_group{static_cast<std::uint8_t>(coding_and_class_group | dcs.octet)};
    const bool only_a_class = dcs == data_coding::make(dcs.alphabet(), dcs.message_class());
    return only_a_class && dcs.alphabet() != alphabet::ucs2 ? in_last_group.octet : dcs.octet;
}

/// Only a TP-DCS that is passed through has a class or an indicator, and both must outlast a change of alphabet.
void restore_class_and_indicator(std::uint8_t coding, transport::payload& whole, warning_sink warnings) {
    if (coding < first_passed_through) return;
    const data_coding stated{coding};
    if (const auto destination = stated.message_class()) whole.set_class(*destination, "data_coding", warnings);
    if (const auto waiting = stated.waiting()) whole.set_waiting(*waiting, "data_coding", warnings);
}

}  // namespace

result<transport::payload> read_payload(const fields& message, const dialect& smsc, warning_sink warnings) {
    const std::string field = message.short_message.empty() ? "message_payload" : "short_message";
    if (!message.short_message.empty() && message.find(tag::message_payload)) {
        warnings.add({errc::malformed, "message_payload", "it is ignored, since there is a short_message"});
    }
    const byte_view user_data = user_data_of(message);
    const bool has_header = esm::has_header.set_in(message.esm_class) && !user_data.empty();
    const std::size_t header_size = has_header ? user_data[0] + std::size_t{1} : 0;
    if (header_size > user_data.size()) {
        return error{errc::malformed, field, header_too_long(header_size, user_data.size(), 0).message};
    }
    const byte_view body = user_data.subspan(header_size);
    transport::payload whole{.dcs = {message.data_coding}};
    append(whole.header, user_data.first(header_size));

    std::string_view charset = charset_of(message.data_coding, smsc);
    if (charset.empty() && !same_in_gsm(message.data_coding)) {
        whole.dcs = data_coding::make(alphabet::octets);
        if (message.data_coding != other_binary) {
            warnings.add(
                {errc::unsupported, "data_coding",
                 sentence(message.data_coding, " names no known character set; the body is kept as 8-bit data")});
        }
    }
    const bool is_septets = charset.empty() && whole.dcs.alphabet() == alphabet::gsm7;
    const bool is_7_bit = (is_septets && !smsc.packed) || charset == "ASCII";
    if (is_7_bit && std::ranges::any_of(body, [](std::uint8_t octet) { return octet > septet_mask; })) {
        // Latin-1 that has an accent is hardly ever valid UTF-8.
        const bool is_utf8 = validate_utf8(as_text(body)).has_value();
        charset = is_utf8 ? "UTF-8" : latin_1;
        warnings.add(
            {errc::malformed, field,
             sentence("the text is not 7-bit, as data_coding says, and is read as ", is_utf8 ? "UTF-8" : "Latin-1")});
    }

    if (!charset.empty()) {
        whole.set_text(body, charset, field, warnings);
        restore_class_and_indicator(message.data_coding, whole, warnings);
    } else if (is_septets && smsc.packed) {
        whole.body = transport::unpack_uncounted(body, header_size);
    } else {
        append(whole.body, body);
    }
    return whole;
}

result<coded_user_data> write_payload(const segment& user_data, const send_options& options, warning_sink warnings) {
    const alphabet coding = user_data.dcs().alphabet();
    coded_user_data out{to_smpp_coding(user_data.dcs())};
    if (options.text_coding && coding != alphabet::octets) {
        if (out.data_coding >= first_passed_through) {
            return error{errc::unsupported, "data_coding",
                         "it cannot give both a character set and the class or indicator of TP-DCS"};
        }
        out.data_coding = *options.text_coding;
        if (charset_of(out.data_coding, options.dialect).empty()) {
            return error{errc::invalid_argument, "data_coding", sentence(out.data_coding, " names no character set")};
        }
    }
    append(out.octets, user_data.header().octets());
    if (const std::string_view charset = charset_of(out.data_coding, options.dialect); !charset.empty()) {
        EMSKIT_TRY(const bytes text, to_charset(user_data.text(), charset));
        append(out.octets, text);
    } else if (options.dialect.packed) {
        out.octets.resize(user_data.packed_size());
        pack_user_data(user_data, out.octets);
        const std::size_t header_size = user_data.header().octets().size();
        const byte_view body = byte_view(out.octets).subspan(header_size);
        if (coding == alphabet::gsm7 &&
            transport::unpack_uncounted(body, header_size).size() < user_data.body().size()) {
            warnings.add({errc::approximated, "short_message",
                          "a segment ends in @ or CR where packed septets have their padding, so a receiver may drop "
                          "it; send it unpacked, or change the length of the text before it"});
        }
    } else {
        append(out.octets, user_data.body());
    }
    return out;
}

std::string describe_coding(std::uint8_t coding) {
    if (coding == smsc_default) return "the SMSC's default alphabet";
    if (const std::string_view charset = charset_of(coding, {}); !charset.empty()) return std::string(charset);
    if (coding == other_binary) return describe(data_coding::make(alphabet::octets));
    return same_in_gsm(coding) ? describe(data_coding{coding}) : "pictograms, or reserved";
}

}  // namespace emskit::smpp
