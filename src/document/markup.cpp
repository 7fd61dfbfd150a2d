#include "document/markup.hpp"

#include <set>

#include "document/characters.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"

namespace emskit::document {
namespace {

/// The letters that every edition of XML 1.0 allows in a name, less some rare ones: Latin, Greek, Cyrillic, kana,
/// ideographs and Hangul.
bool starts_xml_name(char32_t code) {
    constexpr std::u32string_view ranges =
        U"AZ__az\u00C0\u00D6\u00D8\u00F6\u00F8\u0131\u03A3\u03CE\u0410\u044F"
        U"\u3041\u3094\u30A1\u30FA\u4E00\u9FA5\uAC00\uD7A3";
    for (std::size_t i = 0; i < ranges.size(); i += 2) {
        if (ranges[i] <= code && code <= ranges[i + 1]) return true;
    }
    return false;
}

bool is_local_name(std::string_view name) {
    if (name.empty() || !starts_xml_name(take_character(name))) return false;
    while (!name.empty()) {
        const char first = name.front();
        if (!starts_xml_name(take_character(name)) && !is_digit(first) && first != '-' && first != '.') return false;
    }
    return true;
}

void append_escaped(std::string& out, std::string_view text, bool in_attribute) {
    while (!text.empty()) {
        switch (const char32_t code = take_character(text)) {
            case U'&': out += "&amp;"; break;
            case U'<': out += "&lt;"; break;
            case U'>': out += "&gt;"; break;
            case U'\r': out += "&#13;"; break;
            case U'"': out += in_attribute ? "&quot;" : "\""; break;
            case U'\n': out += in_attribute ? "&#10;" : "\n"; break;
            case U'\t': out += in_attribute ? "&#9;" : "\t"; break;
            default: append_character(out, code);
        }
    }
}

void append_attributes(std::string& out, const element& node) {
    std::set<std::string_view> seen;
    for (const auto& [name, value] : node.attributes) {
        if (!is_xml_name(name) || !seen.insert(name).second) continue;
        out.append(" ").append(name).append("=\"");
        append_escaped(out, value, true);
        out += '"';
    }
}

bool is_writable(const element& node) {
    if (node.kind != node_kind::element) return node.kind == node_kind::text;
    return is_xml_name(node.name) && !node.name.starts_with("xmlns:");
}

/// `indent` is that of the children, or 0 where white space would become content.
void append_markup(std::string& out, const element& node, std::size_t indent) {
    if (!is_writable(node)) return;
    if (node.kind == node_kind::text) return append_escaped(out, node.text, false);
    out.append("<").append(node.name);
    append_attributes(out, node);
    if (std::ranges::none_of(node.children, is_writable)) {
        out += "/>";
        return;
    }
    out += '>';
    if (node.name == "text" || std::ranges::count(node.children, node_kind::text, &element::kind) > 0) indent = 0;
    for (const element& child : node.children) {
        if (indent > 0 && is_writable(child)) out.append("\n").append(indent, ' ');
        append_markup(out, child, indent > 0 ? indent + 1 : 0);
    }
    if (indent > 0) out.append("\n").append(indent - 1, ' ');
    out.append("</").append(node.name).append(">");
}

}  // namespace

bool is_xml_name(std::string_view name) noexcept {
    const std::size_t colon = name.find(':');
    return is_local_name(name.substr(0, colon)) && is_local_name(name.substr(colon + 1));
}

bool is_foreign_name(std::string_view name) noexcept {
    const std::size_t colon = name.find(':');
    return colon != std::string_view::npos && !is_one_of(name.substr(0, colon), "xlink xml xmlns");
}

std::string to_markup(const element& node, markup_layout layout) {
    std::string out;
    append_markup(out, node, layout == markup_layout::indented ? 1 : 0);
    return out;
}

}  // namespace emskit::document
