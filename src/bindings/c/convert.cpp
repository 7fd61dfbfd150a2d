#include <emskit/drawing/convert.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/render.hpp>

#include "bindings/c/handles.hpp"
#include "bindings/c/settings.hpp"

namespace emskit::bindings {
namespace {

void convert_to_png(byte_view stream, drawing::format from, settings_object& given, call& job) {
    json_fields& fields = given.fields();
    const image::render_options view{.width = fields.number("width").value_or(0),
                                     .height = fields.number("height").value_or(0),
                                     .page = fields.number("page").value_or(0)};
    given.refuse_others();
    const scene::picture picture = drawing::to_scene(stream, from, view.limits, job.warnings).value();
    job.add(image::write_png(image::render(picture, view, job.warnings).value()).value(), "image/png");
}

void convert_to_vector(byte_view stream, drawing::format from, drawing::format to, settings_object& given, call& job) {
    drawing::options options = read_drawing_options(given.fields());
    options.format = to;
    options.max_bytes = given.fields().number("max_bytes");
    options.max_segments = given.fields().number("max_segments");
    given.refuse_others();
    const encoding made = drawing::convert(stream, from, options, job.warnings).value();
    job.add(made.data, to == drawing::format::svg ? svg_type : octets_type);
}

}  // namespace
}  // namespace emskit::bindings

using namespace emskit;
using namespace emskit::bindings;

emskit_result* emskit_convert(const void* drawing, size_t size, const char* from, const char* to,
                              const char* settings) {
    return guarded([&](call& job) {
        const byte_view stream = octets_at(drawing, size);
        const auto source = emskit::drawing::parse_format(required(from, "from")).value();
        const std::string_view target = required(to, "to");
        settings_object given(settings);
        if (target == "png") return convert_to_png(stream, source, given, job);
        convert_to_vector(stream, source, emskit::drawing::parse_format(target).value(), given, job);
    });
}
