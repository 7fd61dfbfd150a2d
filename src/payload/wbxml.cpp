// Service Indication (WAP-167) and Service Loading (WAP-168) in WBXML (WAP-192). Each has one element that matters, so
// the tokens are read in a single pass, and no tree is built.
#include <algorithm>
#include <array>

#include <emskit/core/hex.hpp>
#include <emskit/field/timestamp.hpp>
#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "payload/content.hpp"
#include "text/unicode.hpp"

namespace emskit::wap {
namespace {

/// The global tokens of WAP-192 7.1 that these two languages use.
enum class token : std::uint8_t {
    switch_page = 0x00,
    end = 0x01,
    entity = 0x02,
    inline_string = 0x03,
    literal = 0x04,
    table_string = 0x83,
    opaque = 0xC3,
};

constexpr std::uint8_t has_attributes = 0x80, has_content = 0x40, tag_identity = 0x3F;
constexpr std::uint8_t first_value_token = 0x85;

/// A reference to the string table costs two octets and may stand for all of it, so the text has a bound.
constexpr std::size_t max_text_size = 65536;

constexpr auto url_prefixes =
    std::to_array<std::string_view>({"", "http://", "http://www.", "https://", "https://www."});
constexpr auto url_parts = std::to_array<std::string_view>({".com/", ".edu/", ".net/", ".org/"});

struct vocabulary {
    payload_kind kind;
    std::uint8_t link_tag;    ///< `indication` or `sl`.
    std::uint8_t first_href;  ///< The tokens from here on are `href` with each of `url_prefixes`.
    std::optional<std::uint8_t> expires;
};

constexpr vocabulary indication{payload_kind::service_indication, 0x06, 0x0B, 0x10};
constexpr vocabulary loading{payload_kind::service_loading, 0x05, 0x08, {}};

/// %Datetime is decimal digits two to an octet, from the century on, without the zeros at its end (WAP-167 8.2.2).
std::optional<std::chrono::sys_seconds> time_from(byte_view octets) {
    std::string digits = to_hex(octets);
    std::string text = "####-##-##T##:##:##";
    digits.resize(static_cast<std::size_t>(std::ranges::count(text, '#')), '0');
    for (const char digit : digits) text[text.find('#')] = digit;
    const auto time = timestamp::parse(text);
    return time ? time->instant() : std::nullopt;
}

class document_reader {
public:
    document_reader(const push& pushed, const vocabulary& words)
        : in_(pushed.body, pushed.body_offset), words_(words) {}

    result<void> read(payload& into) {
        read_prolog();
        // The link's element is the root or its first child, and holds only text.
        for (bool found = false; in_.ok() && !found;) {
            const std::uint8_t tag = in_.u8("WBXML tag");
            found = (tag & tag_identity) == words_.link_tag;
            if (token{tag} == token::switch_page) {
                in_.u8("WBXML code page");
            } else if (std::string blanks; !read_text(tag, blanks)) {
                if (token{static_cast<std::uint8_t>(tag & tag_identity)} == token::literal) in_.uintvar("WBXML tag");
                if ((tag & has_attributes) != 0) read_attributes(found);
                if (found && (tag & has_content) != 0) read_content();
            }
        }
        EMSKIT_CHECK(in_.status());
        into.kind = words_.kind;
        into.url = repair_utf8(url_);
        into.text = repair_utf8(text_);
        into.expires_at = expires_;
        return {};
    }

private:
    /// start = version publicid charset strtbl body
    void read_prolog() {
        const std::uint8_t version = in_.u8("WBXML version");
        if (in_.uintvar("WBXML public identifier") == 0) in_.uintvar("WBXML public identifier");
        if (version != 0) charset_ = mib_enum{in_.uintvar("WBXML charset")};
        table_ = in_.take(in_.uintvar("WBXML string table"), "WBXML string table");
    }

    /// attribute = attrStart *attrValue, up to END
    void read_attributes(bool of_link) {
        std::string ignored;
        std::string* value = &ignored;
        bool is_expiry = false;
        for (std::uint8_t next = 0; in_.ok() && token{next = in_.u8("WBXML attribute")} != token::end;) {
            if (read_text(next, *value)) continue;
            if (token{next} == token::opaque) {
                const byte_view data = in_.take(in_.uintvar("WBXML opaque"), "WBXML opaque");
                if (is_expiry) expires_ = time_from(data);
            } else if (token{next} == token::switch_page) {
                in_.u8("WBXML code page");
            } else if (next >= first_value_token && next < first_value_token + url_parts.size()) {
                append(*value, url_parts[next - first_value_token]);
            } else if (next >= has_attributes) {
                refuse(next);
            } else {
                if (token{next} == token::literal) in_.uintvar("WBXML attribute");
                const bool is_href =
                    of_link && next >= words_.first_href && next < words_.first_href + url_prefixes.size();
                is_expiry = of_link && next == words_.expires;
                value = is_href ? &url_ : &ignored;
                if (is_href) url_ = url_prefixes[next - words_.first_href];
            }
        }
    }

    void read_content() {
        for (std::uint8_t next = 0; in_.ok() && token{next = in_.u8("WBXML content")} != token::end;) {
            if (!read_text(next, text_)) refuse(next);
        }
    }

    /// string | entity. False for any other token.
    bool read_text(std::uint8_t first, std::string& out) {
        constexpr char32_t last_code_point = 0x10FFFF;
        if (token{first} == token::inline_string) {
            append(out, to_utf8(in_.terminated("WBXML string"), charset_));
        } else if (token{first} == token::table_string) {
            value_reader table(table_);
            table.take(in_.uintvar("WBXML string"), "");
            const byte_view text = table.terminated("");
            if (!table.ok()) in_.fail({errc::malformed, "WBXML string", "it is not in the string table", in_.offset()});
            append(out, to_utf8(text, charset_));
        } else if (token{first} == token::entity) {
            const char32_t character = in_.uintvar("WBXML entity");
            std::string text;
            append_utf8(text, character <= last_code_point ? character : replacement_character);
            append(out, text);
        } else {
            return false;
        }
        return true;
    }

    void append(std::string& out, std::string_view more) {
        text_size_ += more.size();
        if (text_size_ <= max_text_size) {
            out += more;
        } else {
            in_.fail({errc::limit_exceeded, "WBXML string",
                      sentence("the strings come to more than ", max_text_size, " bytes"), in_.offset()});
        }
    }

    void refuse(std::uint8_t unexpected) {
        in_.fail(
            {errc::malformed, "WBXML", sentence("the token ", unexpected, " has no meaning here"), in_.offset() - 1});
    }

    value_reader in_;
    const vocabulary& words_;
    mib_enum charset_ = mib_enum::unknown;
    byte_view table_;
    std::size_t text_size_ = 0;
    std::string url_;
    std::string text_;
    std::optional<std::chrono::sys_seconds> expires_;
};

}  // namespace

result<void> read_service_indication(const push& pushed, payload& into) {
    return document_reader(pushed, indication).read(into);
}

result<void> read_service_loading(const push& pushed, payload& into) {
    return document_reader(pushed, loading).read(into);
}

}  // namespace emskit::wap
