#include "cli/commands/convert.hpp"

#include <algorithm>
#include <array>

#include <emskit/drawing/convert.hpp>
#include <emskit/drawing/trace.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/render.hpp>

#include "cli/json/json.hpp"
#include "cli/options/values.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {
namespace {

/// A format's name, as given or else as the file's extension has it.
std::string format_name(const typed& given, const std::string& path) {
    const std::size_t dot = path.rfind('.');
    const std::string name = lower_case(given.value_or(dot == std::string::npos ? "" : path.substr(dot + 1)));
    return name == "biji" ? "biji-drawing" : name;
}

drawing::format vector_format(const typed& given, const std::string& path, const std::string& option) {
    const std::string name = format_name(given, path);
    if (name == "svgz" && option == "--from") return drawing::format::svg;  // gzip is read, and not written
    const auto format = drawing::parse_format(name);
    if (format) return *format;
    const std::string choices =
        format.error().message + (option == "--to" ? ", png, json" : ", png, gif, jpeg, webp, bmp");
    if (given) throw usage_error(option, choices);
    if (name.empty()) throw usage_error(path, "the name does not say a format; give " + option);
    throw usage_error(path, choices + "; give " + option + " with one of these");
}

/// Nothing for a raster, which is traced.
std::optional<drawing::format> input_format(const convert_arguments& arguments) {
    constexpr std::array<std::string_view, 12> rasters{"png", "gif", "jpg", "jpeg", "webp", "bmp",
                                                       // The reader refuses these, and says what to do instead.
                                                       "pdf", "heic", "heif", "avif", "tif", "tiff"};
    const std::string name = format_name(arguments.from, arguments.input);
    if (std::ranges::count(rasters, name) > 0 || (arguments.pictures.trace && !drawing::parse_format(name)))
        return std::nullopt;
    return vector_format(arguments.from, arguments.input, "--from");
}

/// One conversion, from its input onward.
class conversion {
public:
    conversion(const convert_arguments& arguments, const limits& bounds)
        : arguments_(arguments),
          from_(input_format(arguments)),
          settings_(drawing_options_of(arguments.pictures, bounds)) {
        settings_.max_segments = arguments.max_segments;
        settings_.keep_active_content = arguments.keep_active_content;
        settings_.page = arguments.frame;
        constexpr double percent = 100;
        if (arguments.max_bytes) settings_.max_bytes = parse_size(*arguments.max_bytes, "--max-bytes");
        if (arguments.max_error && !(*arguments.max_error > 0)) throw usage_error("--max-error", "it must be above 0");
        if (arguments.max_error) settings_.max_deviation = *arguments.max_error / percent;
    }

    void to_vector(drawing::format to) {
        if (to == drawing::format::svg) refuse_budget("svg");
        output_file out(arguments_.output);
        if (to != drawing::format::svg && out.is_terminal()) {
            throw usage_error("a drawing's bytes would garble the terminal: name an output file");
        }
        out.write(as_text(encode(read_input(), to)));
        out.commit();
    }

    void to_png() {
        refuse_budget("png");
        image::render_options view{
            .page = arguments_.frame.value_or(0), .time = arguments_.time, .limits = settings_.limits};
        if (arguments_.transparent) view.background.reset();
        if (settings_.background) view.background = settings_.background;
        const auto [first, second] = split_at(lower_case(arguments_.size.value_or("")), 'x');
        constexpr std::size_t longest_side = 32767;
        const std::size_t side = arguments_.size ? parse_number(first, longest_side, "--size") : 0;
        if (!second.empty()) view.height = parse_number(second, longest_side, "--size");

        const scene::picture picture = read_scene();
        if (!from_) view.page = 0;  // the frame has been chosen
        if (!arguments_.frame && picture.pages.size() > 1) {
            report(arguments_.input, "warning: pages: only the first of " + std::to_string(picture.pages.size()) +
                                         " is drawn; ask for the others with --frame");
        }
        (second.empty() && picture.height > picture.width ? view.height : view.width) = side;
        write_whole(arguments_.output,
                    as_text(checked(image::write_png(checked(image::render(picture, view, warnings_))))));
    }

    /// SVG and rasters have no bits to list, so they are listed as the WVG that they become.
    void to_json() {
        std::string stream = read_input();
        drawing::format listed = from_.value_or(drawing::format::svg);
        if (listed == drawing::format::svg) {
            listed = drawing::format::wvg;
            stream = as_text(encode(stream, listed));
        }
        const listing parts = drawing::annotate(as_bytes(stream), listed, settings_.limits);
        output_file out(arguments_.output);
        // What was read before a fault is worth seeing, but is no whole file.
        if (!parts.fault || arguments_.output == "-") {
            json_lines(out).write(drawing_to_json(to_string(listed), parts));
            out.commit();
        }
        if (parts.fault) throw failure(arguments_.input, to_string(*parts.fault));
    }

private:
    [[nodiscard]] bool has_budget() const { return settings_.max_bytes || settings_.max_segments; }

    void refuse_budget(const std::string& format) const {
        if (has_budget())
            throw usage_error("a budget is for the formats that travel in a message, and not for " + format);
    }

    [[nodiscard]] std::string read_input() const {
        std::string contents = read_whole(arguments_.input, settings_.limits.max_input_bytes);
        if (contents.empty()) throw failure(arguments_.input, "the file is empty");
        return contents;
    }

    template <class Value>
    Value checked(result<Value> outcome) {
        report_warnings(arguments_.input, std::exchange(warnings_, {}));
        return need(std::move(outcome), arguments_.input);
    }

    scene::picture read_scene() {
        if (!from_ && !settings_.trace)
            throw usage_error("a raster is converted only by tracing it; add --trace to see that as PNG");
        std::string input = read_input();
        if (!from_) input = as_text(encode(input, drawing::format::svg));
        return checked(
            drawing::to_scene(as_bytes(input), from_.value_or(drawing::format::svg), settings_.limits, warnings_));
    }

    bytes encode(std::string_view input, drawing::format to) {
        settings_.format = to;
        encoding made = checked([&] {
            progress_line progress;
            settings_.progress = progress.callback();
            if (!from_) return drawing::trace(as_bytes(input), settings_, warnings_);
            return drawing::convert(as_bytes(input), *from_, settings_, warnings_);
        }());
        if (has_budget())
            report(arguments_.input, counted(made.data.size(), "byte") + ", " + describe_deviation(made.deviation));
        return std::move(made.data);
    }

    const convert_arguments& arguments_;
    std::optional<drawing::format> from_;
    drawing::options settings_;
    std::vector<warning> warnings_;
};

}  // namespace

exit_status run_convert(const convert_arguments& arguments, const limits& bounds) {
    conversion job(arguments, bounds);
    const std::string to = format_name(arguments.to, arguments.output);
    if (to == "png") {
        job.to_png();
    } else if (to == "json") {
        job.to_json();
    } else {
        job.to_vector(vector_format(arguments.to, arguments.output, "--to"));
    }
    return exit_status::done;
}

}  // namespace emskit::cli
