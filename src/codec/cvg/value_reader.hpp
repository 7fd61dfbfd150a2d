#pragma once

#include <string>
#include <vector>

#include <emskit/document/element.hpp>

#include "codec/cvg/path_coding.hpp"
#include "codec/cvg/styles.hpp"
#include "codec/cvg/tables.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::cvg {

/// The SVG id of an ID number.
std::string id_name(integer number);

/// Turns coded values into the text of SVG attributes. Faults go to the number reader.
class value_reader {
public:
    value_reader(number_reader& in, const resolutions& steps, scene::limit_tracker& tracker, warning_sink warnings)
        : in_(in), steps_(steps), tracker_(tracker), warnings_(warnings) {}

    /// The attributes that a field stands for; none if its value says "unset".
    attribute_list read(const field& wanted);

    /// The same as one value, its parts joined by spaces.
    std::optional<std::string> read_joined(const field& wanted);

    /// Properties up to the end of a style, or up to the next definition if that is allowed. The end is left unread.
    attribute_list read_properties(bool in_definitions);

    /// The `values` of an animation; nothing if what is animated cannot be listed so.
    std::optional<std::string> read_list(const field& animated);

    /// Passes a failure of the limits on to the reader.
    bool within(bool allowed);

private:
    std::optional<std::string> read_one(const field& wanted);
    document::length_unit read_unit();
    std::string read_keyword(std::string_view keywords);
    std::string read_color();
    std::string read_numbers(codebook book, integer count, quantity measured);
    std::string read_time();
    document::transform_item read_transform_item(document::transform_kind kind);
    std::string read_transform();
    std::string read_path_data();
    std::optional<std::string> read_image();
    std::string read_repeat_count();
    coded_path read_steps();

    number_reader& in_;
    resolutions steps_;
    scene::limit_tracker& tracker_;
    warning_sink warnings_;
};

}  // namespace emskit::cvg
