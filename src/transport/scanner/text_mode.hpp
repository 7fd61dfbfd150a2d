// A message as a modem prints it in text mode (TS 27.005 3.4): a header line, and a body whose end is not marked.
#pragma once

#include <string>
#include <vector>

#include <emskit/transport/scanner.hpp>

#include "transport/scanner/announcement.hpp"

namespace emskit::scanning {

/// What AT+CSCS has been set to, as far as it changes how a body is read.
enum class terminal_charset : std::uint8_t { unknown, ucs2, hex, plain };

terminal_charset charset_named(std::string_view name);

/// What a header says. All but the first are there only after AT+CSDH=1, or from some vendors.
struct text_header {
    tpdu envelope;
    std::string scope;
    bool has_user_data_header = false;
    std::optional<data_coding> dcs;
    std::optional<std::size_t> length;  ///< In characters, or in octets if the body is in hex.
    std::optional<ie::concatenation> concatenation;
    terminal_charset charset = terminal_charset::unknown;
};

/// Gathers the lines of a body, and makes the finding.
class text_message {
public:
    text_message(const announcement& header, std::size_t line, terminal_charset charset, std::size_t max_size);

    /// A status report has none, and is whole at once.
    [[nodiscard]] bool wants_body() const;
    [[nodiscard]] bool has_body() const { return has_words_; }

    /// Whether an OK has come that is probably the end of the answer, and not a line of the body.
    [[nodiscard]] bool may_have_ended() const { return final_result_at_.has_value(); }

    enum class verdict : std::uint8_t {
        taken,
        taken_as_last,  ///< The message is whole.
        not_taken,      ///< The message was whole before this line.
    };

    verdict add_line(std::string_view line);

    /// Another announcement has come. If it goes on with the same listing, an OK before it was part of the body.
    void note_next(const announcement& next);

    /// Nothing for a command to send that was given no text.
    std::optional<finding> finish();

private:
    verdict add_typed_line(std::string_view line);
    verdict add_final_result(std::string_view line);
    [[nodiscard]] bool has_stated_length(std::string_view next_line) const;
    void append(std::string_view line);

    finding found_;
    text_header header_;
    announcement_kind kind_;
    std::optional<unsigned> index_;
    std::size_t max_size_;

    std::string body_;  ///< Each line with an LF after it.
    std::size_t lines_ = 0;
    std::size_t characters_ = 0;
    bool has_words_ = false;
    bool all_hex_ = true;
    bool after_blank_ = false;
    bool is_confirmed_ = false;  ///< That lines after a command to send were typed to a modem.

    std::optional<std::size_t> final_result_at_;
};

}  // namespace emskit::scanning
