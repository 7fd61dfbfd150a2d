// The command line. This is the only file that includes CLI11, which is slow to compile.
#include <csignal>
#include <sstream>

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "cli/manual.hpp"
#include "cli/report.hpp"

namespace emskit::cli {
namespace {

constexpr std::size_t most_segments = 255;
constexpr std::size_t help_column = 34;

/// CLI11's own form lists every option that each excludes, which buries the descriptions.
struct brief_formatter : CLI::Formatter {
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_type_size() == 0 ? "" : " " + option->get_type_name();
    }
};

CLI::Option* add_choice(CLI::App& command, const char* name, std::string& value, const char* help,
                        const std::vector<std::string>& choices) {
    return command.add_option(name, value, help)
        ->transform(CLI::IsMember(choices, CLI::ignore_case).description(""))
        ->type_name(CLI::detail::join(choices, "|"));
}

CLI::Option* add_value(CLI::App& command, const char* name, typed& value, const char* placeholder, const char* help) {
    return command.add_option(name, value, help)->type_name(placeholder);
}

/// Each use takes one value, so that the option does not swallow the text after it.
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
    auto* given = add_value(command, "text", text.text, "TEXT", "The text");
    add_value(command, "--text-file", text.file, "FILE", "Read the text from a file, or - for standard input")
        ->excludes(given);
    add_value(command, "--charset", text.charset, "NAME", "The file's encoding, if not UTF-8 or UTF-16");
    add_repeatable(command, "--languages", text.languages, "LIST",
                   "National tables that may be used: turkish,spanish or all")
        ->delimiter(',');
    command.add_flag("--transliterate", text.transliterate,
                     "Replace curly quotes, dashes and accents to stay in 7 bits");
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
                    "Files of hex PDUs or modem transcripts, or hex itself; standard input by default")
        ->type_name("FILE");
    add_choice(command, "--format", reading.format, "pdu has the SMSC field, and tpdu does not",
               {"auto", "pdu", "tpdu", "smpp"});
    add_choice(command, "--direction", reading.direction, "To the handset (mt) or from it (mo)", {"auto", "mt", "mo"});
    command.add_flag("--packed", reading.packed, "SMPP's 7-bit text is packed");
    add_draft_options(command, reading.drafts);
    command.add_flag("--json", reading.json, "Print one JSON object a line");
}

void add_envelope_options(CLI::App& command, encode_arguments& encode) {
    command.option_defaults()->group("Envelope and header");
    add_value(command, "--smsc", encode.smsc, "NUMBER", "The service centre; the modem's own by default");
    add_value(command, "--validity", encode.validity, "TIME", "How long to keep trying: 30m, 2d, or an ISO 8601 time");
    add_value(command, "--timestamp", encode.timestamp, "TIME", "A DELIVER's time stamp, in ISO 8601; now by default");
    command.add_flag("--status-report", encode.status_report, "Ask for status reports");
    auto* flash = command.add_flag("--flash", encode.flash, "Class 0: shown at once, and not stored");
    add_value(command, "--class", encode.message_class, "0-3", "The message class")->excludes(flash);
    add_value(command, "--ports,--port", encode.ports, "TO[:FROM]", "Application ports");
    add_value(command, "--reply-to", encode.reply_to, "NUMBER", "Where replies should go");
    command.add_flag("--reply-path", encode.reply_path, "Set TP-RP");
    command.add_flag("--reject-duplicates", encode.reject_duplicates, "Set TP-RD");
    add_value(command, "--reference", encode.reference, "N", "The concatenation reference; random by default");
    command.add_flag("--wide-reference", encode.wide_reference, "Use a 16-bit reference even where 8 bits would do");
    add_value(command, "--message-reference", encode.message_reference, "N", "TP-MR of the first segment");
    add_value(command, "--pid", encode.pid, "N", "A raw TP-PID");
    add_value(command, "--dcs", encode.dcs, "N", "A raw TP-DCS");
    add_repeatable(command, "--element", encode.elements, "IEI:HEX", "A raw header element, both parts in hex");
    command.option_defaults()->group("Options");
}

CLI::App* add_encode(CLI::App& app, encode_arguments& encode) {
    CLI::App& command = *app.add_subcommand("encode", "Turn a text and its attachments into PDUs");
    add_text_options(command, encode.text);
    add_value(command, "--to", encode.to, "NUMBER", "The recipient: makes SMS-SUBMITs");
    add_value(command, "--from", encode.from, "SENDER", "A number or a name; alone, it makes SMS-DELIVERs");
    add_repeatable(command, "--attach", encode.attachments, "FILE[@POSITION]",
                   "SVG, WVG, PNG, GIF, vCard, vCalendar, iMelody or MIDI; after the text by default");
    auto* data = add_value(command, "--data", encode.data, "HEX", "An 8-bit body, in place of a text")
                     ->excludes("text", "--text-file");
    add_value(command, "--data-file", encode.data_file, "FILE", "The same, from a file")
        ->excludes(data)
        ->excludes("text", "--text-file");
    add_value(command, "--message", encode.message, "FILE", "The whole message as JSON, as decode --json prints it")
        ->excludes("text", "--text-file", "--data", "--data-file");
    add_max_segments(command, encode.max_segments, "Make drawings and pictures the best that fit so many");
    add_choice(command, "--format", encode.format, "What to print for each segment",
               {"pdu", "tpdu", "at", "smpp", "kannel"});
    command.add_flag("--packed", encode.packed, "Pack SMPP's 7-bit text");
    command.add_flag("--json", encode.json, "Print one JSON object for each segment");

    command.option_defaults()->group("Attachments");
    add_choice(command, "--compress", encode.compress, "LZSS; auto uses it where it saves a segment",
               {"auto", "never"});
    command.add_flag("--basic-only", encode.basic_only, "For old handsets: no Extended Objects");
    command.add_flag("--glyphs", encode.glyphs, "Drawings stand in the text, at character size");
    command.add_flag("--outline-strokes", encode.outline_strokes, "Keep the true width of strokes, at more bytes");
    command.add_flag("--prompt", encode.prompt, "Offer the attachments for the receiver to keep");
    command.add_flag("--no-forward", encode.no_forward, "Mark the attachments as not to be forwarded");
    add_draft_options(command, encode.drafts);
    add_envelope_options(command, encode);
    return command.footer(R"(Examples:
  emskit encode "Meet here" --to +447700900123 --attach map.svg
  emskit encode --text-file note.txt --from Bakery --format at
  emskit encode --message message.json)");
}

CLI::App* add_decode(CLI::App& app, decode_arguments& decode) {
    CLI::App& command = *app.add_subcommand("decode", "Reassemble PDUs, and print each message when it is whole");
    add_reading_options(command, decode.reading);
    add_value(command, "--extract", decode.extract, "FOLDER", "Write each object as a file that opens");
    add_value(command, "--html", decode.html, "FILE", "Write a page that shows the messages as a phone would");
    command.add_option("--store", decode.store, "Where segments wait: memory, sqlite:FILE or redis://HOST:PORT")
        ->type_name("STORE");
    command.add_option("--scope", decode.scope, "Keeps these segments apart from others in the store")
        ->type_name("NAME");
    add_value(command, "--max-memory", decode.max_memory, "SIZE",
              "The most that waiting segments may take, such as 64M");
    add_value(command, "--max-age", decode.max_age, "TIME", "How long a message may wait for a segment, such as 30m");
    add_value(command, "--max-per-sender", decode.max_per_sender, "N", "The most unfinished messages from one sender");
    return command.footer(R"(Examples:
  emskit decode inbox.txt --extract out/
  modem-log | emskit decode --json --store sqlite:pending.db)");
}

CLI::App* add_inspect(CLI::App& app, reading_arguments& inspect) {
    CLI::App& command = *app.add_subcommand("inspect", "Show every field of each PDU, with its offset and meaning");
    add_reading_options(command, inspect);
    return command.footer(R"(Examples:
  emskit inspect 0051070B915155214365F70000A70A0500032A0201C29B32
  emskit inspect --json --format tpdu --direction mt captured.txt)");
}

CLI::App* add_count(CLI::App& app, count_arguments& count) {
    CLI::App& command = *app.add_subcommand("count", "Say what a text will cost, and why");
    add_text_options(command, count.text);
    command.add_flag("--json", count.json, "Print a JSON object");
    return command.footer(R"(Examples:
  emskit count "It's 5 o'clock"
  emskit count --text-file note.txt --languages turkish --json)");
}

CLI::App* add_convert(CLI::App& app, convert_arguments& convert) {
    CLI::App& command = *app.add_subcommand("convert", "Turn a drawing from one format into another");
    command.add_option("input", convert.input, "A file, or - for standard input")->required()->type_name("FILE");
    command.add_option("output", convert.output, "A file, or - for standard output (the default)")->type_name("FILE");
    add_value(command, "--from", convert.from, "FORMAT", "The input's format, if its extension does not say");
    add_value(command, "--to", convert.to, "FORMAT", "The output's, likewise");
    add_value(command, "--max-bytes", convert.max_bytes, "N", "Give the best picture that fits so many bytes");
    add_max_segments(command, convert.max_segments, "Give the best picture that fits so many segments");
    command.add_option("--max-error", convert.max_error, "How far outlines may move, in percent of the longer side")
        ->type_name("PERCENT");
    command.add_flag("--outline-strokes", convert.outline_strokes, "Keep the true width of strokes, at more bytes");
    command.add_option("--frame", convert.frame, "The page to take, from 0")
        ->type_name("N")
        ->check(CLI::Validator(CLI::NonNegativeNumber).description(""));
    command.add_flag("--keep-active-content", convert.keep_active_content,
                     "Keep the scripts and outside links of SVG and CVG");
    add_value(command, "--size", convert.size, "N[xM]", "PNG: its longer side, or both, in pixels");
    command.add_option("--time", convert.time, "PNG: the moment of an animation")->type_name("SECONDS");
    command.add_flag("--transparent", convert.transparent, "PNG: no white behind the drawing");
    return command.footer(R"(Formats:
  svg, wvg, wvg-glyph, line-drawing, line-glyph, biji-drawing, biji-character, cvg; and, to write only, png and json

Examples:
  emskit convert map.svg map.wvg --max-bytes 136
  emskit convert sign.bin sign.png --from biji-drawing)");
}

CLI::App* add_vectors(CLI::App& app, vectors_arguments& vectors) {
    CLI::App& command = *app.add_subcommand("vectors", "Write valid and broken messages for testing another parser");
    command.add_option("output", vectors.output, "A file, or - for standard output (the default)")->type_name("FILE");
    command.add_option("--seed", vectors.seed, "Chooses the texts and pixels; 1 by default")->type_name("N");
    add_choice(command, "--direction", vectors.direction, "DELIVERs for a handset (mt), or SUBMITs (mo)", {"mt", "mo"});
    add_choice(command, "--format", vectors.format, "pdu has the SMSC field, and tpdu does not", {"pdu", "tpdu"});
    return command.footer(R"(Examples:
  emskit vectors vectors.jsonl
  emskit vectors --seed 7 --direction mo --format tpdu)");
}

CLI::App* add_manual(CLI::App& app, std::string& kind) {
    CLI::App& command = *app.add_subcommand("manual", "Print the man page, or a shell's completion script");
    add_choice(command, "kind", kind, "What to print", {"man", "bash", "zsh", "fish"})->required();
    return command.footer(R"(Examples:
  emskit manual man | man -l -
  source <(emskit manual bash))");
}

command_help help_of(const CLI::App& app) {
    command_help help{.name = app.get_name(), .description = app.get_description(), .footer = app.get_footer()};
    for (const CLI::Option* option : app.get_options()) {
        option_help& entry = help.options.emplace_back();
        for (const std::string& name : option->get_lnames()) entry.names.push_back("--" + name);
        entry.description = option->get_description();
        if (option->get_items_expected_max() > 0) entry.placeholder = option->get_type_name();
        if (entry.placeholder.find('|') != std::string::npos)
            entry.choices = CLI::detail::split(entry.placeholder, '|');
    }
    for (const CLI::App* command : app.get_subcommands({})) help.commands.push_back(help_of(*command));
    return help;
}

exit_status print(std::string_view text) {
    write_whole("-", text);
    return exit_status::done;
}

exit_status run(int count, char** words) {
    CLI::App app("Builds and reads SMS and EMS messages, drawings included.", "emskit");
    app.set_version_flag("--version", "emskit " EMSKIT_VERSION);
    app.require_subcommand(0, 1);
    app.formatter(std::make_shared<brief_formatter>());
    app.get_formatter()->column_width(help_column);
    app.footer(R"(Examples:
  emskit encode "Meet here" --to +447700900123 --attach map.svg > pdus.txt
  emskit decode pdus.txt --extract out/
  emskit encode --help

Exit status: 0 done, 1 some input refused or left incomplete, 2 wrong usage.)");

    encode_arguments encode;
    decode_arguments decode;
    reading_arguments inspect;
    count_arguments cost;
    convert_arguments convert{.output = "-"};
    vectors_arguments vectors;
    std::string manual_kind;
    limits bounds;
    const std::vector<std::pair<CLI::App*, std::function<exit_status()>>> commands{
        {add_encode(app, encode), [&] { return run_encode(encode, bounds); }},
        {add_decode(app, decode), [&] { return run_decode(decode, bounds); }},
        {add_inspect(app, inspect), [&] { return run_inspect(inspect, bounds); }},
        {add_count(app, cost), [&] { return run_count(cost, bounds); }},
        {add_convert(app, convert), [&] { return run_convert(convert, bounds); }},
    };
    std::vector<std::string> limit_settings;
    for (const auto& [command, action] : commands) {
        add_repeatable(*command, "--limit", limit_settings, "NAME=SIZE", "Change a limit that an error has named");
    }
    const CLI::App* vectors_command = add_vectors(app, vectors);
    const CLI::App* manual = add_manual(app, manual_kind);

    try {
        app.parse(count, words);
    } catch (const CLI::Success& asked_for_help) {
        std::ostringstream help;
        app.exit(asked_for_help, help);
        return print(help.str());
    } catch (const CLI::ParseError& wrong) {
        throw usage_error(wrong.what());
    }
    if (vectors_command->parsed()) return run_vectors(vectors);
    if (manual->parsed()) return print(write_manual(help_of(app), manual_kind, EMSKIT_VERSION));
    for (const std::string& setting : limit_settings) bounds.set(setting);
    for (const auto& [command, action] : commands) {
        if (command->parsed()) return action();
    }
    throw usage_error("name a command: encode, decode, inspect, count, convert or vectors");
}

}  // namespace
}  // namespace emskit::cli

int main(int count, char** words) {
    using namespace emskit::cli;
    // A closed pipe or a file size limit is then an error like any other, and temporary files are cleared up.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        return static_cast<int>(run(count, words));
    } catch (const usage_error& wrong) {
        report("", std::string(wrong.what()) + " (see --help)");
        return static_cast<int>(exit_status::wrong_usage);
    } catch (const std::bad_alloc&) {
        report("", "out of memory");
    } catch (const std::exception& fault) {
        report("", fault.what());
    }
    return static_cast<int>(exit_status::refused);
}
