#include "fuzz/referee.hpp"

#include <emskit/core/hex.hpp>
#include <emskit/message/join.hpp>

#include "core/sentence.hpp"

namespace emskit::fuzz {
namespace {

std::string hex_octet(auto value) {
    const auto octet = static_cast<std::uint8_t>(value);
    return to_hex({&octet, 1});
}

/// Keeps a stranger's text on one line, and within a C string.
std::string on_one_line(std::string_view text) {
    std::string line;
    for (const char letter : text) {
        if (static_cast<unsigned char>(letter) < ' ' || letter == '\\') {
            line.append("\\x").append(hex_octet(letter));
        } else {
            line += letter;
        }
    }
    return line;
}

class reading_lines {
public:
    explicit reading_lines(std::optional<std::string_view> kinds = {}) {
        if (kinds) kinds_ = sentence(' ', *kinds, ' ');
    }

    /// An empty word is left out, with the space before it.
    void add(std::string_view kind, const auto&... words) {
        if (kinds_ && kinds_->find(sentence(' ', kind, ' ')) == std::string::npos) return;
        text_ += kind;
        for (const std::string& word : {sentence(words)...}) {
            if (!word.empty()) text_.append(" ").append(word);
        }
        text_ += '\n';
    }

    void add_header(header_view header) {
        add("header", header.octets().empty() ? "none" : header.well_formed() ? "read" : "ignored");
        for (const element raw : header) {
            add("element", hex_octet(raw.id), to_hex(raw.data));
            if (!ie::decode(raw)) add("skipped", hex_octet(raw.id), to_hex(raw.data));
        }
        if (const auto part = header.concatenation()) {
            add("concatenation", part->reference, part->total, part->sequence);
        }
    }

    void add_addressing(const std::optional<ie::ports>& ports, const std::optional<address>& reply) {
        if (ports) add("ports", ports->destination, ports->source);
        if (reply) add("reply-address", on_one_line(to_string(*reply)));
    }

    void add_message(const message& shown) {
        add_addressing(shown.ports, shown.reply_address);
        if (shown.data) {
            add("data", to_hex(*shown.data));
        } else {
            add("text", on_one_line(shown.text));
        }
        for (const auto& [start, length, style] : shown.formats) {
            // The element's last octets are the mode, and the colours if it has them.
            const raw_element written = raw_element::make(ie::text_format{.style = style}).value();
            add("format", start, length, to_hex(byte_view(written.data).subspan(2)));
        }
        for (const auto& [start, title_length, url_length] : shown.links) add("link", start, title_length, url_length);
        for (const object& item : shown.objects) add("object", hex_octet(item.type), item.position, to_hex(item.data));
    }

    void add_verdict(bool readable, const std::vector<warning>& faults) {
        for (const warning& fault : faults) add("fault", on_one_line(to_string(fault)));
        add("verdict", !readable ? "refused" : faults.empty() ? "clean" : "faulty");
    }

    std::string take() { return std::move(text_); }

private:
    std::optional<std::string> kinds_;
    std::string text_;
};

/// Octets after those that TP-UDHL counts are the body, and are not read.
void read_bare_header(byte_view input, reading_lines& lines) {
    const std::size_t size = input.empty() ? 0 : input[0] + std::size_t{1};
    if (size > input.size()) {
        const std::string why = sentence("it says ", input[0], " and ", input.size() - 1, " follow");
        return lines.add_verdict(false, {{errc::truncated, "TP-UDHL", why, 0}});
    }
    const header_view header(input.first(size));
    lines.add_header(header);
    const auto reply = header.find<ie::reply_address>();
    lines.add_addressing(header.find<ie::ports>(), reply ? std::optional(reply->to) : std::nullopt);
    std::vector<warning> faults;
    header.check(faults);
    lines.add_verdict(true, faults);
}

void read_tpdus(input_format format, byte_view input, reading_lines& lines) {
    std::vector<warning> faults;
    std::vector<segment> segments;
    bool readable = false;
    for (const bytes& octets : split_units(format.kind, input)) {
        const auto unit = parse(octets, format.way, format.options(), faults);
        lines.add("tpdu", unit ? to_string(type_of(*unit)) : "refused");
        if (!unit) {
            warning_sink(faults).add(unit.error());
            continue;
        }
        readable = true;
        if (const address* const peer = peer_of(*unit)) lines.add("address", on_one_line(to_string(*peer)));
        if (const segment* const user_data = segment_of(*unit)) {
            lines.add("alphabet", to_string(user_data->dcs().alphabet()));
            lines.add_header(user_data->header());
            segments.push_back(*user_data);
        }
    }
    if (!segments.empty()) {
        const joined_message joined = join(segments);
        for (const std::size_t number : joined.missing) lines.add("missing", number);
        lines.add_message(joined.content);
        // A lone TPDU is not at fault for being a part of a message, so there only its header is judged.
        if (format.kind != input_kind::segments && !joined.complete()) {
            segments.front().header().check(faults);
        } else {
            faults.insert(faults.end(), joined.warnings.begin(), joined.warnings.end());
        }
    }
    lines.add_verdict(readable, faults);
}

}  // namespace

std::string read_as_referee(input_format format, byte_view input, std::optional<std::string_view> kinds) {
    reading_lines lines(kinds);
    if (format.kind == input_kind::udh) {
        read_bare_header(input, lines);
    } else {
        read_tpdus(format, input, lines);
    }
    return lines.take();
}

std::string lines_of(const message& shown) {
    reading_lines lines;
    lines.add_message(shown);
    return lines.take();
}

}  // namespace emskit::fuzz
