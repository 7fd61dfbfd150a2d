#include "cli/parser/subcommands.hpp"

namespace emskit::cli {
namespace {

void add_link_options(CLI::App& command, link_arguments& link) {
    command.option_defaults()->group("Link");
    command.add_option("--via", link.via, "smpp://ID@HOST[:PORT], smpps://ID@HOST[:PORT] or serial:DEVICE")
        ->type_name("LINK")
        ->required();
    add_value(command, "--timeout", link.timeout, "TIME", "How long to wait for an answer; 30s by default");
    add_value(command, "--keep-alive", link.keep_alive, "TIME", "How often an idle link is checked");
    add_value(command, "--system-type", link.system_type, "NAME", "SMPP's system_type, if the SMSC asks for one");
    add_value(command, "--smsc-charset", link.smsc_charset, "NAME", "The SMSC's default alphabet, if it is not GSM's");
    command.add_flag("--transceiver", link.transceiver, "Bind as a transceiver, for an SMSC that allows no other");
    add_value(command, "--baud", link.baud, "N", "The serial line's speed; 115200 by default");
}

/// A subcommand with every option that `encode` has.
CLI::App& add_like_encode(CLI::App& app, const char* name, encode_arguments& arguments) {
    CLI::App scratch;
    scratch.formatter(app.get_formatter());
    const CLI::App_p command = scratch.get_subcommand_ptr(add_encode(scratch, arguments));
    command->name(name);
    return *app.add_subcommand(command);
}

}  // namespace

CLI::App* add_send(CLI::App& app, send_arguments& send) {
    CLI::App& command = add_like_encode(app, "send", send.encode);
    command.description("Send a text and its attachments, over SMPP or through a modem");
    for (const char* name : {"--format", "--json", "--smsc-charset"}) command.remove_option(command.get_option(name));
    command.get_option("--to")->description("The recipient");
    command.get_option("--from")->description("The sender over SMPP: a number or a name");
    command.add_flag("--json", send.encode.json, "Print one JSON object a line");
    add_link_options(command, send.link);
    add_ca_file(command, send.link.ca_file);
    add_value(command, "--window", send.link.window, "N", "Segments that may await the SMSC's answer; 10 by default");
    add_value(command, "--rate", send.rate, "N[/TIME]", "The most segments a second, or as in 30/m");
    add_value(command, "--wait", send.wait, "TIME", "Ask for reports, wait so long, and print each outcome");
    add_choice(command, "--receipt-ids", send.receipt_ids, "How the SMSC's receipts spell its ids",
               {"auto", "same", "hex-to-decimal", "decimal-to-hex"});
    return command.footer(R"(The SMPP password is read from EMSKIT_SMPP_PASSWORD.

Examples:
  emskit send "Meet here" --attach map.svg --to +447700900123 --via smpp://account@smsc.example:2775
  emskit send Hello --to +447700900123 --via serial:/dev/ttyUSB0 --wait 2m
  emskit send --message messages.json --rate 20 --json --via smpps://account@smsc.example)");
}

CLI::App* add_receive(CLI::App& app, receive_arguments& receive) {
    CLI::App& command = *app.add_subcommand("receive", "Receive over SMPP or through a modem, and print each message");
    reading_arguments& reading = receive.decode.reading;
    command.add_flag("--json", reading.json, "Print one JSON object a line");
    command.add_flag("--packed", reading.packed, "SMPP's 7-bit text is packed");
    add_draft_options(command, reading.drafts);
    add_pipeline_options(command, receive.decode);
    add_value(command, "--stats", receive.stats, "FILE", "Keep counters there, in Prometheus's text format");
    add_link_options(command, receive.link);
    command.add_flag("--direct", receive.link.direct, "Have the modem pass messages on, and not store them");
    return command.footer(R"(The SMPP password is read from EMSKIT_SMPP_PASSWORD.

Examples:
  emskit receive --via serial:/dev/ttyUSB0 --store sqlite:pending.db --json --extract out/
  emskit receive --via smpps://account@smsc.example --store sqlite:pending.db --stats emskit.prom)");
}

}  // namespace emskit::cli
