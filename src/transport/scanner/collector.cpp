#include "transport/scanner/collector.hpp"

#include <algorithm>
#include <utility>

#include <emskit/core/hex.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "tpdu/first_octet.hpp"
#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

/// An IMEI, an IMSI or an ICCID has at most so many.
constexpr std::size_t most_serial_digits = 22;

/// Twice the octets of an RP-DATA at its longest, which is the longest form that does not give its own length first.
constexpr std::size_t most_wrapped_digits = 512;

/// A length or a counter may stand before spaced hex, and look like its first octets.
constexpr std::size_t most_skipped_groups = 3;

constexpr std::size_t smpp_length_digits = 8;
constexpr std::size_t smpp_header_digits = 2 * smpp::header::wire_size;

/// The whole octets among the first `most` of some digits.
bytes leading_octets(std::string_view digits, std::size_t most = nowhere) {
    digits = digits.substr(0, most);
    return from_hex(digits.substr(0, digits.size() / 2 * 2)).value();
}

/// The digits that a PDU should have, by its first octet, which is the length of the SMSC field.
std::size_t announced_digits(std::string_view digits, const pdu_announcement& announced) {
    const bytes first = leading_octets(digits, 2);
    return 2 * (1 + (first.empty() ? 0U : first.front()) + announced.tpdu_length);
}

/// The digits of the SMPP PDU that some digits open with, once its length has come.
std::optional<std::size_t> smpp_digits(std::string_view digits) {
    if (digits.size() < smpp_length_digits) return {};
    return std::size_t{2} * boost::endian::load_big_u32(leading_octets(digits, smpp_length_digits).data());
}

bool may_be_smpp(std::string_view digits) {
    return digits == "0" || may_open_smpp(leading_octets(digits, smpp_header_digits));
}

/// No announcement is followed by a deliver or submit report, whereas a message may be stored under any status.
bool would_be_a_report(byte_view octets, direction way) {
    const std::size_t first_octet = std::size_t{1} + octets.front();
    const tpdu_type report = way == direction::mt ? tpdu_type::submit_report : tpdu_type::deliver_report;
    return first_octet < octets.size() && tp::mti.of(octets[first_octet]) == tp::traits_of(report).mti;
}

/// Without the modem's prompt before a PDU that is being sent, and a visible Ctrl-Z after it.
std::string_view without_prompt(std::string_view line) {
    line = trimmed(line);
    if (line.starts_with('>')) line.remove_prefix(1);
    if (line.ends_with("^Z")) line.remove_suffix(2);
    return trimmed(line);
}

/// Whether nothing follows but the marks that close or continue a string.
bool is_end_of_line(std::string_view rest) { return rest.find_first_not_of(" \t\"',\\+;)]}") == nowhere; }

/// Whether a label ends in the word PDU, as in `pdu: ` and `PDU="`.
bool is_pdu_label(std::string_view label) {
    constexpr std::string_view word = "PDU";
    if (label.ends_with("b'")) label.remove_suffix(2);
    label = label.substr(0, label.find_last_not_of(" \t:=\"'([<>") + 1);
    return label.size() >= word.size() && opens_with(label.substr(label.size() - word.size()), word);
}

/// The hex that a line opens with, after a logger's prefix and any quote.
struct leading_hex {
    std::string digits;
    std::string_view first_group;
    std::string_view rest;
    std::string_view rest_after_first;
};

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

}  // namespace

bool collector::take_clean_line(std::string_view line, std::size_t number) {
    if (line.size() <= most_serial_digits || !is_hex_digit(line.front()) || !is_hex_digit(line.back())) return false;
    if (awaited_ || wrapped_ || !stream_.digits.empty() || !dump_.empty()) return false;
    auto octets = from_hex(line);
    if (!octets) return false;
    reused_.line = number;
    reused_.octets = std::move(*octets);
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
    const std::string_view line = without_text_column(without_prompt(text));
    if (line.empty() || dump_.add(line)) return true;
    settle_dump();
    // A PDU with spaces between its fields may open like a row.
    const auto is_pdu = [&] {
        const auto octets = from_hex(line);
        return octets && !line.starts_with("0000") && likeness_of(*octets, options_) == likeness::whole;
    };
    if (dump_.start(line, number)) {
        if (!is_pdu()) return true;
        dump_.take_digits();
    }
    const bool used = take_hex(line, number);
    seen_words_ = seen_words_ || !used;
    return used;
}

bool collector::take_hex(std::string_view line, std::size_t number, std::optional<claim> known) {
    std::optional<std::string_view> rest;
    if (awaited_ && awaited_->digits.empty()) {
        if (start_awaited(line, number)) return true;
    } else if (awaited_) {
        rest = continue_awaited(line);
    } else if (wrapped_) {
        rest = continue_wrapped(line, number);
    }
    if (!rest && !stream_.digits.empty()) rest = continue_stream(line, number);
    if (rest) line = *rest;

    const std::vector<hex_run> runs = find_hex_runs(line);
    const auto is_whole = [&](const hex_run& run) { return likeness_of_digits(run.digits()) == likeness::whole; };
    const auto bare = rest ? result<bytes>(error{}) : from_hex(line);
    if (!rest && !bare && is_damaged_hex(line) && !consists_of(line, is_hex_digit) &&
        std::ranges::none_of(runs, is_whole)) {
        emit_fault(bare.error(), number);
        return true;
    }
    std::optional<claim> of_line;
    if (bare || (!rest && consists_of(line, is_hex_digit))) {
        piece all{bare ? to_hex(*bare) : std::string(line), number};
        all.standing = known.value_or(claim_of_bare(line, all.digits));
        const auto holds_pdu = [&](const hex_run& run) {
            return std::ranges::any_of(
                run.groups, [&](std::string_view group) { return likeness_of_digits(group) == likeness::whole; });
        };
        const bool is_list =
            all.digits.size() < line.size() && likeness_of_digits(all.digits) != likeness::whole &&
            std::ranges::any_of(runs, [&](const hex_run& run) { return holds_pdu(run) || is_whole(run); });
        if (!is_list) return !all.digits.empty() && offer(std::move(all), {}, line.size(), true);
        of_line = all.standing;
    }
    bool used = rest.has_value();
    for (const hex_run& run : runs) used = take_run(line, run, number, of_line) || used;
    return used;
}

bool collector::take_run(std::string_view line, const hex_run& run, std::size_t number, std::optional<claim> of_line) {
    std::string digits = run.digits();
    if (digits.size() < least_pdu_digits) return false;
    std::string_view prefix = run.text_before(0, line);
    const claim standing = is_pdu_label(prefix) ? claim::stated : of_line.value_or(claim::incidental);
    const bool ends_line = is_end_of_line(line.substr(run.end));
    likeness best = likeness_of_digits(digits);
    if (!run.word.empty() && best == likeness::partial && is_mostly_hex(run.word) && is_hex_digit(run.word.front()) &&
        is_hex_digit(run.word.back())) {
        emit_fault(from_hex(run.word).error(), number);
        return true;
    }
    const auto is_pdu = [&](std::string_view group) { return likeness_of_digits(group) == likeness::whole; };
    if (best != likeness::whole && run.groups.size() > 1 && std::ranges::any_of(run.groups, is_pdu)) {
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
    constexpr auto hash_digits = std::to_array<std::size_t>({32, 40, 64});  // MD5, SHA-1 and SHA-256
    const auto marks = static_cast<std::size_t>(std::ranges::count_if(line, [](char c) { return is_one_of(c, ":-"); }));
    if (marks != 0 && (marks + 1 != digits.size() / 2 || digits.size() < least_pdu_digits)) return claim::incidental;
    const bool is_list = !seen_modem_ && (!seen_words_ || options_.format);
    if (is_list) return claim::stated;
    const bool is_serial = digits.size() <= most_serial_digits && consists_of(digits, is_digit);
    const bool is_hash = std::ranges::count(hash_digits, line.size()) != 0;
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

// A PDU that a modem has announced, with its length.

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
    const pdu_announcement announced = awaited_->announced;
    const auto begin = [&](std::string digits, std::string_view prefix) {
        // The length may be too great: some modems count the SMSC field in it, and some print none.
        const bool is_whole = digits.size() >= std::min(announced_digits(digits, announced), 2 * max_pdu_size) ||
                              (digits.size() % 2 == 0 && likeness_of_digits(digits) == likeness::whole);
        awaited_->digits = std::move(digits);
        awaited_->line = number;
        awaited_->prefix = prefix;
        if (is_whole) settle_awaited();
        return true;
    };
    if (const auto octets = from_hex(line); octets && line.find_first_of(":-") == nowhere && !octets->empty()) {
        return begin(to_hex(*octets), {});
    }
    const std::vector<hex_run> runs = find_hex_runs(line);
    for (const hex_run& run : runs) {
        for (const std::string_view group : run.groups) {
            if (group.size() >= least_pdu_digits && group.size() == announced_digits(group, announced))
                return begin(std::string(group), {});
        }
    }
    if (is_damaged_hex(line) && !consists_of(line, is_hex_digit)) {
        awaited_.reset();
        return false;
    }
    for (const hex_run& run : runs) {
        for (std::size_t skipped = 0; skipped <= most_skipped_groups; ++skipped) {
            std::string digits = run.digits(skipped);
            if (likeness_of_digits(digits) != likeness::none)
                return begin(std::move(digits), run.text_before(skipped, line));
        }
    }
    const auto leading = leading_hex_of(line, awaited_->prefix);
    if (!leading || !is_end_of_line(leading->rest)) return false;
    if (leading->digits.size() < least_pdu_digits && !consists_of(line, is_hex_digit)) return false;
    return begin(leading->digits, std::string(awaited_->prefix));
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

// A PDU that was wrapped, with nothing to say how long it is.

std::optional<std::string_view> collector::continue_wrapped(std::string_view line, std::size_t number) {
    const auto leading = leading_hex_of(line, wrapped_->prefix);
    // No line of wrapped text is wider than the first. Where wider lines were refused, this is a list of damaged PDUs.
    if (!leading || leading->digits.size() > wrapped_->width || wrapped_->width < widest_refused_ ||
        wrapped_->digits.starts_with(leading->digits) || likeness_of_digits(leading->digits) == likeness::whole) {
        settle_wrapped();
        return {};
    }
    for (const bool all_groups : {true, false}) {
        const std::string joined =
            wrapped_->digits + (all_groups ? leading->digits : std::string(leading->first_group));
        const bool is_smpp = joined.size() >= smpp_header_digits && opens_smpp(joined, claim::incidental);
        if (!is_smpp && (joined.size() % 2 != 0 || likeness_of_digits(joined) != likeness::whole)) continue;
        // A SIM's record is whole before its padding is, and the rest of that should not be taken for another PDU.
        if (!is_smpp && all_groups && is_end_of_line(leading->rest) &&
            leading->digits.size() >= wrapped_->pieces.front().digits.size() && joined.size() < 2 * max_pdu_size &&
            opens_with(std::string_view(joined).substr(joined.size() - 2), "FF")) {
            break;
        }
        const wrapped_pdu whole = *std::exchange(wrapped_, std::nullopt);
        if (is_smpp) {
            start_stream({joined, whole.line}, whole.prefix);
        } else {
            emit(joined, whole.line);
        }
        return all_groups ? leading->rest : leading->rest_after_first;
    }
    const bool is_full = 2 * leading->digits.size() >= wrapped_->pieces.front().digits.size();
    if (!is_end_of_line(leading->rest) || !is_full || wrapped_->digits.size() >= most_wrapped_digits ||
        (likeness_of_digits(leading->digits) != likeness::none &&
         leading->digits.starts_with(wrapped_->digits.substr(0, 2)))) {
        settle_wrapped();
        return {};
    }
    wrapped_->digits += leading->digits;
    wrapped_->pieces.push_back(
        {leading->digits, number, from_hex(line) ? claim_of_bare(line, leading->digits) : claim::incidental});
    return leading->rest;
}

void collector::settle_wrapped() {
    if (!wrapped_) return;
    const wrapped_pdu wrapped = *std::exchange(wrapped_, std::nullopt);
    if (wrapped.pieces.size() > 1 && likeness_of_digits(wrapped.digits) == likeness::whole) {
        emit(wrapped.digits, wrapped.line);
        return;
    }
    for (const piece& alone : wrapped.pieces) settle(alone);
}

// A stream of SMPP, in which each PDU opens with its length.

bool collector::opens_smpp(std::string_view digits, claim standing) const {
    if (options_.format.value_or(input_format::smpp) != input_format::smpp || !may_be_smpp(digits)) return false;
    if (standing == claim::incidental)
        return likeness_of_digits(digits.substr(0, 2 * smpp_header_digits)) != likeness::none ||
               likeness_of_digits(digits) != likeness::none;
    return digits.size() >= smpp_length_digits || seen_smpp_ || options_.format;
}

void collector::start_stream(piece next, std::string_view prefix) {
    settle_wrapped();
    settle_awaited();
    seen_smpp_ = true;
    open_hex stream{std::move(next.digits), next.line, std::string(prefix)};
    // A capture has both directions, so a whole PDU of another kind may come between the halves of one.
    const auto command_of = [](std::string_view digits) {
        return digits.substr(std::min(digits.size(), smpp_length_digits), smpp_length_digits);
    };
    const bool interrupts = !stream_.digits.empty() && command_of(stream.digits) != command_of(stream_.digits) &&
                            smpp_digits(stream.digits).value_or(nowhere) <= stream.digits.size();
    if (!interrupts) settle_stream();
    cut_stream(stream, next.line);
    if (stream.digits.empty()) return;
    settle_stream();
    stream_ = std::move(stream);
}

std::optional<std::string_view> collector::continue_stream(std::string_view line, std::size_t number) {
    const auto leading = leading_hex_of(line, stream_.prefix);
    if (!leading || (leading->digits.size() >= smpp_header_digits && may_be_smpp(leading->digits))) return {};
    const std::string opening =
        stream_.digits.substr(0, smpp_header_digits) + leading->digits.substr(0, smpp_header_digits);
    if (!may_be_smpp(opening) || likeness_of_digits(leading->digits) == likeness::whole) return {};
    const std::size_t wanted = smpp_digits(opening).value_or(nowhere);
    const std::size_t lacking = wanted - std::min(wanted, stream_.digits.size());
    const bool fits = leading->digits.size() > lacking
                          ? may_be_smpp(std::string_view(leading->digits).substr(lacking))
                          : is_end_of_line(leading->rest) || leading->digits.size() == lacking;
    if (!fits) return {};
    stream_.digits += leading->digits;
    cut_stream(stream_, number);
    return leading->rest;
}

/// Hands over the whole PDUs at the start of a stream, and leaves what may be the start of another.
void collector::cut_stream(open_hex& stream, std::size_t number) {
    std::string_view rest = stream.digits;
    while (true) {
        const std::size_t size = smpp_digits(rest).value_or(nowhere);
        if (size > rest.size()) break;
        // Stray octets go with the PDU, which then warns of them.
        const std::string_view after = rest.substr(size);
        const bool has_stray_end = !after.empty() && !may_be_smpp(after);
        const bool is_few = after.size() < least_pdu_digits && after.size() % 2 == 0;
        emit(rest.substr(0, has_stray_end && is_few ? rest.size() : size), std::exchange(stream.line, number));
        if (has_stray_end && !is_few) {
            emit_fault(
                {errc::malformed, "SMPP",
                 sentence(counted((after.size() + 1) / 2, "octet"), " after the end of a PDU do not open another")},
                number);
        }
        rest = has_stray_end ? std::string_view() : after;
    }
    stream.digits.erase(0, stream.digits.size() - rest.size());
}

void collector::settle_stream() {
    if (stream_.digits.empty()) return;
    const open_hex stream = std::exchange(stream_, {});
    finding found{.line = stream.line, .octets = leading_octets(stream.digits)};
    scan_options as_smpp = options_;
    as_smpp.format = input_format::smpp;
    read_octets(found, as_smpp);
    if (stream.digits.size() < smpp_length_digits && stream.digits.find_first_not_of('0') == nowhere && found_any_) {
        found.warnings.push_back({errc::malformed, "SMPP", "ignoring zeros after the end of a PDU"});
        found.fault.reset();
    }
    found_any_ = true;
    on_finding_(found);
}

// Handing over.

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
