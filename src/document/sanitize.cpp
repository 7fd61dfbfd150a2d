#include <emskit/document/sanitize.hpp>

#include "core/sentence.hpp"
#include "document/characters.hpp"
#include "document/css.hpp"
#include "document/excerpt.hpp"
#include "document/keywords.hpp"
#include "document/markup.hpp"
#include "document/scanner.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

constexpr std::string_view safe_elements =
    "svg g defs symbol use switch a title desc metadata style view path rect circle ellipse line polyline polygon "
    "text tspan textPath tref image marker clipPath mask pattern linearGradient radialGradient stop animate set "
    "animateMotion animateColor animateTransform mpath font font-face glyph missing-glyph hkern vkern filter feBlend "
    "feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap "
    "feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode "
    "feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence";

/// Never read as CSS or as an address, so any value is safe.
constexpr std::string_view inert_attributes =
    "id class d points lang xml:lang xml:space version baseProfile role aria-label aria-hidden requiredFeatures "
    "requiredExtensions systemLanguage externalResourcesRequired zoomAndPan begin end unicode glyph-name "
    "unicode-range u1 u2 g1 g2 result in in2";

constexpr std::string_view drawing_attributes =
    "x y x1 y1 x2 y2 cx cy r rx ry fx fy fr dx dy width height viewBox preserveAspectRatio transform transform-origin "
    "paint-order vector-effect pathLength rotate textLength lengthAdjust startOffset method spacing offset "
    "gradientUnits gradientTransform spreadMethod patternUnits patternContentUnits patternTransform clipPathUnits "
    "maskUnits maskContentUnits mask-type markerUnits markerWidth markerHeight refX refY orient type media "
    "attributeName attributeType dur min max restart repeatCount repeatDur calcMode values keyTimes keySplines "
    "keyPoints from to by additive accumulate path origin horiz-adv-x horiz-origin-x horiz-origin-y vert-adv-y "
    "vert-origin-x vert-origin-y units-per-em ascent descent alphabetic cap-height x-height widths bbox k arabic-form "
    "filterUnits primitiveUnits stdDeviation mode operator k1 k2 k3 k4 order kernelMatrix kernelUnitLength divisor "
    "bias targetX targetY edgeMode preserveAlpha surfaceScale diffuseConstant specularConstant specularExponent scale "
    "xChannelSelector yChannelSelector azimuth elevation z pointsAtX pointsAtY pointsAtZ limitingConeAngle radius "
    "baseFrequency numOctaves seed stitchTiles tableValues slope intercept amplitude exponent";

constexpr std::string_view safe_functions =
    "rgb rgba hsl hsla hwb color icc-color var calc matrix translate translatex translatey scale scalex scaley rotate "
    "skewx skewy rect blur drop-shadow not nth-child nth-of-type is where has and or cubic-bezier steps linear lab lch "
    "oklab oklch light-dark color-mix min max clamp skew translate3d scale3d rotatex rotatey rotatez path circle "
    "ellipse inset polygon brightness contrast grayscale hue-rotate invert saturate sepia";

/// Whether CSS can neither fetch nor run anything. Strings get no special treatment, and escapes are refused, so the
/// answer does not depend on how a browser splits the text.
bool is_safe_css(std::string_view text) {
    if (text.find_first_of("\\@<{}") != std::string_view::npos) return false;
    for (scanner in(text); !in.done();) {
        const std::string_view name = in.take_while(is_name_part);
        in.skip_space();
        if (!in.accept("(")) {
            if (!is_name_part(in.peek())) in.take(1);
        } else if (const std::string function = lower_case(name); function == "url") {
            in.skip_space();
            if (!in.accept("#") && !in.accept("\"#") && !in.accept("'#")) return false;
        } else if (!function.empty() && !is_one_of(function, safe_functions)) {
            return false;
        }
    }
    return true;
}

bool is_safe_link(std::string_view owner, std::string_view link) {
    if (link.starts_with('#')) return true;
    return is_one_of(owner, "image feImage") &&
           is_one_of(link.substr(0, link.find(';')),
                     "data:image/png data:image/jpeg data:image/jpg data:image/gif data:image/vnd.wap.wbmp");
}

bool is_drawing_attribute(std::string_view name) {
    return is_presentation_attribute(name) || is_one_of(name, drawing_attributes);
}

/// SVG ignores a name that it does not know, so such a name may stay, unless it has a meaning in another version of
/// SVG or in HTML, whose parser ignores case.
bool is_meaningless(std::string_view name) {
    constexpr std::string_view active =
        "script handler listener foreignobject style prefetch animation audio video cursor discard iframe frame "
        "frameset object embed applet img meta link base form input button math template noscript plaintext html "
        "body action formaction ping poster background data code codebase archive manifest content is target "
        "download attributename";
    const std::string lower = lower_case(name);
    const auto has = [&](std::string_view part) { return lower.find(part) != std::string::npos; };
    return is_xml_name(name) && !has(":") && !has("href") && !has("src") && !lower.starts_with("on") &&
           !is_one_of(lower, active);
}

/// Words and numbers only: no path, scheme or call.
bool is_plain_value(std::string_view value) { return value.find_first_of("/\\:(<") == std::string_view::npos; }

class sanitizer {
public:
    explicit sanitizer(warning_sink warnings) : warnings_(warnings) {}

    void clean(element& node) const {
        // What is judged must be what is written, and the writer replaces characters that XML forbids.
        for (auto& [name, value] : node.attributes) {
            value = repaired(value);
            if (name == "style") value = clean_declarations(parse_declarations(value));
        }
        std::erase_if(node.attributes, [&](const attribute& each) { return !keeps(node, each); });
        if (node.name == "style") {
            node.children = {text_node(clean_sheet(repaired(text_content(node))))};
            return;
        }
        std::erase_if(node.children, [&](const element& child) { return !keeps(child); });
        for (element& child : node.children) clean(child);
    }

    /// Returns false, so that a check can warn and fail in one statement.
    bool refuse(std::string_view name, std::string_view what) const {
        warnings_.add({errc::unsupported, excerpt(name), sentence(what, " was left out, for safety")});
        return false;
    }

private:
    [[nodiscard]] bool keeps(const element& node) const {
        if (node.kind == node_kind::text) return true;
        if (node.kind == node_kind::markup) return refuse("markup", "unread markup");
        if (is_foreign_name(node.name)) return refuse_foreign();
        if (node.name == "script") return refuse(node.name, "a script");
        if (!is_one_of(node.name, safe_elements) && !is_meaningless(node.name)) {
            return refuse(node.name, "an element that is not known to draw");
        }
        const bool animates_more = std::ranges::any_of(node.attributes, [](const attribute& each) {
            return each.name == "attributeName" && !is_drawing_attribute(each.value) &&
                   !is_one_of(each.value, "d points");
        });
        return !animates_more || refuse(node.name, "an animation of something other than the drawing");
    }

    [[nodiscard]] bool keeps(const element& owner, const attribute& each) const {
        const auto& [name, value] = each;
        if (name == "xmlns" || name.starts_with("xmlns:")) return false;  // the writer declares what is still used
        if (is_one_of(name, "href xlink:href"))
            return is_safe_link(owner.name, value) || refuse(name, "an outside link");
        if (is_one_of(name, inert_attributes)) return true;
        if (is_foreign_name(name)) return refuse_foreign();
        if (name == "style" || is_drawing_attribute(name)) {
            return !value.empty() &&
                   (is_safe_css(value) || refuse(name, "a value that may refer to something outside"));
        }
        if (is_meaningless(name) && is_plain_value(value)) return true;
        return refuse(name, name.starts_with("on") ? "an event attribute" : "an attribute that is not known to draw");
    }

    [[nodiscard]] std::string clean_declarations(std::vector<declaration> declarations) const {
        std::erase_if(declarations, [&](const declaration& each) {
            if (!is_safe_css(each.value)) return !refuse(each.property, "a value that may refer to something outside");
            return !is_balanced(each.value) && !refuse(each.property, "a value with an unpaired bracket or quote");
        });
        return format_declarations(declarations);
    }

    [[nodiscard]] std::string clean_sheet(std::string_view text, std::size_t depth = 0) const {
        std::string out;
        for (const auto& [keyword, prelude, block] : split_statements(text)) {
            if (keyword == "@charset") continue;
            const bool holds_rules =
                is_one_of(keyword, "@media @keyframes @-webkit-keyframes") && depth < deepest_at_rule;
            if (!keyword.empty() && !holds_rules) {
                refuse(keyword, "an at-rule");
            } else if (!is_safe_css(prelude) || !is_balanced(prelude)) {
                refuse("style", "a rule with an unusual selector");
            } else {
                const std::string inside =
                    holds_rules ? clean_sheet(block, depth + 1) : clean_declarations(parse_declarations(block));
                out.append(keyword).append(holds_rules ? " " : "").append(prelude).append("{").append(inside) += '}';
            }
        }
        return out;
    }

    /// An editor's file has dozens of such names, so they share a warning.
    [[nodiscard]] bool refuse_foreign() const {
        return refuse("xmlns", "what belongs to other namespaces, such as an editor's,");
    }

    warning_sink warnings_;
};

}  // namespace

void sanitize(element& root, warning_sink warnings) {
    const sanitizer cleaner(warnings);
    if (root.kind != node_kind::element || root.name != "svg") {
        cleaner.refuse(root.name, "a root other than svg");
        root = {.name = "svg"};
    }
    cleaner.clean(root);
}

}  // namespace emskit::document
