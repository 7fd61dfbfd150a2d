#include "cli/parser/shared_options.hpp"

namespace emskit::cli {
namespace {

constexpr std::size_t most_segments = 255;

}  // namespace

CLI::Option* add_choice(CLI::App& command, const char* name, std::string& value, const char* help,
                        const std::vector<std::string>& choices) {
    return command.add_option(name, value, help)
        ->transform(CLI::IsMember(choices, CLI::ignore_case).description(""))
        ->type_name(CLI::detail::join(choices, "|"));
}

CLI::Option* add_value(CLI::App& command, const char* name, typed& value, const char* placeholder, const char* help) {
    return command.add_option(name, value, help)->type_name(placeholder);
}

CLI::Option* add_repeatable(CLI::App& command, const char* name, std::vector<std::string>& values,
                            const char* placeholder, const char* help) {
    return command.add_option(name, values, help)->type_name(placeholder)->allow_extra_args(false);
}

void add_max_segments(CLI::App& command, std::optional<std::size_t>& value, const char* help) {
    command.add_option("--max-segments", value, help)
        ->type_name("N")
        ->check(CLI::Range(std::size_t{1}, most_segments).description(""));
}

void add_text_options(CLI::App& command, text_arguments& text) {
    auto* given = add_value(command, "text", text.text, "TEXT", "The text, or - for standard input");
    add_value(command, "--text-file", text.file, "FILE", "Read the text from a file, or - for standard input")
        ->excludes(given);
    add_value(command, "--charset", text.charset, "NAME", "The file's encoding, if not UTF-8 or UTF-16");
    add_repeatable(command, "--languages", text.languages, "LIST",
                   "National tables that may be used: turkish,spanish or all")
        ->delimiter(',');
    command.add_flag("--transliterate", text.transliterate,
                     "Replace curly quotes, dashes and accents to stay in 7 bits");
}

void add_picture_options(CLI::App& command, picture_arguments& pictures) {
    auto* outline = command.add_flag("--outline-strokes", pictures.outline_strokes,
                                     "Fill the outline of every stroke, even where a pen would do");
    command.add_flag("--pen-strokes", pictures.pen_strokes, "Draw strokes with the nearest pen, at the fewest bytes")
        ->excludes(outline);
    add_value(command, "--background", pictures.background, "COLOR", "Goes behind what is transparent: navy, #204080");
    command.add_flag("--trace", pictures.trace, "Make a raster into a drawing of a few flat colours");
}

void add_draft_options(CLI::App& command, draft_arguments& drafts) {
    add_choice(command, "--profile", drafts.profile, "Under draft-2001, drawings are Line Drawing",
               {"standard", "draft-2001"});
    add_repeatable(command, "--object-type", drafts.object_types, "FORMAT=N",
                   "Drawings are biji or cvg, under reserved type N");
}

void add_reading_options(CLI::App& command, reading_arguments& reading) {
    command
        .add_option("input", reading.inputs,
                    "Files of hex, logs or modem sessions, or hex itself; standard input by default")
        ->type_name("FILE");
    add_choice(command, "--format", reading.format,
               "Forces how hex is read; pdu has the SMSC field, tpdu does not, and udh is only for inspect",
               {"auto", "pdu", "tpdu", "smpp", "rp", "sim", "udh"});
    add_choice(command, "--direction", reading.direction, "To the handset (mt) or from it (mo)", {"auto", "mt", "mo"});
    command.add_flag("--packed", reading.packed, "SMPP's 7-bit text is packed");
    add_value(command, "--charset,--smsc-charset", reading.charset, "NAME",
              "What SMPP's data_coding 0 means, if not the GSM alphabet");
    add_draft_options(command, reading.drafts);
    command.add_flag("--json", reading.json, "Print one JSON object a line");
}

}  // namespace emskit::cli
