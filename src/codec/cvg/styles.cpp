#include "codec/cvg/styles.hpp"

#include <map>
#include <set>

#include "codec/cvg/tables.hpp"
#include "codec/cvg/walk.hpp"
#include "core/sentence.hpp"
#include "document/css.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"

namespace emskit::cvg {
namespace {

using document::attribute;
using document::declaration;
using document::element;

/// Keeps the work for each element small. A longer sheet travels as markup.
constexpr std::size_t most_definitions = 256;

/// An attribute takes a bare number for these, where CSS wants a unit.
declaration as_declaration(const attribute& property) {
    const bool needs_unit =
        document::is_one_of(property.name, "font-size letter-spacing word-spacing baseline-shift kerning") &&
        document::parse_number(property.value);
    return {property.name, property.value + (needs_unit ? "px" : "")};
}

bool is_class_selector(std::string_view selector) {
    return selector.size() > 1 && selector.front() == '.' &&
           std::ranges::all_of(selector.substr(1), document::is_name_part);
}

struct class_rules {
    std::vector<attribute_list> definitions;
    std::map<std::string, std::set<std::size_t>, std::less<>> numbers;  ///< Of the definitions that a class selects.

    bool add(const document::style_rule& rule, const std::function<bool(const attribute&)>& is_coded) {
        attribute_list properties;
        for (const declaration& each : rule.declarations) {
            std::erase_if(properties, [&](const attribute& earlier) { return earlier.name == each.property; });
            properties.push_back({each.property, each.value});
            if (each.important || is_shorthand(each.property) || !is_plain_css(each.value)) return false;
            if (!is_coded(properties.back())) return false;
        }
        for (const std::string& selector : rule.selectors)
            numbers[selector.substr(!selector.empty())].insert(definitions.size());
        definitions.push_back(std::move(properties));
        return definitions.size() <= most_definitions && std::ranges::all_of(rule.selectors, is_class_selector);
    }

    [[nodiscard]] std::set<std::size_t> selected_by(const element& node) const {
        std::set<std::size_t> selected;
        for (const auto name : document::split(node.find("class").value_or(""), document::white_space)) {
            if (const auto found = numbers.find(name); found != numbers.end())
                selected.insert(found->second.begin(), found->second.end());
        }
        return selected;
    }

    /// In SVG a rule outranks an attribute, and in CVG it does not, so the attributes that lose must go.
    void rename_classes(element& node) const {
        std::string classes;
        for (const std::size_t number : selected_by(node)) {
            classes.append(classes.empty() ? "" : " ").append(definition_class(number));
            for (const attribute& property : definitions[number]) node.erase(property.name);
        }
        if (classes.empty()) return node.erase("class");
        node.set("class", std::move(classes));
    }
};

}  // namespace

std::string definition_class(std::size_t number) { return 's' + std::to_string(number); }

bool is_shorthand(std::string_view property) noexcept { return property == "font" || property == "marker"; }

bool is_inherited(std::string_view property) noexcept {
    return document::is_one_of(
        property,
        "fill fill-opacity fill-rule stroke stroke-dasharray stroke-dashoffset stroke-linecap "
        "stroke-linejoin stroke-miterlimit stroke-opacity stroke-width color visibility clip-rule "
        "font-family font-size font-size-adjust font-stretch font-style font-variant font-weight "
        "text-anchor letter-spacing word-spacing direction writing-mode marker-start marker-mid "
        "marker-end paint-order color-interpolation color-interpolation-filters");
}

bool is_plain_css(std::string_view value) noexcept {
    if (value.find_first_of(";{}[]\\!\n\r\f") != std::string_view::npos) return false;
    if (value.find("/*") != std::string_view::npos) return false;
    char quote = '\0';
    int depth = 0;
    for (const char c : value) {
        if (quote != '\0') {
            if (c == quote) quote = '\0';
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else if (c == '(') {
            ++depth;
        } else if (c == ')' && --depth < 0) {
            return false;
        }
    }
    return quote == '\0' && depth == 0;
}

element sheet_of(std::span<const attribute_list> definitions, warning_sink warnings) {
    std::string text;
    for (std::size_t number = 0; number < definitions.size(); ++number) {
        std::vector<declaration> declarations;
        for (const attribute& property : definitions[number]) {
            if (is_plain_css(property.value)) {
                declarations.push_back(as_declaration(property));
            } else {
                warnings.add(
                    {errc::malformed, property.name, "a defined value that is not one CSS value was left out"});
            }
        }
        text += sentence('.', definition_class(number), '{', document::format_declarations(declarations), '}');
    }
    return {.name = "style", .children = {document::text_node(std::move(text))}};
}

void move_properties_to_style(element& node) {
    if (is_animation(node.name) || node.name == "font-face") return;  // their attributes only look like properties
    const auto moves = [](const attribute& each) {
        return find_field(style_properties(), each.name) && is_plain_css(each.value);
    };
    std::vector<declaration> declarations;
    for (const attribute& each : node.attributes) {
        if (moves(each)) declarations.push_back(as_declaration(each));
    }
    if (std::erase_if(node.attributes, moves) == 0) return;
    std::string text = document::format_declarations(declarations);
    if (const auto rest = node.find("style")) text.append(";").append(*rest);
    node.set("style", std::move(text));
}

bool is_scripted(const element& root) {
    return contains(root, [](const element& node) {
        return node.name == "script" ||
               std::ranges::any_of(node.attributes, [](const attribute& each) { return each.name.starts_with("on"); });
    });
}

bool has_sheet(const element& root) {
    return contains(root, [](const element& node) {
        return node.name == "style" ||
               (node.kind == document::node_kind::markup && node.text.find("<style") != std::string::npos);
    });
}

std::vector<attribute_list> take_definitions(element& root, const std::function<bool(const attribute&)>& is_coded) {
    class_rules rules;
    const bool beyond_definitions = contains(root, [&](const element& node) {
        if (node.kind == document::node_kind::markup)
            return has_sheet(node) || node.text.find("class") != std::string::npos;
        if (node.name != "style") return node.find("attributeName") == "class";
        const document::style_sheet sheet = document::parse_style_sheet(document::text_content(node));
        return node.find("media") || node.find("type").value_or("text/css") != "text/css" || !sheet.skipped.empty() ||
               !std::ranges::all_of(sheet.rules, [&](const auto& rule) { return rules.add(rule, is_coded); });
    });
    if (beyond_definitions || rules.definitions.empty() || is_scripted(root)) return {};
    if (!rules.selected_by(root).empty()) return {};  // the root has no class in CVG
    walk(root, [&](element& node) {
        std::erase_if(node.children, [](const element& child) { return child.name == "style"; });
        if (&node != &root) rules.rename_classes(node);
    });
    return std::move(rules.definitions);
}

void fold_style(element& node) {
    const auto style = node.find("style");
    if (!style || is_animation(node.name) || node.name == "font-face") return;
    std::vector<declaration> declarations = document::parse_declarations(*style);
    const auto depends_on_others = [](const declaration& each) {
        return each.important || is_shorthand(each.property) || each.value.find("var(") != std::string::npos;
    };
    if (std::ranges::any_of(declarations, depends_on_others)) return;
    const auto folds = [](const declaration& each) { return document::is_presentation_attribute(each.property); };
    for (declaration& each : declarations) {
        if (folds(each)) node.set(each.property, std::move(each.value));
    }
    std::erase_if(declarations, folds);
    if (declarations.empty()) return node.erase("style");
    node.set("style", document::format_declarations(declarations));
}

}  // namespace emskit::cvg
