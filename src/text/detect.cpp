#include <array>
#include <utility>

#include <emskit/text/detect.hpp>

namespace emskit {

detected_encoding detect_encoding(std::string_view opening) noexcept {
    using namespace std::string_view_literals;
    constexpr auto marks = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"\xEF\xBB\xBF"sv, ""},
        {"\xFF\xFE\0\0"sv, "UTF-32LE"},
        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
        {"\xFF\xFE"sv, "UTF-16LE"},
        {"\xFE\xFF"sv, "UTF-16BE"},
    });
    for (const auto& [mark, charset] : marks) {
        if (opening.starts_with(mark)) return {charset, mark.size()};
    }
    if (opening.size() >= 4 && (opening[0] == 0) != (opening[1] == 0) && (opening[0] == 0) == (opening[2] == 0) &&
        (opening[1] == 0) == (opening[3] == 0)) {
        return {opening[0] == 0 ? "UTF-16BE" : "UTF-16LE"};
    }
    return {};
}

}  // namespace emskit
