// Path data in whole steps, to and from bits (section 1.4.5.15 of the proposal).
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "codec/cvg/numbers.hpp"
#include "document/path_data.hpp"

namespace emskit::cvg {

/// One SVG command; a run of linetos is several of these.
struct path_step {
    char letter = 'M';
    std::array<integer, document::path_command::max_arguments> arguments{};
};
using coded_path = std::vector<path_step>;

/// The arguments of an arc.
enum arc_argument : std::size_t { arc_radius_x, arc_radius_y, arc_angle, arc_large, arc_sweep, arc_end };

constexpr bool is_relative(char letter) { return letter >= 'a'; }
constexpr char absolute_letter(char letter) {
    return is_relative(letter) ? static_cast<char>(letter - 'a' + 'A') : letter;
}
constexpr char relative_letter(char letter) { return static_cast<char>(absolute_letter(letter) - 'A' + 'a'); }

constexpr bool is_arc_flag(char letter, std::size_t index) {
    return absolute_letter(letter) == 'A' && (index == arc_large || index == arc_sweep);
}

constexpr bool is_arc_angle(char letter, std::size_t index) {
    return absolute_letter(letter) == 'A' && index == arc_angle;
}

constexpr number_form form_of(char letter) {
    return is_relative(letter) ? number_form::relative : number_form::absolute;
}

/// Which coordinate an argument is: 0 for x, 1 for y, and nothing for an arc's radii, angle and flags.
constexpr std::optional<std::size_t> axis_of(char letter, std::size_t index) {
    if (absolute_letter(letter) == 'V') return 1;
    if (absolute_letter(letter) != 'A') return index % 2;
    if (index < arc_end) return {};
    return index - arc_end;
}

/// Follows the current point through a path's commands.
template <class Number>
class path_cursor {
public:
    using position = std::array<Number, 2>;

    [[nodiscard]] const position& at() const noexcept { return at_; }

    /// Passes a command, and gives it in upper case with absolute coordinates.
    template <class Command>
    Command pass(Command command) {
        const position from = is_relative(command.letter) ? at_ : position{};
        command.letter = absolute_letter(command.letter);
        for (std::size_t i = 0; i < document::argument_count(command.letter); ++i) {
            if (const auto axis = axis_of(command.letter, i)) at_[*axis] = command.arguments[i] += from[*axis];
        }
        if (command.letter == 'M') start_ = at_;
        if (command.letter == 'Z') at_ = start_;
        return command;
    }

private:
    position at_{};
    position start_{};
};

/// `allow` is told of each command's points before they are stored, and may end the reading.
coded_path read_path(number_reader& in, const std::function<bool(std::size_t)>& allow);

/// The codebook that a path's absolute or relative arguments take.
codebook path_codebook(const coded_path& path, number_form form);

enum class lineto_runs { joined, apart };

void write_path(number_writer& out, const coded_path& path, lineto_runs runs = lineto_runs::joined);

}  // namespace emskit::cvg
