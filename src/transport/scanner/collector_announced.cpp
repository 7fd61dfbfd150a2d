// The part of `collector` for a PDU that a modem has announced, with its length.
#include <algorithm>
#include <array>
#include <utility>

#include <emskit/core/hex.hpp>

#include "tpdu/first_octet.hpp"
#include "transport/scanner/collector.hpp"
#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

/// The digits that a PDU should have, by its first octet, which is the length of the SMSC field.
std::size_t announced_digits(std::string_view digits, const pdu_announcement& announced) {
    const bytes first = leading_octets(digits, 2);
    return 2 * (1 + (first.empty() ? 0U : first.front()) + announced.tpdu_length);
}

/// No announcement is followed by a deliver or submit report, whereas a message may be stored under any status.
bool would_be_a_report(byte_view octets, direction way) {
    const std::size_t first_octet = std::size_t{1} + octets.front();
    const tpdu_type report = way == direction::mt ? tpdu_type::submit_report : tpdu_type::deliver_report;
    return first_octet < octets.size() && tp::mti.of(octets[first_octet]) == tp::traits_of(report).mti;
}

}  // namespace

void collector::expect(const pdu_announcement& announced, std::string_view prefix, std::size_t number, novelty seen) {
    const bool is_same =
        awaited_ && awaited_->digits.empty() && awaited_->announced.tpdu_length == announced.tpdu_length;
    if (seen != novelty::fresh && is_same) return;
    settle_all();
    seen_modem_ = true;
    if (announced.tpdu_length != 0)
        awaited_ = awaited_pdu{{{}, number, std::string(prefix)}, announced, seen == novelty::echo};
}

void collector::note_modem_line(bool is_final) {
    settle_optional();
    seen_modem_ = true;
    // An unsolicited result may come between an announcement and its PDU, but the final result may not.
    if (is_final) settle_awaited();
}

bool collector::start_awaited(std::string_view line, std::size_t number) {
    auto first = first_piece_in(line);
    if (!first) {
        // A PDU with a slip in it is then refused for that, and not for being absent.
        const auto octets = from_hex(line);
        if (octets || !(is_damaged_hex(line) || (line.find(' ') == nowhere && is_mostly_hex(line)))) return false;
        awaited_.reset();
        emit_fault(octets.error(), number);
        return true;
    }
    const std::size_t size = first->digits.size();
    // The length may be too great: some modems count the SMSC field in it, and some print none.
    const bool is_whole = size >= std::min(announced_digits(first->digits, awaited_->announced), 2 * max_pdu_size) ||
                          (size % 2 == 0 && is_pdu(first->digits));
    awaited_->digits = std::move(first->digits);
    awaited_->prefix = std::move(first->prefix);
    awaited_->line = number;
    if (is_whole) settle_awaited();
    return true;
}

/// The hex in a line that is the announced PDU, or its start.
std::optional<collector::open_hex> collector::first_piece_in(std::string_view line) const {
    if (consists_of(line, is_hex_digit)) return open_hex{std::string(line)};
    const std::vector<hex_run> runs = find_hex_runs(line);
    for (const hex_run& run : runs) {
        const auto exact = std::ranges::find_if(run.groups, [&](std::string_view group) {
            return group.size() >= least_pdu_digits && group.size() == announced_digits(group, awaited_->announced);
        });
        if (exact != run.groups.end()) return open_hex{std::string(*exact)};
    }
    if (is_damaged_hex(line) && !from_hex(line)) return {};
    const auto leading = leading_hex_of(line, awaited_->prefix);
    const bool fills_line = leading && leading->digits.size() >= least_pdu_digits && is_end_of_line(leading->rest);
    if (fills_line && likeness_of_digits(leading->digits) != likeness::none)
        return open_hex{leading->digits, 0, awaited_->prefix};
    for (const hex_run& run : runs) {
        for (std::size_t skipped = 0; skipped <= most_skipped_groups; ++skipped) {
            std::string digits = run.digits(skipped);
            if (likeness_of_digits(digits) == likeness::none) continue;
            return open_hex{std::move(digits), 0, std::string(run.text_before(skipped, line))};
        }
    }
    return fills_line ? std::optional(open_hex{leading->digits, 0, awaited_->prefix}) : std::nullopt;
}

/// Gives what is left of the line, if it held more of the PDU.
std::optional<std::string_view> collector::continue_awaited(std::string_view line) {
    const auto leading = leading_hex_of(line, awaited_->prefix);
    if (!leading) return {};
    const std::size_t wanted = announced_digits(awaited_->digits + leading->digits, awaited_->announced);
    const std::size_t lacking = wanted - std::min(wanted, awaited_->digits.size());
    const bool ends_it = leading->first_group.size() == lacking;
    if (!ends_it && leading->digits.size() != lacking) {
        const bool is_another = likeness_of_digits(leading->digits) == likeness::whole;
        if (leading->digits.size() > lacking || !is_end_of_line(leading->rest) || is_another) return {};
    }
    awaited_->digits += ends_it ? leading->first_group : leading->digits;
    if (awaited_->digits.size() == wanted) settle_awaited();
    return ends_it ? leading->rest_after_first : leading->rest;
}

void collector::settle_awaited() {
    if (!awaited_) return;
    const awaited_pdu awaited = *std::exchange(awaited_, std::nullopt);
    if (!awaited.digits.empty()) {
        reading_hints hints{.way = awaited.announced.way};
        if (awaited.digits.size() == announced_digits(awaited.digits, awaited.announced)) {
            hints.format = pdu_format::pdu;
            if (hints.way && would_be_a_report(leading_octets(awaited.digits), *hints.way)) hints.way.reset();
        }
        emit(awaited.digits, awaited.line, hints);
    } else if (awaited.announced.printed_by_modem && !awaited.is_echo) {
        emit_fault({errc::truncated, "modem", "a PDU is announced here, but none follows"}, awaited.line);
    }
}

}  // namespace emskit::scanning
