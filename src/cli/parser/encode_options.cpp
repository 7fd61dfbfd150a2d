#include "cli/parser/subcommands.hpp"

namespace emskit::cli {
namespace {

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

}  // namespace

void add_attachment_options(CLI::App& command, encode_arguments& encode) {
    command.option_defaults()->group("Attachments");
    add_repeatable(command, "--attach", encode.attachments, "FILE[@POSITION]",
                   "SVG, WVG, PNG, GIF, JPEG, WebP, BMP, vCard, vCalendar, iMelody or MIDI; after the text by default");
    add_max_segments(command, encode.max_segments, "Make drawings and pictures the best that fit so many");
    add_choice(command, "--compress", encode.compress, "LZSS; auto uses it where it saves a segment",
               {"auto", "never"});
    command.add_flag("--basic-only", encode.basic_only, "For old handsets: no Extended Objects");
    command.add_flag("--glyphs", encode.glyphs, "Drawings stand in the text, at character size");
    add_picture_options(command, encode.pictures);
    command.add_flag("--prompt", encode.prompt, "Offer the attachments for the receiver to keep");
    command.add_flag("--no-forward", encode.no_forward, "Mark the attachments as not to be forwarded");
    add_draft_options(command, encode.drafts);
    command.option_defaults()->group("Options");
}

CLI::App* add_encode(CLI::App& app, encode_arguments& encode) {
    CLI::App& command = *app.add_subcommand("encode", "Turn a text and its attachments into PDUs");
    add_text_options(command, encode.text);
    add_value(command, "--to", encode.to, "NUMBER", "The recipient: makes SMS-SUBMITs");
    add_value(command, "--from", encode.from, "SENDER", "A number or a name; alone, it makes SMS-DELIVERs");
    add_value(command, "--from-name", encode.from_name, "NAME", "The same, as a name even if it looks like a number")
        ->excludes("--from");
    auto* data = add_value(command, "--data", encode.data, "HEX", "An 8-bit body, in place of a text")
                     ->excludes("text", "--text-file");
    add_value(command, "--data-file", encode.data_file, "FILE", "The same, from a file")
        ->excludes(data)
        ->excludes("text", "--text-file");
    add_value(command, "--message", encode.message, "FILE", "The whole message as JSON, as decode --json prints it")
        ->excludes("text", "--text-file", "--data", "--data-file");
    add_choice(command, "--format", encode.format, "What to print for each segment",
               {"pdu", "tpdu", "at", "smpp", "kannel", "rp", "sim"});
    command.add_flag("--packed", encode.packed, "Pack SMPP's 7-bit text");
    add_value(command, "--smsc-charset", encode.smsc_charset, "NAME",
              "What SMPP's data_coding 0 means; --charset says so too, unless it is a file's");
    add_repeatable(command, "--tlv", encode.optional_parameters, "TAG:HEX",
                   "An optional parameter of SMPP, both parts in hex");
    command.add_flag("--json", encode.json, "Print one JSON object for each segment");

    add_attachment_options(command, encode);
    add_envelope_options(command, encode);
    return command.footer(R"(Examples:
  emskit encode "Meet here" --to +447700900123 --attach map.svg
  emskit encode --text-file note.txt --from Bakery --format at
  emskit encode --message message.json)");
}

}  // namespace emskit::cli
