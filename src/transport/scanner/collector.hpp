// Turns the hex in lines into PDUs. It joins what was wrapped or dumped, and cuts a stream of SMPP.
#pragma once

#include <string>
#include <vector>

#include <emskit/transport/scanner.hpp>

#include "transport/scanner/announcement.hpp"
#include "transport/scanner/forms.hpp"
#include "transport/scanner/hex_text.hpp"

namespace emskit::scanning {

/// An announcement that has come lately is `repeated`; if it had another prefix then, this is a logger's `echo`.
enum class novelty : std::uint8_t { fresh, repeated, echo };

class collector {
public:
    collector(scanner::handler on_finding, const scan_options& options)
        : on_finding_(std::move(on_finding)), options_(options), dump_(2 * options.max_line) {}

    [[nodiscard]] const scan_options& options() const { return options_; }

    /// The quick way, for a line that is an ordinary PDU and nothing else. False if it is not, or if anything waits.
    bool take_clean_line(std::string_view line, std::size_t number);

    /// Takes a line, or a part of one, that holds no announcement. False if it has no use for it.
    bool take(std::string_view text, std::size_t number);

    /// The next hex is this PDU. `prefix` is what a logger put before the announcement.
    void expect(const pdu_announcement& announced, std::string_view prefix, std::size_t number, novelty seen);

    /// A command or a result. A modem's OK ends the wait for an announced PDU.
    void note_modem_line(bool is_final);

    /// Hands over a finding that was made elsewhere, after those that came before it.
    void pass_on(finding found);

    /// Settles what waits only in case more follows; what is known to lack octets waits on.
    void settle_optional();

    void settle_all();

    void set_handler(scanner::handler on_finding) { on_finding_ = std::move(on_finding); }

    [[nodiscard]] bool found_any() const { return found_any_; }

    /// Whether any command, result or announcement has come.
    [[nodiscard]] bool is_in_session() const { return seen_modem_; }

private:
    /// Twice the octets of an RP-DATA at its longest, which is the longest form that does not give its own length
    /// first.
    static constexpr std::size_t most_wrapped_digits = 512;

    /// A length or a counter may stand before spaced hex, and look like its first octets.
    static constexpr std::size_t most_skipped_groups = 3;

    static constexpr std::size_t smpp_header_digits = 2 * smpp::header::wire_size;

    /// Hex that stands alone or after the word PDU is `stated` to be one, and is a fault if it is not. Other hex is
    /// `incidental`, and is passed over unless it looks like one.
    enum class claim : std::uint8_t { stated, incidental };

    struct piece {
        std::string digits;
        std::size_t line = 0;
        claim standing = claim::incidental;
    };

    /// Digits that may go on in the next line, and what stood before them in their own.
    struct open_hex {
        std::string digits;
        std::size_t line = 0;
        std::string prefix;
    };

    struct awaited_pdu : open_hex {
        pdu_announcement announced;
        bool is_echo = false;  ///< No PDU need follow it.
    };

    struct wrapped_pdu : open_hex {
        std::vector<piece> pieces;  ///< To be settled one by one if they make no PDU together.
        std::size_t width = 0;
    };

    bool take_hex(std::string_view line, std::size_t number, std::optional<claim> known = {});
    std::optional<std::string_view> continue_open(std::string_view line, std::size_t number);
    [[nodiscard]] bool is_one_piece(std::string_view line, std::span<const hex_run> runs, const piece& all) const;
    bool take_run(std::string_view line, const hex_run& run, std::size_t number, std::optional<claim> of_line);
    bool offer(piece next, std::string_view prefix, std::size_t width, bool ends_line);
    [[nodiscard]] claim claim_of_bare(std::string_view line, std::string_view digits) const;
    [[nodiscard]] likeness likeness_of_digits(std::string_view digits) const;
    [[nodiscard]] bool is_pdu(std::string_view digits) const { return likeness_of_digits(digits) == likeness::whole; }

    bool start_awaited(std::string_view line, std::size_t number);
    [[nodiscard]] std::optional<open_hex> first_piece_in(std::string_view line) const;
    std::optional<std::string_view> continue_awaited(std::string_view line);
    void settle_awaited();

    std::optional<std::string_view> continue_wrapped(std::string_view line, std::size_t number);
    [[nodiscard]] bool may_continue_wrapped(std::string_view digits) const;
    bool complete_wrapped(std::string_view digits);
    [[nodiscard]] bool is_readable(std::string_view digits) const;
    void settle_wrapped();

    [[nodiscard]] bool opens_smpp(std::string_view digits, claim standing) const;
    void start_stream(piece next, std::string_view prefix);
    std::optional<std::string_view> continue_stream(std::string_view line, std::size_t number);
    void cut_stream(open_hex& stream, std::size_t number);
    void settle_stream();

    void settle_dump();
    bool settle(const piece& alone);
    bool emit(std::string_view digits, std::size_t number, const reading_hints& announced = {});
    void emit_fault(error fault, std::size_t number);

    scanner::handler on_finding_;
    scan_options options_;
    finding reused_;  ///< Keeps its memory from one clean line to the next.

    std::optional<awaited_pdu> awaited_;
    std::optional<wrapped_pdu> wrapped_;
    open_hex stream_;
    hex_dump dump_;

    std::size_t widest_refused_ = 0;
    bool found_any_ = false;
    bool seen_words_ = false;
    bool seen_modem_ = false;
    bool seen_smpp_ = false;
};

}  // namespace emskit::scanning
