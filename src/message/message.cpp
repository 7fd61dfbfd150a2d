#include <algorithm>
#include <array>

#include <emskit/message/message.hpp>
#include <emskit/text/charset.hpp>

#include "core/try.hpp"

namespace emskit {

result<raw_element> raw_element::make(const ie::any& value) {
    header_builder header;
    EMSKIT_CHECK(header.add(value));
    const element written = *header.view().begin();
    return raw_element{written.id, bytes(written.data.begin(), written.data.end())};
}

std::size_t message::length() const noexcept { return data ? data->size() : count_code_points(text); }

void message::attach(object item) {
    if (item.position == end_of_text) item.position = length();
    objects.push_back(std::move(item));
}

void message::attach(object item, std::size_t position) {
    item.position = position;
    attach(std::move(item));
}

bool message::style(std::string_view part, const text_style& look) {
    const std::size_t at = text.find(part);
    if (part.empty() || at == std::string::npos) return false;
    formats.push_back({count_code_points(std::string_view(text).substr(0, at)), count_code_points(part), look});
    return true;
}

void message::append_link(std::string_view title, std::string_view url) {
    links.push_back({length(), count_code_points(title), count_code_points(url)});
    std::string addition(title);  // either view may borrow from the text
    text += addition.append(" ").append(url);
}

std::vector<text_format> resolve_formats(const message& content) {
    const std::size_t length = content.length();
    std::vector<const text_style*> default_from(length);
    std::vector<std::optional<text_style>> run_style(length);
    for (const text_format& format : content.formats) {
        if (format.start >= length) continue;
        if (format.length == 0) default_from[format.start] = &format.style;
        for (auto& style : std::span(run_style).subspan(format.start, std::min(format.length, length - format.start))) {
            const auto colors = format.style.colors || !style ? format.style.colors : style->colors;
            style = format.style;
            style->colors = colors;
        }
    }

    std::vector<text_format> runs;
    text_style default_style;
    for (std::size_t at = 0; at < length; ++at) {
        if (default_from[at] != nullptr) default_style = *default_from[at];
        const text_style style = run_style[at].value_or(default_style);
        if (runs.empty() || runs.back().style != style) runs.push_back({at, 0, style});
        ++runs.back().length;
    }
    return runs;
}

const char* to_string(carrier value) noexcept {
    constexpr std::array names{"basic", "strips", "extended", "compressed", "reused"};
    const auto index = static_cast<std::size_t>(value);
    return index < names.size() ? names[index] : "unknown";
}

}  // namespace emskit
