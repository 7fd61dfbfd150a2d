// The part of `collector` for a PDU that was wrapped, with nothing to say how long it is. Lines are joined only on good
// evidence, since a PDU that is cut short must not be completed with the next one.
#include <algorithm>
#include <array>
#include <utility>

#include <emskit/core/hex.hpp>

#include "transport/scanner/collector.hpp"
#include "transport/scanner/log_text.hpp"

namespace emskit::scanning {
namespace {

/// Those of terminals, mail programs and `xxd -p`.
constexpr auto usual_widths = std::to_array<std::size_t>({60, 64, 72, 76, 80});

bool is_usual_width(std::size_t width) { return std::ranges::count(usual_widths, width) != 0; }

}  // namespace

std::optional<std::string_view> collector::continue_wrapped(std::string_view line, std::size_t number) {
    const auto leading = leading_hex_of(line, wrapped_->prefix);
    if (!leading || !may_continue_wrapped(leading->digits)) {
        // A first line is taken for the start of a list, until words show that it was a hash in a log.
        piece& first = wrapped_->pieces.front();
        if (!leading && !options_.format && wrapped_->prefix.empty() && has_size_of_hash(first.digits) &&
            !from_hex(line) && !is_mostly_hex(line))
            first.standing = claim::incidental;
        settle_wrapped();
        return {};
    }
    // What follows the last digits may be a number, and look like more of them.
    if (complete_wrapped(leading->digits)) return leading->rest;
    if (leading->first_group.size() < leading->digits.size() && complete_wrapped(leading->first_group)) {
        return leading->rest_after_first;
    }
    const std::size_t first_size = wrapped_->pieces.front().digits.size();
    const bool is_full = is_end_of_line(leading->rest) && 2 * leading->digits.size() >= first_size;
    const bool ends_usual_wrap = (is_usual_width(wrapped_->width) || is_usual_width(first_size)) &&
                                 is_readable(wrapped_->digits + leading->digits);
    const bool is_regular = wrapped_->pieces.size() > 1 && wrapped_->pieces[1].digits.size() == first_size;
    if (!is_full && !ends_usual_wrap && !(is_regular && is_end_of_line(leading->rest))) {
        settle_wrapped();
        return {};
    }
    wrapped_->digits += leading->digits;
    wrapped_->pieces.push_back(
        {leading->digits, number, from_hex(line) ? claim_of_bare(line, leading->digits) : claim::incidental});
    if (!is_full) settle_wrapped();
    return leading->rest;
}

bool collector::may_continue_wrapped(std::string_view digits) const {
    // No line of wrapped text is wider than the first. Where wider lines were refused, this is a list of damaged PDUs.
    if (digits.size() > wrapped_->width || wrapped_->width < widest_refused_) return false;
    if (wrapped_->digits.size() >= most_wrapped_digits || wrapped_->digits.starts_with(digits)) return false;
    const likeness degree = likeness_of_digits(digits);
    return degree == likeness::none ||
           (degree == likeness::partial && !digits.starts_with(wrapped_->digits.substr(0, 2)));
}

/// Hands over the PDU if these digits make it whole, or show that it is SMPP.
bool collector::complete_wrapped(std::string_view digits) {
    // A hash at the end of the line before may have been kept as the start of a PDU.
    const piece& first = wrapped_->pieces.front();
    const bool may_be_noise = first.standing == claim::incidental && wrapped_->pieces.size() > 1 &&
                              likeness_of_digits(first.digits) == likeness::none;
    for (std::size_t skipped = 0; skipped <= (may_be_noise ? 1U : 0U); ++skipped) {
        const std::string joined = wrapped_->digits.substr(skipped * first.digits.size()).append(digits);
        const bool is_smpp = joined.size() >= smpp_header_digits && opens_smpp(joined, claim::incidental);
        if (!is_smpp && (joined.size() % 2 != 0 || !is_pdu(joined))) continue;
        const wrapped_pdu whole = *std::exchange(wrapped_, std::nullopt);
        if (is_smpp) {
            start_stream({joined, whole.pieces[skipped].line}, whole.prefix);
        } else {
            emit(joined, whole.pieces[skipped].line);
        }
        return true;
    }
    return false;
}

bool collector::is_readable(std::string_view digits) const {
    return digits.size() % 2 == 0 && likeness_of_digits(digits) != likeness::none &&
           !scan_octets(leading_octets(digits), options_).fault;
}

void collector::settle_wrapped() {
    if (!wrapped_) return;
    const wrapped_pdu wrapped = *std::exchange(wrapped_, std::nullopt);
    const std::vector<piece>& pieces = wrapped.pieces;
    // Lines that were plainly wrapped are one PDU, even a damaged one, and get one answer.
    const bool has_usual_width = is_usual_width(wrapped.width) || is_usual_width(pieces.front().digits.size());
    const bool is_regular = pieces.size() > 2 && pieces[0].digits.size() == pieces[1].digits.size();
    const bool is_one = is_regular ? likeness_of_digits(wrapped.digits) != likeness::none
                                   : pieces.size() > 1 && has_usual_width && is_readable(wrapped.digits);
    if (is_one) {
        emit(wrapped.digits, wrapped.line);
        return;
    }
    for (const piece& alone : pieces) settle(alone);
}

}  // namespace emskit::scanning
