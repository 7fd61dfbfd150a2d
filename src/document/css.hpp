// The CSS that drawings use: `style` attributes, style sheets and the cascade. Nothing here fails: as in CSS, what
// cannot be read is skipped.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/core/result.hpp>
#include <emskit/document/element.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::document {

struct declaration {
    std::string property;  ///< In lower case, unless it is a custom property.
    std::string value;     ///< Trimmed, and without comments or `!important`.
    bool important = false;
    friend bool operator==(const declaration&, const declaration&) = default;
};

/// The text of a `style` attribute, or of a rule's block.
std::vector<declaration> parse_declarations(std::string_view text);

std::string format_declarations(std::span<const declaration> declarations);

/// A rule or an at-rule, without comments.
struct css_statement {
    std::string keyword;  ///< Such as `@media`, in lower case; empty for a rule.
    std::string prelude;  ///< What comes before the block: for a rule, its selectors.
    std::string block;
};

/// The statements of a style sheet, or of an at-rule's block.
std::vector<css_statement> split_statements(std::string_view text);

/// At-rules inside each other are followed this far, since each level is read again.
inline constexpr std::size_t deepest_at_rule = 4;

struct style_rule {
    std::vector<std::string> selectors;  ///< As written, split at the commas.
    std::vector<declaration> declarations;
    friend bool operator==(const style_rule&, const style_rule&) = default;
};

struct style_sheet {
    std::vector<style_rule> rules;
    std::vector<std::string> skipped;  ///< The names of the at-rules that were left out, such as `@import`.
};

/// The text of a `style` element. Rules under a plain `@media screen` or `all` count.
style_sheet parse_style_sheet(std::string_view text);

/// Whether a property can also be written as an attribute (SVG 1.1, appendix N).
bool is_presentation_attribute(std::string_view name) noexcept;

/// Runs the cascade and removes the `style` elements. Afterwards each element's own properties are plain attributes,
/// `class` is gone, and `style` holds only what has no attribute. Inheritance is left to the reader, and the picture
/// is unchanged. Warns of selectors and at-rules that it cannot apply; fails past a limit.
result<void> apply_styles(element& root, const scene::limits& limits = {}, warning_sink warnings = {});

/// Whether its brackets and quotes pair up. Text in which they do not changes the meaning of what is written after it.
bool is_balanced(std::string_view text);

}  // namespace emskit::document
