#include "cli/parser/subcommands.hpp"

namespace emskit::cli {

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
    add_picture_options(command, convert.pictures);
    command.add_option("--frame", convert.frame, "The page to take, from 0")
        ->type_name("N")
        ->check(CLI::Validator(CLI::NonNegativeNumber).description(""));
    command.add_flag("--keep-active-content", convert.keep_active_content,
                     "Keep the scripts and outside links of SVG and CVG");
    add_value(command, "--size", convert.size, "N[xM]", "PNG: its longer side, or both, in pixels");
    command.add_option("--time", convert.time, "PNG: the moment of an animation")->type_name("SECONDS");
    command.add_flag("--transparent", convert.transparent, "PNG: no white behind the drawing");
    return command.footer(R"(Formats:
  svg, wvg, wvg-glyph, line-drawing, line-glyph, biji-drawing, biji-character, cvg; png and json to write;
  png, gif, jpeg, webp and bmp to read, by tracing them

Examples:
  emskit convert map.svg map.wvg --max-bytes 136
  emskit convert logo.png logo.wvg
  emskit convert sign.bin sign.png --from biji-drawing)");
}

}  // namespace emskit::cli
