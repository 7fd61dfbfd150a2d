#include "cli/options/limits.hpp"

#include <algorithm>
#include <array>

#include "cli/failure.hpp"
#include "cli/options/values.hpp"

namespace emskit::cli {

void limits::set(std::string_view assignment) {
    const auto settings = std::to_array<std::pair<std::string_view, std::size_t*>>({
        {"max_line", &max_line},
        {"max_input_bytes", &drawing.max_input_bytes},
        {"max_depth", &drawing.max_depth},
        {"max_elements", &drawing.max_elements},
        {"max_points", &drawing.max_points},
        {"max_frames", &drawing.max_frames},
        {"max_pixels", &drawing.max_pixels},
        {"max_decompressed", &message.max_decompressed},
        {"max_object_bytes", &message.max_object_bytes},
        {"max_objects", &message.max_objects},
    });
    auto [name, value] = split_at(assignment, '=');
    std::ranges::replace(name, '-', '_');
    std::string names;
    for (const auto& [known, setting] : settings) {
        if (known == name) {
            *setting = parse_size(value, "--limit");
            return;
        }
        names.append(names.empty() ? "" : ", ").append(known);
    }
    throw usage_error("--limit", "'" + name + "' is none of " + names);
}

}  // namespace emskit::cli
