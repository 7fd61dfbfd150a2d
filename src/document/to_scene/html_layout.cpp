// CSS layout for labels: blocks stack (CSS 2.1, 10), words fill lines greedily, and flex boxes align their items in one
// row or column. Widths pass down the tree, and heights come back up.
//
// It departs from CSS in one way. A line that is too long for its box overflows according to its alignment, and not
// always to the right. Diagram tools size a box to their own font, and ours may be wider.
#include "document/to_scene/html_layout.hpp"

#include <limits>
#include <span>

#include "scene/font_metrics.hpp"

namespace emskit::document {
namespace {

using scene::point;

struct line_box {
    std::span<const html_word> words;  ///< With the break that ends it, if there is one.
    double width = 0;
};

/// With the space before it, which is dropped at the start of a line.
double word_width(const html_box& box, const html_word& word, bool starts_line) {
    const double space = word.space_before && !starts_line && !word.is_line_break ? scene::advance_width(U' ') : 0;
    return (space + scene::text_width(word.text)) * box.spans[word.span].style.font_size;
}

std::vector<line_box> break_lines(const html_box& box, double available) {
    constexpr double rounding = 1.01;  // so that text which was measured to fit does fit
    std::vector<line_box> lines;
    std::span<const html_word> rest = box.words;
    while (!rest.empty()) {
        line_box line, at_last_chance;
        for (std::size_t count = 0; count < rest.size(); ++count) {
            const html_word& word = rest[count];
            if (word.may_wrap_before && !word.is_line_break) at_last_chance = line;
            line = {rest.first(count + 1), line.width + word_width(box, word, count == 0)};
            if (line.width > available * rounding && !at_last_chance.words.empty()) {
                line = at_last_chance;
                break;
            }
            if (word.is_line_break) break;
        }
        lines.push_back(line);
        rest = rest.subspan(line.words.size());
    }
    return lines;
}

double horizontal_edges(const html_box& box) {
    return box.margin.left + box.padding.left + box.padding.right + box.margin.right;
}

enum class intrinsic_size { min_content, max_content };

/// The width of the content if its lines wrap wherever they can, or nowhere.
double intrinsic_width(const html_box& box, intrinsic_size kind) {
    if (box.width) return *box.width;
    double widest = 0;
    const double available = kind == intrinsic_size::min_content ? 0 : std::numeric_limits<double>::infinity();
    for (const line_box& line : break_lines(box, available)) {
        widest = std::max(widest, line.width);
    }
    for (const html_box& child : box.children) {
        const double outer = intrinsic_width(child, kind) + horizontal_edges(child);
        widest = box.layout == box_layout::flex_row ? widest + outer : std::max(widest, outer);
    }
    return std::min(widest, box.max_width.value_or(widest));
}

/// The width of the content, given the room for the whole box.
double content_width(const html_box& box, double available, bool shrinks) {
    double width = available - horizontal_edges(box);
    if (shrinks) width = std::min(width, intrinsic_width(box, intrinsic_size::max_content));
    width = box.width.value_or(width);
    return std::max(0.0, std::min(width, box.max_width.value_or(width)));
}

scene::rectangle upright_rectangle(point corner, point size) { return {corner + size / 2, size.x, size.y}; }

class html_placer {
public:
    /// `corner` is outside the left margin and inside the top one. Returns the height, without margins.
    double place(const html_box& box, point corner, double width) {
        corner.x += box.margin.left;
        const std::size_t background = label_.backgrounds.size();
        if (box.background) label_.backgrounds.push_back({{}, *box.background});

        const point inside = corner + point{box.padding.left, box.padding.top};
        const bookmark content = progress();
        double used = 0;
        if (!box.words.empty()) {
            used = place_lines(box, inside, width);
        } else {
            used = box.layout == box_layout::flex_row ? place_row(box, inside, width) : place_stack(box, inside, width);
        }
        const double height = box.height.value_or(used);
        shift_down(content, progress(), (height - used) * box.content_align.y);

        const point size{box.padding.left + width + box.padding.right, box.padding.top + height + box.padding.bottom};
        if (box.background) label_.backgrounds[background].area = upright_rectangle(corner, size);
        return size.y;
    }

    html_label finish() { return std::move(label_); }

private:
    /// How much of the label has been placed.
    struct bookmark {
        std::size_t backgrounds = 0;
        std::size_t runs = 0;
    };

    [[nodiscard]] bookmark progress() const { return {label_.backgrounds.size(), label_.runs.size()}; }

    void shift_down(bookmark from, bookmark to, double distance) {
        for (std::size_t i = from.backgrounds; i < to.backgrounds; ++i) label_.backgrounds[i].area.center.y += distance;
        for (std::size_t i = from.runs; i < to.runs; ++i) label_.runs[i].text.origin.y += distance;
    }

    double place_stack(const html_box& box, point corner, double width) {
        double height = 0, margin = 0;
        for (const html_box& child : box.children) {
            const bool shrinks = child.shrinks_to_fit || box.content_align.x > 0;
            const double child_width = content_width(child, width, shrinks);
            const double align = child.is_inline ? box.text_align : box.content_align.x;
            height += std::max(margin, child.margin.top);  // adjoining margins collapse
            height += place(child, corner + point{(width - child_width - horizontal_edges(child)) * align, height},
                            child_width);
            margin = child.margin.bottom;
        }
        return height + margin;
    }

    double place_row(const html_box& box, point corner, double width) {
        std::vector<double> widths;
        double total = 0;
        for (const html_box& child : box.children) {
            widths.push_back(
                std::max(content_width(child, width, true), intrinsic_width(child, intrinsic_size::min_content)));
            total += widths.back() + horizontal_edges(child);
        }
        corner.x += (width - total) * box.content_align.x;
        std::vector<bookmark> starts{progress()};
        std::vector<double> heights;
        for (std::size_t i = 0; i < widths.size(); ++i) {
            const html_box& child = box.children[i];
            heights.push_back(child.margin.top + place(child, corner + point{0, child.margin.top}, widths[i]) +
                              child.margin.bottom);
            starts.push_back(progress());
            corner.x += widths[i] + horizontal_edges(child);
        }
        const double tallest = heights.empty() ? 0 : std::ranges::max(heights);
        for (std::size_t i = 0; i < heights.size(); ++i) {
            shift_down(starts[i], starts[i + 1], (tallest - heights[i]) * box.content_align.y);
        }
        return tallest;
    }

    double place_lines(const html_box& box, point corner, double width) {
        double height = 0;
        for (const line_box& line : break_lines(box, width)) {
            // Each span has its font in the middle of its line height (CSS 2.1, 10.8).
            double above = 0, below = 0;
            const auto include = [&](const html_span& span) {
                const double to_middle = (scene::font_ascent - scene::font_descent) / 2 * span.style.font_size;
                above = std::max(above, span.line_height / 2 + to_middle);
                below = std::max(below, span.line_height / 2 - to_middle);
            };
            include(box.spans.front());
            for (const html_word& word : line.words) include(box.spans[word.span]);
            place_words(box, line, corner + point{(width - line.width) * box.text_align, height + above});
            height += above + below;
        }
        return height;
    }

    /// Makes a run of the words of each span. `pen` is on the baseline.
    void place_words(const html_box& box, const line_box& line, point pen) {
        const std::size_t first_run = label_.runs.size();
        for (std::size_t index = 0; index < line.words.size();) {
            const std::size_t span = line.words[index].span;
            std::string content;
            for (; index < line.words.size() && line.words[index].span == span; ++index) {
                const html_word& word = line.words[index];
                if (word.space_before && index > 0 && !word.is_line_break) content += ' ';
                content += word.text;
            }
            pen.x += place_run(content, box.spans[span], pen);
        }
        // A line of one run takes an anchor, so that it stays aligned in any font.
        if (label_.runs.size() != first_run + 1 || box.text_align == 0) return;
        scene::text& only = label_.runs.back().text;
        only.anchor = box.text_align < 1 ? scene::text_anchor::middle : scene::text_anchor::end;
        only.origin.x += scene::text_width(only.content) * only.size * box.text_align;
    }

    /// Returns the width.
    double place_run(std::string_view content, const html_span& span, point pen) {
        const double size = span.style.font_size, width = scene::text_width(content) * size;
        if (span.background && span.style.visible) {
            const point extent{width, (scene::font_ascent + scene::font_descent) * size};
            label_.backgrounds.push_back(
                {upright_rectangle(pen - point{0, scene::font_ascent * size}, extent), *span.background});
        }
        if (const std::string_view words = trimmed(content); !words.empty() && size > 0) {
            pen.x += scene::text_width(content.substr(0, content.find_first_not_of(' '))) * size;
            label_.runs.push_back({{std::string(words), pen, size}, span.style});
        }
        return width;
    }

    html_label label_;
};

}  // namespace

html_label lay_out_html(const html_box& root, point corner) {
    html_placer placer;
    placer.place(root, corner, root.width.value_or(0));
    return placer.finish();
}

}  // namespace emskit::document
