// Works out each element's own properties from attributes, style sheets and `style` (CSS 2.1, 6.4).
#include <map>
#include <tuple>

#include "document/color.hpp"
#include "document/css.hpp"
#include "document/excerpt.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/selector.hpp"
#include "document/transform_list.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

using property_map = std::map<std::string, std::string, std::less<>>;

/// The custom properties that an element sets, and those of its ancestors.
struct variable_scope {
    property_map own;
    const variable_scope* outer = nullptr;

    [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const {
        if (const auto found = own.find(name); found != own.end()) return found->second;
        return outer != nullptr ? outer->find(name) : std::nullopt;
    }
};

/// Takes the text up to the bracket that closes one already open, and that bracket.
std::string_view take_bracketed(scanner& in) {
    std::size_t depth = 1;
    const std::string_view inside = in.take_while([&](char c) {
        if (c == '(') ++depth;
        return c != ')' || --depth > 0;
    });
    in.take(1);
    return inside;
}

/// Replaces each `var(--name, fallback)`. Nothing if one has no value.
std::optional<std::string> substituted(std::string_view value, const variable_scope& scope,
                                       scene::limit_tracker& tracker, std::size_t depth = 0) {
    std::string out;
    for (scanner in(value); !in.done();) {
        out += in.take(in.rest().find("var("));
        if (!in.accept("var(")) break;
        scanner call(take_bracketed(in));
        const auto known = scope.find(trimmed(call.take_until(",")));
        if (!tracker.spend_text(known.value_or(call.rest()).size()) || !tracker.allow_depth(depth)) return {};
        if (!known && !call.accept(",")) return {};
        const auto text = known ? std::string(*known) : substituted(trimmed(call.rest()), scope, tracker, depth + 1);
        if (!text) return {};
        out += *text;
    }
    return out;
}

/// Editors write a plain colour and then one in a wider gamut, trusting readers to skip what they cannot read.
bool is_unreadable_color(std::string_view property, std::string_view value) {
    return is_one_of(property, "fill stroke color stop-color") && value.find('(') != std::string_view::npos &&
           !parse_color(value) && !parse_url(value);
}

/// The `font` shorthand: style and weight, then the size with any line height, then the families.
void expand_font(std::string_view value, property_map& properties) {
    for (scanner in(value); !in.done(); in.skip_space()) {
        const std::string_view word = in.take_until(white_space);
        const std::string_view size = word.substr(0, word.find('/'));
        if (const auto parsed = parse_length(size); parsed && parsed->unit != length_unit::none) {
            properties["font-size"] = size;
            if (size != word) properties["line-height"] = word.substr(size.size() + 1);
            properties["font-family"] = trimmed(in.rest());
            return;
        }
        if (is_one_of(word, "italic oblique")) properties["font-style"] = word;
        if (is_one_of(word, "bold bolder lighter") || parse_number(word)) properties["font-weight"] = word;
    }
}

void assign_property(property_map& properties, const std::string& property, std::string value) {
    if (property == "font") {
        expand_font(value, properties);
    } else if (property == "marker") {
        for (const char* each : {"marker-start", "marker-mid", "marker-end"}) properties[each] = value;
    } else {
        properties[property] = std::move(value);
    }
}

/// SVG 2 lets a style sheet size and place the basic shapes.
bool is_geometry_property(const element& node, std::string_view property, std::string_view value) {
    return is_one_of(node.name, "rect circle ellipse") && is_one_of(property, "x y width height cx cy r rx ry") &&
           (parse_length(value) || !node.find(property));
}

void write_properties(element& node, property_map properties) {
    std::vector<declaration> remaining;
    node.erase("class");
    node.erase("style");
    for (auto& [property, value] : properties) {
        const auto transform = property == "transform" ? parse_transform_list(value) : std::nullopt;
        if (transform) {
            node.set(property, format_transform_list(*transform));
        } else if (is_presentation_attribute(property) || is_geometry_property(node, property, value)) {
            node.set(property, std::move(value));
        } else {
            remaining.push_back({property, std::move(value)});
        }
    }
    if (!remaining.empty()) node.set("style", format_declarations(remaining));
}

class cascade {
public:
    cascade(const scene::limits& limits, warning_sink warnings) : tracker_(limits), warnings_(warnings) {}

    result<void> apply(element& root) {
        collect(root, 1);
        visit(root, {.node = &root}, {});
        // Selectors must see the elements as they were written, so nothing changes until all are matched.
        for (auto& [node, properties] : outcomes_) write_properties(*node, std::move(properties));
        if (tracker_.ok()) remove_sheets(root);
        return tracker_.status();
    }

private:
    struct indexed_rule {
        selector pattern;
        std::size_t block = 0;  ///< Also its place in the sheets.
    };

    /// Something that every element which the selector matches must have.
    static std::string key_of(const compound_selector& subject) {
        for (const attribute_test& test : subject.tests) {
            if (test.name == "id" && test.operation == '=' && !test.negated) return '#' + test.value;
            if (test.name == "class" && test.operation == '~' && !test.negated) return '.' + test.value;
        }
        return subject.type;
    }

    static std::vector<std::string> keys_of(const element& node) {
        std::vector<std::string> keys{"", std::string(local_name(node)),
                                      std::string("#").append(node.find("id").value_or(""))};
        for (const auto name : split(node.find("class").value_or(""), white_space)) keys.emplace_back(".").append(name);
        return keys;
    }

    static void remove_sheets(element& node) {
        std::erase_if(node.children, [](const element& child) { return child.name == "style"; });
        for (element& child : node.children) remove_sheets(child);
    }

    void add_sheet(style_sheet sheet) {
        for (const std::string& name : sheet.skipped) {
            warnings_.add({errc::unsupported, "style", sentence("the ", excerpt(name), " rule was left out")});
        }
        for (style_rule& rule : sheet.rules) {
            if (!tracker_.spend_elements(rule.selectors.size())) return;
            for (const std::string& text : rule.selectors) {
                if (auto pattern = parse_selector(text)) {
                    auto& rules = rules_[key_of(pattern->compounds.back())];
                    rules.push_back({std::move(*pattern), blocks_.size()});
                } else {
                    warnings_.add(
                        {errc::unsupported, "style", sentence("the rule for '", excerpt(text), "' was left out")});
                }
            }
            blocks_.push_back(std::move(rule.declarations));
        }
    }

    void collect(const element& node, std::size_t depth) {
        if (node.kind != node_kind::element || !tracker_.allow_depth(depth)) return;
        if (node.name != "style") {
            for (const element& child : node.children) collect(child, depth + 1);
            return;
        }
        const std::string_view type = trimmed(node.find("type").value_or(""));
        if ((type.empty() || type == "text/css") && node.find("media") != "print") {
            add_sheet(parse_style_sheet(text_content(node)));
        }
    }

    /// The declarations that apply, weakest first.
    std::vector<const declaration*> declarations_for(const located_element& subject,
                                                     const std::vector<declaration>& inline_style) {
        std::vector<const indexed_rule*> matched;
        for (const std::string& key : rules_.empty() ? std::vector<std::string>{} : keys_of(*subject.node)) {
            const auto found = rules_.find(key);
            if (found == rules_.end() || !tracker_.ok()) continue;
            for (const indexed_rule& rule : found->second) {
                if (matches(rule.pattern, subject, tracker_)) matched.push_back(&rule);
            }
        }
        std::ranges::sort(matched, {},
                          [](const auto* rule) { return std::tie(rule->pattern.specificity, rule->block); });

        std::vector<const declaration*> ordered;
        const auto add = [&](const std::vector<declaration>& block) {
            for (const declaration& each : block) {
                if (!tracker_.spend_text(sizeof each + each.property.size() + each.value.size())) return;
                ordered.push_back(&each);
            }
        };
        for (const indexed_rule* rule : matched) add(blocks_[rule->block]);
        for (const declaration& each : inline_style) ordered.push_back(&each);
        std::ranges::stable_partition(ordered, [](const declaration* each) { return !each->important; });
        return ordered;
    }

    property_map properties_for(const located_element& subject, variable_scope& scope) {
        const element& node = *subject.node;
        const auto inline_style = parse_declarations(node.find("style").value_or(""));
        const auto declarations = declarations_for(subject, inline_style);
        for (const declaration* each : declarations) {
            if (!each->property.starts_with("--")) continue;
            if (auto value = substituted(each->value, scope, tracker_)) scope.own[each->property] = std::move(*value);
        }

        property_map properties;
        for (const auto& [name, value] : node.attributes) {
            if (value.find("var(") == std::string::npos || !is_presentation_attribute(name)) continue;
            properties[name] = substituted(value, scope, tracker_).value_or("inherit");
        }
        for (const declaration* each : declarations) {
            const std::string& property = each->property;
            if (property.starts_with("--")) continue;
            auto value = substituted(each->value, scope, tracker_).value_or("inherit");
            if (is_unreadable_color(property, value) && (properties.contains(property) || node.find(property)))
                continue;
            assign_property(properties, property, std::move(value));
        }
        return properties;
    }

    void visit(element& node, const located_element& subject, const variable_scope& outer) {
        if (!tracker_.ok() || node.name == "style") return;
        variable_scope scope{.outer = &outer};
        property_map properties = properties_for(subject, scope);
        if (!properties.empty() || node.find("class") || node.find("style")) {
            outcomes_.emplace_back(&node, std::move(properties));
        }

        const auto count =
            static_cast<std::size_t>(std::ranges::count(node.children, node_kind::element, &element::kind));
        std::vector<located_element> siblings;
        siblings.reserve(count);  // they point at each other
        for (element& child : node.children) {
            if (child.kind != node_kind::element) continue;
            const std::size_t position = siblings.size() + 1;
            siblings.push_back(
                {&child, &subject, siblings.empty() ? nullptr : &siblings.back(), position, position == count});
            visit(child, siblings.back(), scope);
        }
    }

    scene::limit_tracker tracker_;
    warning_sink warnings_;
    std::vector<std::vector<declaration>> blocks_;
    std::map<std::string, std::vector<indexed_rule>> rules_;
    std::vector<std::pair<element*, property_map>> outcomes_;
};

}  // namespace

result<void> apply_styles(element& root, const scene::limits& limits, warning_sink warnings) {
    return cascade(limits, warnings).apply(root);
}

}  // namespace emskit::document
