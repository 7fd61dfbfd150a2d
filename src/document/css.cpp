#include "document/css.hpp"

#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

/// The length of the escape, string or single character that the text starts with.
std::size_t css_token_size(std::string_view text) {
    if (text.front() == '\\') return 2;
    if (text.front() != '"' && text.front() != '\'') return 1;
    std::size_t at = 1;
    while (at < text.size() && text[at] != text.front() && text[at] != '\n') at += text[at] == '\\' ? 2 : 1;
    return at + 1;
}

std::string without_comments(std::string_view text) {
    std::string out;
    for (scanner in(text); !in.done();) {
        if (in.accept("/*")) {
            in.take(in.rest().find("*/"));
            in.take(2);
            out += ' ';
        } else if (in.accept("<!--") || in.accept("-->")) {
            out += ' ';
        } else {
            out += in.take(css_token_size(in.rest()));
        }
    }
    return out;
}

/// Takes the text up to the first of `stops` that is outside all strings and brackets.
std::string_view take_component(scanner& in, std::string_view stops) {
    const std::string_view text = in.rest();
    std::size_t at = 0;
    for (std::size_t depth = 0; at < text.size(); at += css_token_size(text.substr(at))) {
        const char c = text[at];
        if (depth == 0 && stops.find(c) != std::string_view::npos) break;
        if (c == '(' || c == '[' || c == '{') ++depth;
        if ((c == ')' || c == ']' || c == '}') && depth > 0) --depth;
    }
    return in.take(at);
}

std::optional<declaration> parse_declaration(std::string_view text) {
    scanner in(trimmed(text));
    const std::string_view property = in.take_while(is_name_part);
    in.skip_space();
    if (property.empty() || !in.accept(":")) return {};
    std::string_view value = in.rest();
    const std::size_t mark = value.rfind('!');
    const bool important = mark != std::string_view::npos && lower_case(trimmed(value.substr(mark + 1))) == "important";
    value = trimmed(important ? value.substr(0, mark) : value);
    if (value.empty()) return {};
    return declaration{property.starts_with("--") ? std::string(property) : lower_case(property), std::string(value),
                       important};
}

std::vector<std::string> split_selectors(std::string_view text) {
    std::vector<std::string> selectors;
    for (scanner in(text); !in.done(); in.take(1)) selectors.emplace_back(trimmed(take_component(in, ",")));
    return selectors;
}

bool applies_to_screens(std::string_view media) {
    return std::ranges::any_of(split(media, ","),
                               [](std::string_view query) { return is_one_of(lower_case(query), "screen all"); });
}

void append_rules(style_sheet& sheet, std::string_view text, std::size_t depth) {
    for (const auto& [keyword, prelude, block] : split_statements(text)) {
        if (keyword.empty()) {
            sheet.rules.push_back({split_selectors(prelude), parse_declarations(block)});
        } else if (keyword == "@media" && applies_to_screens(prelude) && depth < deepest_at_rule) {
            append_rules(sheet, block, depth + 1);
        } else if (!is_one_of(keyword, "@charset @namespace")) {
            sheet.skipped.push_back(keyword);
        }
    }
}

}  // namespace

bool is_balanced(std::string_view text) {
    constexpr std::string_view openers = "([{", closers = ")]}";
    std::string awaited;
    std::size_t at = 0;
    for (; at < text.size(); at += css_token_size(text.substr(at))) {
        if (const std::size_t kind = openers.find(text[at]); kind != std::string_view::npos) {
            awaited += closers[kind];
        } else if (closers.find(text[at]) != std::string_view::npos) {
            if (!awaited.ends_with(text[at])) return false;
            awaited.pop_back();
        }
    }
    return at == text.size() && awaited.empty();
}

std::vector<declaration> parse_declarations(std::string_view text) {
    const std::string plain = without_comments(text);
    std::vector<declaration> declarations;
    for (scanner in(plain); !in.done(); in.take(1)) {
        if (auto each = parse_declaration(take_component(in, ";"))) declarations.push_back(std::move(*each));
    }
    return declarations;
}

std::string format_declarations(std::span<const declaration> declarations) {
    std::string text;
    for (const declaration& each : declarations) {
        if (!text.empty()) text += ';';
        text.append(each.property).append(":").append(each.value).append(each.important ? "!important" : "");
    }
    return text;
}

std::vector<css_statement> split_statements(std::string_view text) {
    const std::string plain = without_comments(text);
    std::vector<css_statement> statements;
    scanner in(plain);
    for (in.skip_space(); !in.done(); in.skip_space()) {
        if (in.accept("}")) continue;
        css_statement each;
        if (in.accept("@")) each.keyword = '@' + lower_case(in.take_while(is_name_part));
        each.prelude = trimmed(take_component(in, each.keyword.empty() ? "{" : "{;"));
        const bool has_block = in.take(1) == "{";
        if (has_block) {
            each.block = take_component(in, "}");
            in.take(1);
        }
        if (has_block || !each.keyword.empty()) statements.push_back(std::move(each));
    }
    return statements;
}

style_sheet parse_style_sheet(std::string_view text) {
    style_sheet sheet;
    append_rules(sheet, text, 0);
    return sheet;
}

bool is_presentation_attribute(std::string_view name) noexcept {
    return is_one_of(name,
                     "fill stroke stroke-width opacity fill-opacity fill-rule stroke-linecap stroke-linejoin "
                     "stroke-miterlimit stroke-dasharray stroke-dashoffset stroke-opacity color display visibility "
                     "stop-color stop-opacity font-family font-size font-size-adjust font-stretch font-style "
                     "font-variant font-weight alignment-baseline baseline-shift clip clip-path clip-rule "
                     "color-interpolation color-interpolation-filters color-profile color-rendering cursor direction "
                     "dominant-baseline enable-background filter flood-color flood-opacity "
                     "glyph-orientation-horizontal glyph-orientation-vertical image-rendering kerning letter-spacing "
                     "lighting-color marker-end marker-mid marker-start mask overflow pointer-events shape-rendering "
                     "text-anchor text-decoration text-rendering unicode-bidi word-spacing writing-mode");
}

}  // namespace emskit::document
