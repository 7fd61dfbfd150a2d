#include "transport/scanner/collector.hpp"

#include <algorithm>
#include <utility>

#include <emskit/core/hex.hpp>

#include "core/plain_hex.hpp"
#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

/// An IMEI, an IMSI or an ICCID has at most so many.
constexpr std::size_t most_serial_digits = 22;

/// Without the modem's prompt before a PDU that is being sent, and a visible Ctrl-Z after it.
std::string_view without_prompt(std::string_view line) {
    line = trimmed(line);
    if (line.starts_with('>')) line.remove_prefix(1);
    if (line.ends_with("^Z")) line.remove_suffix(2);
    return trimmed(line);
}

/// Whether a label ends in the word PDU, as in `pdu: ` and `PDU="`.
bool is_pdu_label(std::string_view label) {
    constexpr std::string_view word = "PDU";
    if (label.ends_with("b'")) label.remove_suffix(2);
    label = label.substr(0, label.find_last_not_of(" \t:=\"'([<>") + 1);
    return label.size() >= word.size() && opens_with(label.substr(label.size() - word.size()), word);
}

/// The fault of a word that is hex at both ends, but has some other letter within.
std::optional<error> slip_within(std::string_view word) {
    if (!is_mostly_hex(word) || !is_hex_digit(word.front()) || !is_hex_digit(word.back())) return {};
    const auto octets = from_hex(word);
    return octets ? std::nullopt : std::optional(octets.error());
}

}  // namespace

bool collector::take_clean_line(std::string_view line, std::size_t number) {
    if (line.size() <= most_serial_digits || !is_hex_digit(line.front()) || !is_hex_digit(line.back())) return false;
    if (awaited_ || wrapped_ || !stream_.digits.empty() || !dump_.empty()) return false;
    reused_.octets.resize(line.size() / 2);
    if (!read_plain_hex(line, reused_.octets)) {
        auto octets = from_hex(line);
        if (!octets) return false;
        reused_.octets = std::move(*octets);
    }
    reused_.line = number;
    reused_.carried.units.clear();
    reused_.carried.scope.clear();
    reused_.warnings.clear();
    reused_.fault.reset();
    reused_.way.reset();
    if (!read_if_ordinary(reused_, options_)) return false;
    found_any_ = true;
    seen_smpp_ = seen_smpp_ || reused_.format == input_format::smpp;
    on_finding_(reused_);
    return true;
}

bool collector::take(std::string_view text, std::size_t number) {
    const std::string_view bare = without_prompt(text);
    const bool is_one_word = bare.find(' ') == nowhere && bare.find('\t') == nowhere;
    const std::string_view line = is_one_word ? bare : without_text_column(bare);
    if (line.empty() || dump_.add(line)) return true;
    settle_dump();
    // A PDU with spaces between its fields may open like a row.
    const auto is_spaced_pdu = [&] {
        const auto octets = from_hex(line);
        return octets && !line.starts_with("0000") && likeness_of(*octets, options_) == likeness::whole;
    };
    if (!is_one_word && dump_.start(line, number)) {
        if (!is_spaced_pdu()) return true;
        dump_.take_digits();
    }
    const bool used = take_hex(line, number);
    seen_words_ = seen_words_ || !used;
    return used;
}

bool collector::take_hex(std::string_view line, std::size_t number, std::optional<claim> known) {
    if (awaited_ && awaited_->digits.empty() && start_awaited(line, number)) return true;
    const std::optional<std::string_view> rest = continue_open(line, number);
    const std::vector<hex_run> runs = find_hex_runs(rest.value_or(line));
    std::optional<claim> of_line;
    if (!rest) {
        const auto octets = from_hex(line);
        if (octets || consists_of(line, is_hex_digit)) {
            piece all{octets ? to_hex(*octets) : std::string(line), number};
            all.standing = known.value_or(claim_of_bare(line, all.digits));
            if (is_one_piece(line, runs, all))
                return !all.digits.empty() && offer(std::move(all), {}, line.size(), true);
            of_line = all.standing;
        } else if (is_damaged_hex(line) &&
                   std::ranges::none_of(runs, [&](const hex_run& run) { return is_pdu(run.digits()); })) {
            emit_fault(octets.error(), number);
            return true;
        }
    }
    bool used = rest.has_value();
    for (const hex_run& run : runs) used = take_run(rest.value_or(line), run, number, of_line) || used;
    return used;
}

/// If the line goes on with a PDU from earlier lines, takes that much of it and gives the rest.
std::optional<std::string_view> collector::continue_open(std::string_view line, std::size_t number) {
    std::optional<std::string_view> rest;
    if (awaited_ && !awaited_->digits.empty()) {
        rest = continue_awaited(line);
    } else if (wrapped_) {
        rest = continue_wrapped(line, number);
    } else if (found_any_ && stream_.digits.empty()) {
        // A PDU from a SIM is whole before its padding is.
        const auto padding = leading_hex_of(line, {});
        if (padding && padding->digits.size() > 2 && padding->digits.find_first_not_of("Ff") == nowhere)
            return padding->rest;
    }
    return rest || stream_.digits.empty() ? rest : continue_stream(line, number);
}

/// Whether a line of nothing but hex and separators is meant as one PDU, and not as several, or as a time and a PDU.
bool collector::is_one_piece(std::string_view line, std::span<const hex_run> runs, const piece& all) const {
    if (all.digits.size() == line.size() || is_pdu(all.digits)) return true;
    if (all.standing == claim::incidental) return false;
    return std::ranges::none_of(runs, [&](const hex_run& run) {
        return is_pdu(run.digits()) ||
               std::ranges::any_of(run.groups, [&](std::string_view group) { return is_pdu(group); });
    });
}

bool collector::take_run(std::string_view line, const hex_run& run, std::size_t number, std::optional<claim> of_line) {
    std::string digits = run.digits();
    if (digits.size() < least_pdu_digits) return false;
    std::string_view prefix = run.text_before(0, line);
    const claim standing = is_pdu_label(prefix) ? claim::stated : of_line.value_or(claim::incidental);
    const bool ends_line = is_end_of_line(line.substr(run.end));
    likeness best = likeness_of_digits(digits);
    if (const auto slip = best == likeness::partial ? slip_within(run.word) : std::nullopt) {
        emit_fault(*slip, number);
        return true;
    }

    if (best != likeness::whole && run.groups.size() > 1 &&
        std::ranges::any_of(run.groups, [&](std::string_view group) { return is_pdu(group); })) {
        for (const std::string_view group : run.groups) {
            if (group.size() >= least_pdu_digits) offer({std::string(group), number, standing}, {}, 0, false);
        }
        return true;
    }
    for (std::size_t skipped = 1; skipped <= most_skipped_groups && best != likeness::whole; ++skipped) {
        std::string shorter = run.digits(skipped);
        if (const likeness degree = likeness_of_digits(shorter); degree > best) {
            best = degree;
            digits = std::move(shorter);
            prefix = run.text_before(skipped, line);
        }
    }
    return offer({std::move(digits), number, standing}, ends_line ? prefix : "", line.size(), ends_line);
}

/// Settles some hex now, or keeps it in case it goes on in the next line. False if it seems to be nothing.
bool collector::offer(piece next, std::string_view prefix, std::size_t width, bool ends_line) {
    if (opens_smpp(next.digits, next.standing)) {
        start_stream(std::move(next), prefix);
        return true;
    }
    const likeness degree = likeness_of_digits(next.digits);
    const bool is_something = degree != likeness::none || next.standing == claim::stated;
    const bool may_go_on = ends_line && next.digits.size() >= least_pdu_digits &&
                           next.digits.size() < most_wrapped_digits &&
                           (degree != likeness::whole || next.digits.size() % 2 != 0);
    if (is_something) {
        settle_wrapped();
        settle_awaited();
        settle_stream();
    }
    if (!may_go_on) return is_something && settle(next);
    if (!is_something && (awaited_ || !stream_.digits.empty())) return false;
    settle_wrapped();
    wrapped_ = wrapped_pdu{{next.digits, next.line, std::string(prefix)}, {next}, width};
    return is_something;
}

/// In a list, every line is meant as a PDU. Among other lines, one may be a number, a date or a hash.
collector::claim collector::claim_of_bare(std::string_view line, std::string_view digits) const {
    const auto marks = static_cast<std::size_t>(std::ranges::count_if(line, [](char c) { return is_one_of(c, ":-"); }));
    if (marks != 0 && (marks + 1 != digits.size() / 2 || digits.size() < least_pdu_digits)) return claim::incidental;
    const bool is_list = !seen_modem_ && (!seen_words_ || options_.format);
    if (is_list) return claim::stated;
    const bool is_serial = digits.size() <= most_serial_digits && consists_of(digits, is_digit);
    const bool is_hash = has_size_of_hash(line);
    return digits.size() < least_pdu_digits || is_serial || is_hash ? claim::incidental : claim::stated;
}

likeness collector::likeness_of_digits(std::string_view digits) const {
    if (digits.size() < least_pdu_digits) return likeness::none;
    const bytes octets = leading_octets(digits);
    // Decimal numbers have the look of addresses and time stamps, so only a long and whole PDU is believed among them.
    if (consists_of(digits, is_digit) && !may_open_smpp(octets)) {
        const bool is_whole = digits.size() > most_serial_digits && likeness_of(octets, options_) == likeness::whole;
        return is_whole ? likeness::whole : likeness::none;
    }
    return likeness_of(octets, options_);
}

void collector::settle_dump() {
    if (dump_.empty()) return;
    const claim standing = dump_.is_plain() && !seen_words_ ? claim::stated : claim::incidental;
    std::string digits = dump_.take_digits();
    // A dump of a whole frame has the headers of Ethernet, IP and TCP first.
    constexpr std::size_t least_frame_digits = 80, most_frame_digits = 280;
    if (stream_.digits.empty() && likeness_of_digits(digits) == likeness::none) {
        for (std::size_t at = least_frame_digits; at < std::min(digits.size(), most_frame_digits); at += 2) {
            const std::string_view rest = std::string_view(digits).substr(at);
            if (rest.size() < smpp_header_digits || !opens_smpp(rest, claim::incidental)) continue;
            digits.erase(0, at);
            break;
        }
    }
    take_hex(digits, dump_.first_line(), standing);
    settle_wrapped();
}

/// False if the piece is incidental and looks like nothing.
bool collector::settle(const piece& alone) {
    if (alone.standing == claim::incidental && likeness_of_digits(alone.digits) == likeness::none) return false;
    if (!emit(alone.digits, alone.line)) widest_refused_ = std::max(widest_refused_, alone.digits.size());
    return true;
}

/// False if the finding is a fault.
bool collector::emit(std::string_view digits, std::size_t number, const reading_hints& announced) {
    finding found{.line = number, .announced = announced};
    if (auto octets = from_hex(digits)) {
        found.octets = std::move(*octets);
        if (!read_if_ordinary(found, options_)) {
            found = {.line = number, .octets = std::move(found.octets), .announced = announced};
            read_octets(found, options_);
        }
    } else {
        found.fault = octets.error();
    }
    const bool is_good = !found.fault;
    seen_smpp_ = seen_smpp_ || (is_good && found.format == input_format::smpp);
    found_any_ = true;
    on_finding_(found);
    return is_good;
}

void collector::emit_fault(error fault, std::size_t number) { pass_on({.line = number, .fault = std::move(fault)}); }

void collector::pass_on(finding found) {
    settle_optional();
    if (awaited_ && awaited_->line < found.line) settle_awaited();
    found_any_ = true;
    on_finding_(found);
}

void collector::settle_optional() {
    settle_dump();
    settle_wrapped();
}

void collector::settle_all() {
    settle_optional();
    settle_awaited();
    settle_stream();
}

}  // namespace emskit::scanning
