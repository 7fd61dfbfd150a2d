#include "cli/options/arguments.hpp"

#include <algorithm>

#include <emskit/text/charset.hpp>

#include "cli/files/files.hpp"
#include "cli/options/values.hpp"

namespace emskit::cli {
namespace {

draft_type parse_object_type(std::string_view assignment) {
    constexpr std::string_view option = "--object-type";
    const auto [name, number] = split_at(lower_case(assignment), '=');
    const auto format = draft_format_named(name == "biji" ? "biji-drawing" : name);
    if (!format || *format == draft_format::line_drawing || *format == draft_format::line_glyph) {
        throw usage_error(option, "'" + name + "' is neither biji nor cvg; write, for example, cvg=200");
    }
    const auto type = static_cast<object_type>(parse_number(number, UINT8_MAX, option));
    if (!is_reserved(type)) throw usage_error(option, "type " + number + " is taken; the reserved ones are 13 to 254");
    return {type, *format};
}

}  // namespace

std::string text_of(const text_arguments& arguments, const limits& bounds) {
    if (arguments.file || arguments.text == "-") {
        std::string text = read_text(arguments.file.value_or("-"), arguments.charset, bounds.drawing.max_input_bytes);
        if (text.ends_with('\n')) text.pop_back();
        if (text.ends_with('\r')) text.pop_back();
        return text;
    }
    std::string text = arguments.text.value_or("");
    if (arguments.charset) return need(from_charset(as_bytes(text), *arguments.charset), "the text");
    if (!validate_utf8(text)) throw failure("the text", "it is not UTF-8: name its encoding with --charset");
    return text;
}

smpp::dialect dialect_of(bool packed, const typed& charset, std::string_view option) {
    if (!charset || lower_case(*charset).starts_with("gsm")) return {.packed = packed};
    if (packed) throw usage_error(option, "only the GSM alphabet can be packed");
    need<usage_error>(to_charset("a", *charset), option);
    return {.default_charset = *charset};
}

compose_options compose_options_of(const text_arguments& arguments) {
    compose_options options{.transliterate = arguments.transliterate};
    for (std::string name : arguments.languages) {
        std::erase(name, ' ');
        if (lower_case(name) == "all") {
            options.languages.assign(national_languages.begin(), national_languages.end());
        } else if (lower_case(name) != "none") {
            options.languages.push_back(need<usage_error>(parse_language(name), "--languages"));
        }
    }
    return options;
}

drawing::options drawing_options_of(const picture_arguments& arguments, const limits& bounds) {
    drawing::options options{.outline_strokes = arguments.outline_strokes,
                             .limits = bounds.drawing,
                             .trace = arguments.trace,
                             .pen_strokes = arguments.pen_strokes};
    if (arguments.background) {
        options.background = need<usage_error>(drawing::parse_color(*arguments.background), "--background");
    }
    return options;
}

join_options join_options_of(const draft_arguments& arguments, const limits& bounds) {
    join_options options{.profile = arguments.profile == "draft-2001" ? profile::draft_2001 : profile::standard,
                         .limits = bounds.message};
    for (const std::string& assignment : arguments.object_types) {
        const draft_type named = parse_object_type(assignment);
        if (std::ranges::count(options.draft_types, named.type, &draft_type::type) > 0) {
            throw usage_error("--object-type", "one type cannot stand for two formats");
        }
        options.draft_types.push_back(named);
    }
    return options;
}

}  // namespace emskit::cli
