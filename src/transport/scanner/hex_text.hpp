// Hex as it stands in a line of text: runs of digits with their separators, and the rows of a hex dump.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/core/bytes.hpp>

namespace emskit::scanning {

/// Fewer are shorter than any addressed TPDU.
inline constexpr std::size_t least_pdu_digits = 14;

/// One group of hex digits, or several with the same separator between them.
struct hex_run {
    std::vector<std::string_view> groups;  ///< Without `0x` or `\x`. They borrow from the line.
    std::size_t begin = 0;
    std::size_t end = 0;
    std::string_view word;  ///< If the digits are only part of a word, that word.

    /// What stands in the line before a group.
    [[nodiscard]] std::string_view text_before(std::size_t group, std::string_view line) const {
        return line.substr(0, group == 0 ? begin : static_cast<std::size_t>(groups[group].data() - line.data()));
    }

    /// The digits of the groups from `first` on. A lone digit among others, as in `0x7, 0x91`, stands for an octet.
    [[nodiscard]] std::string digits(std::size_t first = 0) const;
};

/// Every run in a line, in order. Where the separator changes, the group between may belong to either, and is in both.
std::vector<hex_run> find_hex_runs(std::string_view line);

/// The hex that a line opens with, after a logger's prefix and any quote.
struct leading_hex {
    std::string digits;
    std::string_view first_group;
    std::string_view rest;
    std::string_view rest_after_first;
};

std::optional<leading_hex> leading_hex_of(std::string_view line, std::string_view prefix);

/// Whether nothing follows but the marks that close or continue a string.
bool is_end_of_line(std::string_view rest);

/// The whole octets among the first `most` of some digits.
bytes leading_octets(std::string_view digits, std::size_t most = std::string_view::npos);

/// Whether a line was nothing but hex before a slip of the hand.
bool is_damaged_hex(std::string_view line);

/// Whether there are as many digits as MD5, SHA-1 or SHA-256 gives.
bool has_size_of_hash(std::string_view digits);

/// Whether most of a word is hex.
bool is_mostly_hex(std::string_view word);

/// Without the column at the right of a hex dump that shows the same octets as text, if there is one.
std::string_view without_text_column(std::string_view line);

/// Gathers the rows of a hex dump with offsets, as Wireshark, tcpdump, xxd, hexdump -C and od print it.
class hex_dump {
public:
    explicit hex_dump(std::size_t max_digits) : max_digits_(max_digits) {}

    /// Each takes a line with no text column, if it is the first or the next row.
    bool start(std::string_view line, std::size_t number);
    bool add(std::string_view line);

    [[nodiscard]] bool empty() const { return digits_.empty(); }
    [[nodiscard]] std::size_t first_line() const { return first_line_; }

    /// Whether it counts from 0 and has nothing before its offsets, and so is no chance look of a log's line.
    [[nodiscard]] bool is_plain() const { return plain_; }

    /// Leaves it empty.
    std::string take_digits();

private:
    bool follows(std::string_view offset);

    std::size_t max_digits_;
    std::string digits_;
    std::string first_offset_;
    std::size_t first_line_ = 0;
    std::size_t last_row_digits_ = 0;
    bool plain_ = false;
    bool repeating_ = false;
};

}  // namespace emskit::scanning
