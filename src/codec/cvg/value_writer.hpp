#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "codec/cvg/animated_attribute.hpp"
#include "codec/cvg/element_scale.hpp"
#include "codec/cvg/path_rounding.hpp"

namespace emskit::cvg {

/// How a document is to be written.
struct writing_plan {
    resolutions steps;

    /// How far rounding may move anything, as a share of the picture's side. A value that it would move further is
    /// sent as text where that is possible. With a tolerance, the writer is also free to respell values.
    std::optional<double> tolerance;

    path_freedom paths = path_freedom::as_written;
};

/// What one pass of the writer found, from which the encoder chooses the next resolutions to try.
struct rounding_report {
    double deviation = 0;            ///< The furthest that spatial rounding moved anything.
    bool fell_back_to_text = false;  ///< Whether a finer space would have saved sending a value as text.
    integer scale_factor = 0;        ///< The greatest common divisor of the numbers of this kind.
    integer angle_factor = 0;
    integer time_factor = 0;
    int color_error_at_1_bit = 0;  ///< The most that a colour channel would change.
    int color_error_at_4_bits = 0;
};

enum class need {
    optional,  ///< May be refused for want of precision.
    required,
    global,  ///< Cannot even travel as markup, so is coded however long it comes out.
};

/// The number in an SVG id that has the form `i12`.
std::optional<integer> id_number(std::string_view id);

/// Turns the text of SVG attributes into coded values.
class value_writer {
public:
    explicit value_writer(const writing_plan& plan) : plan_(plan) {}

    /// The bits of a field, from one text for each of its attributes; nothing if its coding cannot hold them.
    std::optional<number_writer> code(const field& wanted, std::span<const std::string_view> texts,
                                      const element_scale& on_screen, need necessity);

    std::optional<number_writer> code(const field& wanted, std::string_view text, const element_scale& on_screen,
                                      need necessity) {
        return code(wanted, std::span(&text, 1), on_screen, necessity);
    }

    /// The `values` of an animation, as a path.
    std::optional<number_writer> code_list(const field& animated, std::string_view list,
                                           const element_scale& on_screen);

    [[nodiscard]] const rounding_report& found() const noexcept { return found_; }

private:
    /// The value that is being coded.
    struct attempt {
        element_scale on_screen;
        need necessity = need::optional;
        number_writer out;
        bool in_range = true;
        double rounding_error = 0;
        double space_error = 0;
    };

    std::optional<number_writer> finish(bool parsed);
    bool put(const field& wanted, std::span<const std::string_view> texts);
    bool put_single(const field& wanted, std::optional<double> value, number_form form);
    bool put_keyword(const field& wanted, std::string_view text);
    bool put_color(std::string_view text, bool none_allowed);
    bool put_lengths(const field& wanted, std::span<const std::string_view> texts);
    bool put_coordinates(const field& wanted, std::span<const std::string_view> texts);
    bool put_numbers(const field& wanted, std::string_view text);
    bool put_dashes(const field& wanted, std::string_view text);
    bool put_path(std::string_view text);
    bool put_transform(std::string_view text);
    bool put_transform_item(const document::transform_item& item);
    bool put_id(std::string_view text);
    bool put_repeat_count(std::string_view text);
    void put_image(std::string_view link);

    integer round(double value, quantity measured, double weight, double relative_weight = 0);
    integer round_for(const field& wanted, double value);
    integer round_argument(const document::transform_item& item, std::size_t index);
    std::vector<integer> round_all(const field& wanted, std::span<const double> values);
    void note_rounding_error(double rounding_error, quantity measured);
    void note_factor(integer count, quantity measured);
    [[nodiscard]] double largest_count() const;

    writing_plan plan_;
    rounding_report found_;
    attempt now_;
};

/// Whether a property has a code, and its value a coding.
bool is_coded_property(const document::attribute& property);

}  // namespace emskit::cvg
