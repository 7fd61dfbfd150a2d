#include "transport/scanner/line_reader.hpp"

#include <algorithm>
#include <utility>

#include <emskit/core/hex.hpp>

#include "core/decimal.hpp"
#include "text/unicode.hpp"
#include "transport/scanner/foreign.hpp"
#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

/// Loggers repeat an announcement when they parse it, which may be after a whole listing.
constexpr std::size_t most_remembered = 64;
constexpr std::size_t longest_prefix = 256;

bool is_comment(std::string_view line) {
    if (!line.starts_with('#')) return false;
    const std::string_view rest = line.substr(1);
    const auto after_name = std::ranges::find_if_not(rest, is_capital);
    const bool is_reply = after_name != rest.begin() && after_name != rest.end() && *after_name == ':';
    return !is_reply && (rest.empty() || !is_digit(rest.front()));
}

std::string_view text_of(const announcement& found, std::string_view line) {
    return line.substr(found.begin, found.end - found.begin);
}

/// Whether a logger's sentence goes on after a header, where a body could only follow a line end or a quote.
bool is_followed_by_words(std::string_view rest) {
    return rest.starts_with(' ') && !trimmed(rest).empty() && split_at_line_ends(rest).front().size() == rest.size();
}

/// What a logger put before the first of the modem's lines in a line of its own.
std::string_view logger_prefix(std::string_view before) {
    return split_at_line_ends(before.substr(0, longest_prefix)).front();
}

}  // namespace

bool line_reader::read(std::string_view line, std::size_t number) {
    if (!text_ && hex_.take_clean_line(line, number)) return true;
    number_ = number;
    used_ = text_.has_value();
    std::string uncolored;
    if (line.find("\x1B[") != nowhere) line = uncolored = without_colors(line);
    if (text_) {
        take_logged_body(line);
    } else if (consists_of(line, is_hex_digit)) {
        used_ = hex_.take(line, number);
    } else if (is_comment(trimmed(line)) || trimmed(line).empty() || take_bytes_literal(line) ||
               take_decimal_list(line)) {
        used_ = true;
    } else if (auto named = name_field_listing(line)) {
        hex_.pass_on({.line = number, .fault = std::move(named)});
        used_ = true;
    } else {
        scan(line, line_kind::logged);
    }
    return used_;
}

void line_reader::scan(std::string_view line, line_kind kind) {
    while (const std::optional<announcement> found = find_announcement(line)) {
        const std::string_view before = line.substr(0, found->begin);
        scan_plain(before);
        used_ = true;
        const novelty seen = remember(text_of(*found, line), logger_prefix(before));
        line.remove_prefix(found->end);
        if (found->pdu) {
            hex_.expect(*found->pdu, logger_prefix(before), number_, seen);
        } else if (found->kind == announcement_kind::charset) {
            charset_ = charset_named(found->parameters.front().text);
            hex_.note_modem_line(false);
        } else if (found->kind == announcement_kind::ussd) {
            if (seen != novelty::echo)
                hex_.pass_on({.line = number_, .fault = ussd_refusal(found->parameters[1].text)});
        } else if (seen != novelty::echo || !is_followed_by_words(line)) {
            start_text(*found);
            line = take_after_header(before, line, kind);
        }
    }
    scan_plain(line);
}

/// Takes as much of a body as is in its header's own line. Gives the rest from any further announcement on.
std::string_view line_reader::take_after_header(std::string_view before, std::string_view after, line_kind kind) {
    if (kind == line_kind::logged) {
        const auto quote = find_open_quote(before);
        style_ = {std::string(quote ? before.substr(0, *quote + 1) : logger_prefix(before)),
                  quote ? before[*quote] : '\0'};
        after = unwrap(after, true);
    }
    const auto next = find_announcement(after);
    if (kind == line_kind::unwrapped) take_inline_body(after.substr(0, next ? next->begin : nowhere));
    if (!next) return {};
    if (text_) text_->note_next(*next);
    finish_text();
    return kind == line_kind::unwrapped ? after.substr(next->begin) : after;
}

/// Text with no announcement in it.
void line_reader::scan_plain(std::string_view text) {
    std::string plain;
    if (std::ranges::any_of(text, [](char c) { return static_cast<unsigned char>(c) >= first_non_ascii; }))
        text = plain = with_plain_spaces(text);
    for (const std::string_view part : split_at_line_ends(text)) {
        const std::string_view line = trimmed(part);
        if (line.empty()) continue;
        const bool from_modem = is_modem_line(line);
        if (from_modem) hex_.note_modem_line(line == "OK");
        // A result such as +CRSM has hex among its parameters.
        const bool has_hex = !is_final_result(line) && hex_.take(line, number_);
        used_ = used_ || from_modem || has_hex;
    }
}

/// A PDU as Python prints bytes, such as `b'\x07\x91Dw\x00\t'`.
bool line_reader::take_bytes_literal(std::string_view line) {
    const std::size_t escape = line.find("\\x");
    const auto quote = escape == nowhere ? std::nullopt : find_open_quote(line.substr(0, escape));
    if (!quote) return false;
    const literal_list literals = read_literals(line.substr(*quote + 1), line[*quote]);
    bool any = false;
    for (const std::string_view item : literals.items) {
        const std::string octets = unescaped(item);
        if (likeness_of(as_bytes(octets), hex_.options()) != likeness::none)
            any = hex_.take(to_hex(as_bytes(octets)), number_) || any;
    }
    return any;
}

/// A PDU as Java and JavaScript print an array, such as `[7, -111, 68, 119]`.
bool line_reader::take_decimal_list(std::string_view line) {
    const std::size_t end = line.rfind(']');
    const std::size_t start = end == nowhere ? nowhere : line.rfind('[', end);
    if (start == nowhere) return false;
    bytes octets;
    for (std::size_t at = start + 1; at <= end;) {
        const std::size_t stop = std::min(line.find(',', at), end);
        const auto number = parse_decimal<std::int16_t>(trimmed(line.substr(at, stop - at)));
        if (!number || *number < INT8_MIN || *number > UINT8_MAX) return false;
        octets.push_back(static_cast<std::uint8_t>(*number));
        at = stop + 1;
    }
    const bool is_long = 2 * octets.size() >= least_pdu_digits;
    return is_long && likeness_of(octets, hex_.options()) != likeness::none && hex_.take(to_hex(octets), number_);
}

void line_reader::start_text(const announcement& header) {
    hex_.settle_all();
    hex_.note_modem_line(false);
    text_.emplace(header, number_, charset_, hex_.options().max_line);
    if (!text_->wants_body()) finish_text();
}

/// Takes the modem's lines out of a logger's quotes and escapes. Gives what follows the quotes.
std::string_view line_reader::unwrap(std::string_view text, bool follows_header) {
    literal_list literals{.items = {text}};
    if (style_.quote != 0) literals = read_literals(text, style_.quote);
    style_.quote_is_open = style_.quote != 0 && !literals.closed;
    for (const std::string_view item : literals.items) {
        // A body that was logged as it is may have `\n` among its own characters.
        std::vector<std::string_view> lines{item};
        if (follows_header || style_.quote != 0 || style_.spells_line_ends) lines = split_at_line_ends(item);
        if (follows_header) style_.spells_line_ends = lines.front().size() < item.size();
        for (const std::string_view escaped : lines) {
            const std::string line = style_.quote != 0 ? unescaped(escaped) : std::string(escaped);
            if (std::exchange(follows_header, false)) {
                const auto next = find_announcement(line);
                take_inline_body(std::string_view(line).substr(0, next ? next->begin : nowhere));
                if (next) take_body(std::string_view(line).substr(next->begin), line_kind::unwrapped);
            } else {
                take_body(line, line_kind::unwrapped);
            }
        }
    }
    return literals.rest;
}

/// Where the modem's own text begins in a line that was logged in the same way as the header.
std::optional<std::size_t> line_reader::start_of_body_in(std::string_view line) const {
    if (const auto length = match_prefix(style_.prefix, line).length; length && !style_.prefix.empty()) return length;
    if (style_.quote_is_open || (style_.prefix.empty() && style_.spells_line_ends)) return 0;
    const auto own_quote = style_.quote != 0 ? find_leading_quote(line) : std::nullopt;
    return own_quote ? std::optional(*own_quote + 1) : std::nullopt;
}

void line_reader::take_logged_body(std::string_view line) {
    const bool is_blank = trimmed(line).empty();
    // Where a logger spells out the modem's line ends, a line that has none is the logger's own.
    const bool lacks_line_end = style_.spells_line_ends && !style_.quote_is_open && text_->has_body() && !is_blank &&
                                split_at_line_ends(line).front().size() == line.size();
    if (const auto start = lacks_line_end ? std::nullopt : start_of_body_in(line)) {
        if (style_.quote != 0 && *start > 0 && is_quote(line[*start - 1])) style_.quote = line[*start - 1];
        if (const std::string_view rest = unwrap(line.substr(*start), false); !text_) scan(rest, line_kind::logged);
        return;
    }
    if (!lacks_line_end && style_.quote == 0 && !match_prefix(style_.prefix, line).same_logger) {
        return take_body(line, line_kind::logged);
    }
    // Another line of the log ends the body. Before the body has begun, it is passed over.
    const auto next = find_announcement(line);
    if (is_blank || (next ? repeats_bodiless_header(line, *next) : !text_->has_body())) return;
    finish_text();
    scan(line, line_kind::logged);
}

void line_reader::take_body(std::string_view line, line_kind kind) {
    if (!text_) return scan(line, kind);
    if (const auto next = find_announcement(line)) {
        if (repeats_bodiless_header(line, *next)) return;
        const std::string_view before = line.substr(0, next->begin);
        const bool lost_line_end = !text_->has_body() && !trimmed(before).empty() && style_.prefix.empty();
        if (lost_line_end) text_->add_line(trimmed(before));
        text_->note_next(*next);
        finish_text();
        return scan(line.substr(lost_line_end ? next->begin : 0), kind);
    }
    const auto has_pdu = [&] {
        return std::ranges::any_of(find_hex_runs(line), [&](const hex_run& run) {
            const auto octets = from_hex(run.digits());
            return octets && octets->size() >= least_pdu_digits &&
                   likeness_of(*octets, hex_.options()) == likeness::whole;
        });
    };
    const auto verdict = text_->has_body() && has_pdu() ? text_message::verdict::not_taken : text_->add_line(line);
    if (verdict == text_message::verdict::taken) return;
    finish_text();
    if (verdict == text_message::verdict::not_taken) scan(line, kind);
}

/// What follows a header in its own line is the body, in a paste that has lost its line ends.
void line_reader::take_inline_body(std::string_view text) {
    constexpr std::string_view final_result = " OK";
    text = trimmed(text);
    if (!text_) return scan_plain(text);
    if (text.empty()) return;
    const bool is_last = text.ends_with(final_result);
    text_->add_line(is_last ? trimmed(text.substr(0, text.size() - final_result.size())) : text);
    if (is_last) finish_text();
}

void line_reader::finish_text() {
    if (!text_) return;
    auto found = text_->finish();
    text_.reset();
    if (found) hex_.pass_on(std::move(*found));
}

novelty line_reader::remember(std::string_view announced, std::string_view prefix) {
    const std::size_t hash = std::hash<std::string_view>{}(announced);
    const auto earlier = std::ranges::find(recent_, hash, &seen_announcement::hash);
    const bool is_new = earlier == recent_.end();
    if (!is_new && !prefix.empty() && match_prefix(earlier->prefix, prefix).length != prefix.size())
        return novelty::echo;
    recent_.push_back({hash, std::string(prefix)});
    if (recent_.size() > most_remembered) recent_.pop_front();
    return is_new ? novelty::fresh : novelty::repeated;
}

bool line_reader::repeats_bodiless_header(std::string_view line, const announcement& next) const {
    return !text_->has_body() && recent_.back().hash == std::hash<std::string_view>{}(text_of(next, line));
}

void line_reader::refuse(error fault, std::size_t number) {
    finish_text();
    hex_.pass_on({.line = number, .fault = std::move(fault)});
}

void line_reader::idle() {
    if (text_ && text_->has_body()) finish_text();
    hex_.settle_optional();
}

void line_reader::finish() {
    finish_text();
    hex_.settle_all();
}

}  // namespace emskit::scanning
