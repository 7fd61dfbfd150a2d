#include "document/to_scene/html_boxes.hpp"

#include <array>
#include <map>
#include <utility>

#include "document/characters.hpp"
#include "document/css.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "scene/font_metrics.hpp"

namespace emskit::document {
namespace {

/// From HTML's default style sheet (HTML, 15.3). Both are in font sizes.
struct tag_defaults {
    double font_size = 1;
    double vertical_margin = 0;
};

tag_defaults defaults_of(std::string_view tag) {
    constexpr auto table = std::to_array<keyword<tag_defaults>>({{"p", {1, 1}},
                                                                 {"ul", {1, 1}},
                                                                 {"ol", {1, 1}},
                                                                 {"pre", {1, 1}},
                                                                 {"h1", {2, 0.67}},
                                                                 {"h2", {1.5, 0.83}},
                                                                 {"h3", {1.17, 1}},
                                                                 {"h4", {1, 1.33}},
                                                                 {"small", {0.83, 0}},
                                                                 {"sub", {0.83, 0}},
                                                                 {"sup", {0.83, 0}}});
    return look_up(table, tag).value_or(tag_defaults{});
}

std::string_view display_of(const element& node) {
    const std::string_view tag = local_name(node);
    if (const auto stated = node.find("display")) return trimmed(*stated);
    if (is_one_of(tag, "head title meta link script template")) return "none";
    if (is_one_of(tag, "table")) return "table";
    if (is_one_of(tag, "tr")) return "table-row";
    if (is_one_of(tag, "td th")) return "table-cell";
    const bool is_block =
        is_one_of(tag, "html body div p ul ol li pre h1 h2 h3 h4 h5 h6 center section blockquote thead tbody");
    return is_block ? "block" : "inline";
}

/// Of `align-items`, `justify-content` or `vertical-align`.
double alignment_share(std::string_view value) {
    if (value.ends_with("center") || value == "middle") return 0.5;
    return value.ends_with("end") || value == "right" || value == "bottom" ? 1 : 0;
}

/// What HTML inherits.
struct html_context {
    graphics_state state;
    double line_height_factor = scene::font_ascent + scene::font_descent;
    std::optional<double> line_height;  ///< A length, which wins over the factor.
    bool wraps = true;
    bool keeps_line_breaks = false;
    std::optional<translucent_color> inline_background;

    [[nodiscard]] html_span span() const {
        html_span made{state.style, line_height.value_or(line_height_factor * state.style.font_size),
                       inline_background};
        made.style.fill = {.current = true};
        made.style.stroke = {};
        return made;
    }
};

/// The declarations that the cascade left in an element's `style`.
class css_properties {
public:
    explicit css_properties(const element& node) {
        for (declaration& each : parse_declarations(node.find("style").value_or(""))) {
            values_[each.property] = std::move(each.value);
        }
    }

    std::string_view operator[](std::string_view name) const {
        const auto found = values_.find(name);
        return found == values_.end() ? std::string_view{} : found->second;
    }

    [[nodiscard]] std::optional<double> size(std::string_view name, const graphics_state& state, axis along) const {
        const auto parsed = parse_length((*this)[name]);
        return parsed ? std::optional(state.resolve(*parsed, along)) : std::nullopt;
    }

    /// `margin` or `padding`: one to four lengths clockwise from the top, and then the properties for single sides.
    [[nodiscard]] box_edges edges(const std::string& name, const graphics_state& state, box_edges given) const {
        std::vector<double> sides;
        for (const std::string_view word : split((*this)[name], white_space)) {
            sides.push_back(state.resolve(parse_length(word).value_or(length{}), axis::x));
        }
        if (!sides.empty()) {
            while (sides.size() < 4) sides.push_back(sides[sides.size() == 3 ? 1 : 0]);
            given = {sides[0], sides[1], sides[2], sides[3]};
        }
        const auto side = [&](const char* suffix, double otherwise) {
            return size(name + suffix, state, axis::x).value_or(otherwise);
        };
        return {side("-top", given.top), side("-right", given.right), side("-bottom", given.bottom),
                side("-left", given.left)};
    }

    [[nodiscard]] std::optional<translucent_color> background() const {
        const auto color = parse_color((*this)["background-color"]);
        return color ? color : parse_color((*this)["background"]);
    }

private:
    std::map<std::string, std::string, std::less<>> values_;
};

/// Whether a line may break on either side of the character, though there is no space.
bool is_ideograph(char32_t code) { return code >= U'\u2E80' && code <= U'\u9FFF'; }

class box_builder {
public:
    explicit box_builder(conversion& job) : job_(job) {}

    void add_children(html_box& parent, const element& node, const html_context& context, const html_context& block) {
        for (const element& child : node.children) {
            if (!job_.read(child)) return;
            if (child.kind == node_kind::text) add_text(parent, child.text, context, block);
            if (child.kind == node_kind::element) add_element(parent, child, context, block);
        }
    }

private:
    /// `block` is the context of `parent`, and `context` that of the inline element around the node, if there is one.
    void add_element(html_box& parent, const element& node, html_context context, const html_context& block) {
        const std::string_view tag = local_name(node), display = display_of(node);
        if (display == "none" || !job_.tracker.spend_elements(1)) return;
        if (is_one_of(tag, "img svg math canvas video iframe object input select textarea hr style")) {
            return job_.left_out("foreignObject", sentence("the HTML element '", tag, "'"));
        }
        const css_properties css(node);
        inherit(context, node, css);
        warn_of_unsupported(css, display);
        if (tag == "br") return add_word(parent, {.is_line_break = true}, context, block);
        if (display == "inline" && parent.layout == box_layout::block) {
            if (const auto color = css.background()) context.inline_background = color;
            return add_children(parent, node, context, block);
        }
        context.inline_background.reset();
        html_box box = box_of(node, css, context.state);
        if (box.width) context.state.viewport.x = *box.width;
        if (box.height) context.state.viewport.y = *box.height;
        if (tag == "li") add_text(box, "\u2022 ", context, context);
        add_children(box, node, context, context);
        parent.children.push_back(std::move(box));
    }

    void inherit(html_context& context, const element& node, const css_properties& css) const {
        constexpr std::array<double, 7> font_element_sizes{10, 13, 16, 18, 24, 32, 48};
        const std::string_view tag = local_name(node);
        style& now = context.state.style;
        if (!node.find("font-size")) now.font_size *= defaults_of(tag).font_size;
        if (const auto size = parse_number(node.find("size").value_or("")); size && tag == "font") {
            const double largest = font_element_sizes.size();
            now.font_size = font_element_sizes[static_cast<std::size_t>(std::clamp(*size, 1.0, largest)) - 1];
        }
        if (is_one_of(tag, "center th")) now.text_align = 0.5;
        if (const auto align = node.find("align")) now.text_align = alignment_share(*align);
        if (is_one_of(tag, "b strong i em u s strike sub sup code pre th h1 h2 h3 h4 h5 h6")) now.styled_text = true;
        apply_properties(context.state, node, job_);
        now.fill_opacity *= alpha_of(node, "opacity");

        if (const auto height = parse_length(css["line-height"])) {
            context.line_height.reset();
            if (height->unit == length_unit::none) context.line_height_factor = height->value;
            if (height->unit != length_unit::none)
                context.line_height = user_units(*height, now.font_size, now.font_size);
        }
        if (const std::string_view mode = tag == "pre" ? "pre" : css["white-space"]; !mode.empty()) {
            context.wraps = !is_one_of(mode, "nowrap pre");
            context.keeps_line_breaks = !is_one_of(mode, "normal nowrap");
        }
    }

    void warn_of_unsupported(const css_properties& css, std::string_view display) const {
        const bool is_placed = is_one_of(css["position"], "absolute fixed") || is_one_of(css["float"], "left right");
        if (is_placed || is_one_of(display, "grid inline-grid table-row")) {
            job_.approximated("foreignObject", "tables, grids, floats and positioned HTML were laid out roughly");
        }
        const std::string_view border = css["border"];
        if (!border.empty() && !border.starts_with("0") && border.find("none") == std::string_view::npos) {
            job_.left_out("foreignObject", "the border of an HTML element");
        }
    }

    static html_box box_of(const element& node, const css_properties& css, const graphics_state& state) {
        constexpr double list_indent = 26;  // to the bullet, which is set as a part of the item
        const std::string_view tag = local_name(node), display = display_of(node);
        const double gap = defaults_of(tag).vertical_margin * state.style.font_size;
        html_box box{.shrinks_to_fit = display.starts_with("inline") || is_one_of(display, "table table-cell"),
                     .is_inline = display.starts_with("inline"),
                     .margin = css.edges("margin", state, {.top = gap, .bottom = gap}),
                     .padding = css.edges("padding", state, {.left = is_one_of(tag, "ul ol") ? list_indent : 0}),
                     .width = css.size("width", state, axis::x),
                     .max_width = css.size("max-width", state, axis::x),
                     .height = css.size("height", state, axis::y),
                     .background = css.background(),
                     .text_align = state.style.text_align};
        if (css["box-sizing"] == "border-box") {
            if (box.width) *box.width -= box.padding.left + box.padding.right;
            if (box.height) *box.height -= box.padding.top + box.padding.bottom;
        }
        if (display == "table-cell") box.content_align.y = alignment_share(css["vertical-align"]);
        if (display.ends_with("flex") || display == "table-row") {
            const bool is_column = css["flex-direction"].starts_with("column");
            box.layout = is_column ? box_layout::flex_column : box_layout::flex_row;
            box.content_align = {alignment_share(css["justify-content"]), alignment_share(css["align-items"])};
            if (is_column) std::swap(box.content_align.x, box.content_align.y);
        }
        return box;
    }

    /// Splits text into words, and collapses its white space (CSS Text 3, 4.1).
    void add_text(html_box& parent, std::string_view text, const html_context& context, const html_context& block) {
        html_word word;
        const auto end_word = [&] {
            if (!word.text.empty()) add_word(parent, std::exchange(word, {}), context, block);
        };
        while (!text.empty() && job_.tracker.spend_points(1)) {
            const bool space = is_space(text.front());
            const char32_t code = take_character(text);
            if (space || is_ideograph(code)) {
                end_word();
                may_wrap_ = context.wraps;
            }
            if (code == U'\n' && context.keeps_line_breaks) {
                add_word(parent, {.is_line_break = true}, context, block);
            } else if (space) {
                after_space_ = true;
            } else {
                append_character(word.text, code == U'\u00A0' ? U' ' : code);
            }
            if (code == U'-' || is_ideograph(code)) {
                end_word();
                may_wrap_ = context.wraps;
            }
        }
        end_word();
    }

    /// Words go in an anonymous box, so that they can have blocks as siblings.
    void add_word(html_box& parent, html_word word, const html_context& context, const html_context& block) {
        if (!job_.tracker.spend_elements(1)) return;
        if (parent.children.empty() || parent.children.back().words.empty()) {
            parent.children.push_back({.text_align = parent.text_align, .spans = {block.span()}});
        }
        html_box& lines = parent.children.back();
        html_span span = context.span();
        const html_span& last = lines.spans.back();
        if (!have_same_lettering(span.style, last.style) || span.line_height != last.line_height ||
            span.background != last.background) {
            lines.spans.push_back(std::move(span));
        }
        if (context.state.style.styled_text) lines.spans.back().style.styled_text = true;
        word.span = lines.spans.size() - 1;
        word.space_before = std::exchange(after_space_, false);
        word.may_wrap_before = std::exchange(may_wrap_, false);
        lines.words.push_back(std::move(word));
    }

    conversion& job_;
    bool after_space_ = false;
    bool may_wrap_ = false;
};

}  // namespace

html_box build_html_boxes(const element& foreign_object, scene::point size, const graphics_state& state,
                          conversion& job) {
    html_context context{.state = state};
    context.state.viewport = size;
    context.state.style.fill_opacity = 1;
    html_box root{.width = size.x, .height = size.y, .text_align = state.style.text_align};
    box_builder(job).add_children(root, foreign_object, context, context);
    return root;
}

}  // namespace emskit::document
