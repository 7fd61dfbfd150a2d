// The scanner is a pipeline: `line_splitter` makes lines of the bytes, `line_reader` follows a modem's announcements,
// `collector` gathers the hex of each PDU, and the table in forms.cpp reads it.
#include <algorithm>
#include <array>

#include <emskit/text/lines.hpp>
#include <emskit/transport/scanner.hpp>

#include "core/sentence.hpp"
#include "transport/scanner/foreign.hpp"
#include "transport/scanner/line_reader.hpp"

namespace emskit {
namespace {

constexpr std::array input_format_names{"pdu", "tpdu", "smpp", "rp", "sim", "udh", "text"};

}  // namespace

class scanner::implementation {
public:
    implementation(handler on_finding, const scan_options& options)
        : on_finding_(std::move(on_finding)),
          options_(options),
          reader_([this](finding& found) { on_finding_(found); }, options),
          lines_(options.max_line, [this](std::string_view line, std::size_t number, bool too_long) {
              if (!too_long) return static_cast<void>(reader_.read(line, number));
              reader_.refuse(
                  {errc::limit_exceeded, "max_line", sentence("the line has more than ", options_.max_line, " bytes")},
                  number);
          }) {}

    void read(std::string_view piece) {
        if (is_binary_file_) return;
        if (opening_.size() < kept_size) opening_ += piece.substr(0, kept_size - opening_.size());
        if (signature_checked_) return lines_.add(piece);
        const std::string_view opening = piece.substr(0, signature_size - held_.size());
        held_ += opening;
        if (held_.size() < signature_size) return;
        check_signature();
        if (!is_binary_file_) lines_.add(piece.substr(opening.size()));
    }

    void idle() {
        if (!held_.empty()) check_signature();
        reader_.idle();
    }

    /// Gives an implementation for the next input.
    std::unique_ptr<implementation> finish() {
        check_signature();
        lines_.finish();
        reader_.finish();
        if (!reader_.found_any()) {
            if (auto named = scanning::name_fruitless_file(opening_)) reader_.refuse(std::move(*named), 1);
        }
        return std::make_unique<implementation>(std::move(on_finding_), options_);
    }

private:
    static constexpr std::size_t signature_size = 12;
    static constexpr std::size_t kept_size = 1024;

    void check_signature() {
        if (std::exchange(signature_checked_, true)) return;
        if (auto named = scanning::name_binary_file(held_)) {
            is_binary_file_ = true;
            reader_.refuse(std::move(*named), 1);
        } else {
            lines_.add(held_);
        }
        held_ = std::string();
    }

    handler on_finding_;
    scan_options options_;
    scanning::line_reader reader_;
    line_splitter lines_;
    std::string opening_;
    std::string held_;  ///< Until there is enough to tell a capture file or a picture.
    bool signature_checked_ = false;
    bool is_binary_file_ = false;
};

scanner::scanner(handler on_finding, const scan_options& options)
    : implementation_(std::make_unique<implementation>(std::move(on_finding), options)) {}
scanner::scanner(scanner&& other) noexcept = default;
scanner& scanner::operator=(scanner&& other) noexcept = default;
scanner::~scanner() = default;

void scanner::read(std::string_view piece) { implementation_->read(piece); }
void scanner::idle() { implementation_->idle(); }
void scanner::finish() { implementation_ = implementation_->finish(); }

std::vector<finding> scan(std::string_view text, const scan_options& options) {
    std::vector<finding> all;
    scanner reader([&](finding& found) { all.push_back(std::move(found)); }, options);
    reader.read(text);
    reader.finish();
    return all;
}

const char* to_string(input_format format) noexcept {
    return input_format_names[static_cast<std::size_t>(format) % input_format_names.size()];
}

result<input_format> parse_input_format(std::string_view name) {
    std::string known;
    for (std::size_t index = 0; index < input_format_names.size(); ++index) {
        if (name == input_format_names[index]) return static_cast<input_format>(index);
        known += sentence(index == 0 ? "" : ", ", input_format_names[index]);
    }
    return error{errc::invalid_argument, "format", sentence("'", name, "' is none of ", known)};
}

}  // namespace emskit
