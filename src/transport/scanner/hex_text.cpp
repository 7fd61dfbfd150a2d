#include "transport/scanner/hex_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include <emskit/core/hex.hpp>

#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

/// A word that is all hex.
struct hex_group {
    std::string_view digits;
    std::size_t begin = 0;
    std::size_t end = 0;
    bool marked = false;  ///< By `0x` or `\x`.

    [[nodiscard]] bool is_whole_octets() const { return digits.size() % 2 == 0 || (marked && digits.size() == 1); }
};

std::optional<hex_group> group_of(std::string_view line, std::size_t begin, std::size_t end) {
    hex_group group{line.substr(begin, end - begin), begin, end};
    const bool escaped = begin > 0 && line[begin - 1] == '\\' && group.digits.starts_with('x');
    group.marked = escaped || opens_with(group.digits, "0X");
    if (group.marked) group.digits.remove_prefix(escaped ? 1 : 2);
    return consists_of(group.digits, is_hex_digit) ? std::optional(group) : std::nullopt;
}

/// The character that tells one separator from another; nothing if the gap parts two runs.
std::optional<char> separator_of(std::string_view gap) {
    constexpr std::size_t widest = 4;
    if (gap.size() > widest || gap.find_first_not_of(" \t,:-\\'\"") != nowhere) return {};
    return trimmed(gap).empty() ? ' ' : trimmed(gap).front();
}

/// The first long stretch of hex in a word such as `PDU0791...` or `...0DOK`.
std::optional<hex_run> run_within(std::string_view line, std::size_t begin, std::size_t end) {
    const std::string_view word = line.substr(begin, end - begin);
    for (std::size_t at = 0; at < word.size();) {
        const std::size_t stop = skip_while(word, at, is_hex_digit);
        if (stop - at >= least_pdu_digits) return hex_run{{word.substr(at, stop - at)}, begin + at, begin + stop, word};
        // The rest of a label may be letters that are also hex.
        at = skip_while(word, stop, is_letter);
    }
    return {};
}

/// Whether `column` shows the octets at the end of `hex`: each printable one as itself, and any other as a dot.
bool shows_as_text(std::string_view hex, std::string_view column) {
    constexpr std::string_view middle_dot = "·";
    std::size_t matched = 0;
    while (!(column = trimmed(column)).empty()) {
        hex = trimmed(hex);
        if (hex.ends_with('-')) hex = trimmed(hex.substr(0, hex.size() - 1));
        if (hex.size() < 2 || !consists_of(hex.substr(hex.size() - 2), is_hex_digit)) return false;
        const char octet = static_cast<char>(from_hex(hex.substr(hex.size() - 2)).value().front());
        hex.remove_suffix(2);
        const bool visible = octet > ' ' && octet <= '~';
        if (visible ? column.back() == octet : column.back() == '.' && octet != ' ') {
            column.remove_suffix(1);
        } else if (!visible && octet != ' ' && column.ends_with(middle_dot)) {
            column.remove_suffix(middle_dot.size());
        } else if (octet != ' ') {
            return false;
        }
        ++matched;
    }
    return matched > 0;
}

/// The same where a space is shown as a dot, as older Wireshark does.
bool shows_with_dotted_spaces(std::string_view hex, std::string_view column) {
    std::string changed(hex);
    for (std::size_t at = 0; (at = changed.find(" 20", at)) != nowhere; at += 3) changed.replace(at + 1, 2, "2E");
    return changed != hex && shows_as_text(changed, column);
}

struct dump_row {
    std::string_view offset;
    std::string digits;
    bool has_prefix = false;
};

/// Whether a text ends in an offset and its colon, or in a group of several octets.
bool ends_in_row(std::string_view text) {
    text = trimmed(text);
    std::string_view word = text.substr(text.find_last_of(" \tx") + 1);
    if (word.ends_with(':')) word.remove_suffix(1);
    return word.size() >= 4 && consists_of(word, is_hex_digit);
}

/// Reads from the right, since a logger may have put anything before the offset.
std::optional<dump_row> row_of(std::string_view line) {
    constexpr std::size_t least_offset_digits = 4, most_offset_digits = 16, widest_group = 8, most_groups = 64;
    std::vector<std::string_view> groups;
    while (groups.size() <= most_groups) {
        line = line.substr(0, line.find_last_not_of(" \t|-") + 1);
        if (line.empty()) return {};
        std::string_view word = line.substr(line.find_last_of(" \t|-") + 1);
        line.remove_suffix(word.size());
        const bool has_colon = word.ends_with(':');
        if (has_colon) word.remove_suffix(1);
        if (word.ends_with('h')) word.remove_suffix(1);
        if (opens_with(word, "0X")) word.remove_prefix(2);
        if (!consists_of(word, is_hex_digit)) return {};
        // In xxd's `00000040: 206f 70`, the wider group before the last is not the offset.
        const bool before_half_group = groups.size() == 1 && ends_in_row(line);
        const bool is_wider = !groups.empty() && word.size() > groups.back().size() && !before_half_group;
        if (has_colon || is_wider) {
            if (word.size() < least_offset_digits || word.size() > most_offset_digits || groups.empty()) return {};
            dump_row row{word, {}, line.find_first_not_of(" \t|") != nowhere};
            std::for_each(groups.rbegin(), groups.rend(), [&](std::string_view group) { row.digits += group; });
            return row;
        }
        if (word.size() % 2 != 0 || word.size() > widest_group) return {};
        groups.push_back(word);
    }
    return {};
}

std::optional<std::uint64_t> offset_value(std::string_view digits, int base) {
    std::uint64_t value = 0;
    const auto [stop, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
    return fault == std::errc{} && stop == digits.data() + digits.size() ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string hex_run::digits(std::size_t first) const {
    std::string all;
    for (std::size_t at = first; at < groups.size(); ++at) {
        if (groups[at].size() == 1 && groups.size() > 1) all += '0';
        all += groups[at];
    }
    return all;
}

std::vector<hex_run> find_hex_runs(std::string_view line) {
    std::vector<hex_run> runs;
    std::optional<hex_group> previous;
    char run_separator = ' ';
    for (std::size_t end = 0; end < line.size();) {
        const std::size_t begin = skip_while(line, end, [](char c) { return !is_alphanumeric(c); });
        end = skip_while(line, begin, is_alphanumeric);
        const auto group = group_of(line, begin, end);
        if (!group) {
            if (auto inner = run_within(line, begin, end)) runs.push_back(std::move(*inner));
            previous.reset();
            continue;
        }
        const bool may_join = previous && previous->is_whole_octets() && group->is_whole_octets();
        const auto separator =
            may_join ? separator_of(line.substr(previous->end, begin - previous->end)) : std::nullopt;
        const bool joins = separator && (runs.back().groups.size() == 1 || separator == run_separator);
        // The end of a time or a date belongs to nothing else.
        const bool ends_time = separator && runs.back().groups.size() == 3 && is_one_of(run_separator, ":-");
        if (!joins && separator && !ends_time && previous->digits.size() == group->digits.size() &&
            previous->digits.size() < least_pdu_digits) {
            runs.push_back({{previous->digits}, previous->begin});
        } else if (!joins) {
            runs.push_back({{}, begin});
        }
        runs.back().groups.push_back(group->digits);
        runs.back().end = end;
        run_separator = separator.value_or(' ');
        previous = group;
    }
    return runs;
}

std::optional<leading_hex> leading_hex_of(std::string_view line, std::string_view prefix) {
    if (const auto length = match_prefix(prefix, line).length; length && *length < line.size())
        line.remove_prefix(*length);
    line.remove_prefix(skip_while(line, 0, [](char c) { return is_one_of(c, " \t+>"); }));
    if (const auto quote = find_leading_quote(line)) line.remove_prefix(*quote + 1);
    const std::vector<hex_run> runs = find_hex_runs(line);
    if (runs.empty() || runs.front().begin > (line.starts_with('\\') ? 1U : 0U)) return {};
    const hex_run& run = runs.front();
    const auto first_end =
        static_cast<std::size_t>(run.groups.front().data() - line.data()) + run.groups.front().size();
    return leading_hex{run.digits(), run.groups.front(), line.substr(run.end), line.substr(first_end)};
}

bool is_end_of_line(std::string_view rest) { return rest.find_first_not_of(" \t\"',\\+;)]}") == nowhere; }

bytes leading_octets(std::string_view digits, std::size_t most) {
    digits = digits.substr(0, most);
    return from_hex(digits.substr(0, digits.size() / 2 * 2)).value();
}

bool has_size_of_hash(std::string_view digits) {
    constexpr auto hash_digits = std::to_array<std::size_t>({32, 40, 64});
    return std::ranges::count(hash_digits, digits.size()) != 0;
}

bool is_mostly_hex(std::string_view word) {
    constexpr std::ptrdiff_t digits_for_each_slip = 8;
    const auto digits = std::ranges::count_if(word, is_hex_digit);
    const auto slips = std::ranges::count_if(word, [](char c) { return !is_hex_digit(c) && c != ' '; });
    return std::cmp_greater_equal(digits, least_pdu_digits) && digits > digits_for_each_slip * slips;
}

bool is_damaged_hex(std::string_view line) {
    if (line.find_first_of("=:,\"'/_.-[({<") != nowhere || !is_mostly_hex(line)) return false;
    // With spaces it is a label and a value, unless they part the octets.
    const auto spaces = static_cast<std::size_t>(std::ranges::count(line, ' '));
    return spaces == 0 || 4 * spaces > line.size();
}

std::string_view without_text_column(std::string_view line) {
    constexpr std::size_t widest_column = 160;
    for (std::size_t at = std::max(line.size(), widest_column + 2) - widest_column; at + 1 < line.size(); ++at) {
        if (!is_hex_digit(line[at - 1]) || !is_one_of(line[at], " \t")) continue;
        const std::size_t start = line.find_first_not_of(" \t", at);
        if (start == nowhere) break;
        const std::string_view hex = line.substr(0, at);
        const std::string_view column = line.substr(start);
        const bool framed = column.size() > 2 && ((column.front() == '|' && column.back() == '|') ||
                                                  (column.front() == '>' && column.back() == '<'));
        if (framed && column.front() == '|') return hex;
        const auto fits = [&](std::string_view text) {
            return shows_as_text(hex, text) ||
                   shows_with_dotted_spaces(hex.substr(at - std::min(at, widest_column)), text);
        };
        if (framed && fits(column.substr(1, column.size() - 2))) return hex;
        if ((start - at >= 2 || column.find('.') != nowhere) && fits(column)) return hex;
    }
    return line;
}

bool hex_dump::start(std::string_view line, std::size_t number) {
    auto row = row_of(line);
    if (!row) return false;
    const bool from_zero = row->offset.find_first_not_of('0') == nowhere;
    if (!from_zero && row->digits.size() < least_pdu_digits) return false;
    digits_ = std::move(row->digits);
    first_offset_ = row->offset;
    first_line_ = number;
    last_row_digits_ = digits_.size();
    plain_ = from_zero && !row->has_prefix;
    repeating_ = false;
    return true;
}

bool hex_dump::add(std::string_view line) {
    if (empty()) return false;
    if (line == "*") {  // stands for rows that are the same as the last
        repeating_ = true;
        return true;
    }
    // Some tools end with the offset of the end.
    if (consists_of(line, is_hex_digit)) return line.size() == first_offset_.size() && follows(line);
    const auto row = row_of(line);
    if (!row || digits_.size() + row->digits.size() > max_digits_ || !follows(row->offset)) return false;
    digits_ += row->digits;
    last_row_digits_ = row->digits.size();
    return true;
}

/// Whether the offset is that of the next row, once any repeated rows are filled in.
bool hex_dump::follows(std::string_view offset) {
    constexpr int hexadecimal = 16, octal = 8, decimal = 10;
    // A line of `*` and a far offset would otherwise cost more than its own length.
    constexpr std::size_t most_repeated_digits = 512;
    constexpr std::size_t octal_offset_digits = 7;  // od's
    const bool is_od = offset.size() == octal_offset_digits;
    for (const int base : {is_od ? octal : hexadecimal, is_od ? hexadecimal : octal, decimal}) {
        const auto first = offset_value(first_offset_, base);
        const auto next = offset_value(offset, base);
        if (!first || !next || *next < *first || *next - *first < digits_.size() / 2) continue;
        const std::uint64_t missing = *next - *first - digits_.size() / 2;
        const bool can_fill = repeating_ && missing <= most_repeated_digits / 2 && 2 * missing % last_row_digits_ == 0;
        if (missing != 0 && !can_fill) continue;
        const std::string last_row = digits_.substr(digits_.size() - last_row_digits_);
        for (std::uint64_t filled = 0; filled < 2 * missing; filled += last_row.size()) digits_ += last_row;
        repeating_ = false;
        return true;
    }
    return false;
}

std::string hex_dump::take_digits() { return std::exchange(digits_, {}); }

}  // namespace emskit::scanning
