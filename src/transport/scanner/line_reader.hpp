// Sorts each line of the input: announcements, the bodies of text mode, and whatever else may hold hex.
#pragma once

#include <deque>
#include <string>

#include "transport/scanner/collector.hpp"
#include "transport/scanner/text_mode.hpp"

namespace emskit::scanning {

class line_reader {
public:
    line_reader(scanner::handler on_finding, const scan_options& options) : hex_(std::move(on_finding), options) {}

    /// Takes a line with no line end. False if it is neither a modem's, nor a comment, nor part of any finding.
    bool read(std::string_view line, std::size_t number);

    void refuse(error fault, std::size_t number);
    void idle();
    void finish();

    void set_handler(scanner::handler on_finding) { hex_.set_handler(std::move(on_finding)); }

    [[nodiscard]] bool found_any() const { return hex_.found_any(); }
    [[nodiscard]] bool is_in_session() const { return hex_.is_in_session(); }

private:
    /// How the header of a text-mode message was logged, and so how the lines of its body will be.
    struct log_style {
        std::string prefix;
        char quote = 0;
        bool quote_is_open = false;
        bool spells_line_ends = false;
    };

    /// A line of the input still has a logger's marks, whereas one that was cut out of it is as the modem printed it.
    enum class line_kind : std::uint8_t { logged, unwrapped };

    void scan(std::string_view line, line_kind kind);
    void scan_plain(std::string_view text);
    bool take_bytes_literal(std::string_view line);
    bool take_decimal_list(std::string_view line);
    void start_text(const announcement& header);
    std::string_view unwrap(std::string_view text, bool follows_header);
    std::string_view take_after_header(std::string_view before, std::string_view after, line_kind kind);
    [[nodiscard]] std::optional<std::size_t> start_of_body_in(std::string_view line) const;
    void take_logged_body(std::string_view line);
    void take_body(std::string_view line, line_kind kind);
    void take_inline_body(std::string_view text);
    void finish_text();

    novelty remember(std::string_view announced, std::string_view prefix);
    [[nodiscard]] bool repeats_bodiless_header(std::string_view line, const announcement& next) const;

    struct seen_announcement {
        std::size_t hash = 0;
        std::string prefix;
    };

    collector hex_;
    std::optional<text_message> text_;
    log_style style_;
    terminal_charset charset_ = terminal_charset::unknown;
    std::deque<seen_announcement> recent_;
    std::size_t number_ = 0;
    bool used_ = false;
};

}  // namespace emskit::scanning
