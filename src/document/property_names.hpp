// SVG's words for the enumerations of a scene.
#pragma once

#include <array>

#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

#include "document/keywords.hpp"

namespace emskit::document {

inline constexpr auto fill_rules = std::to_array<keyword<scene::fill_rule>>(
    {{"nonzero", scene::fill_rule::nonzero}, {"evenodd", scene::fill_rule::even_odd}});

inline constexpr auto line_caps = std::to_array<keyword<scene::line_cap>>(
    {{"butt", scene::line_cap::butt}, {"round", scene::line_cap::round}, {"square", scene::line_cap::square}});

inline constexpr auto line_joins = std::to_array<keyword<scene::line_join>>(
    {{"miter", scene::line_join::miter}, {"round", scene::line_join::round}, {"bevel", scene::line_join::bevel}});

inline constexpr auto text_anchors = std::to_array<keyword<scene::text_anchor>>(
    {{"start", scene::text_anchor::start}, {"middle", scene::text_anchor::middle}, {"end", scene::text_anchor::end}});

}  // namespace emskit::document
