#include "message/compose/transliterated.hpp"

#include <algorithm>

#include <emskit/text/charset.hpp>

#include "message/compose/body.hpp"
#include "text/unicode.hpp"

namespace emskit::composing {
namespace {

/// For each position of the original text, its end included, the same place in the changed one.
std::vector<std::size_t> moved_positions(std::size_t length, std::span<const substitution> changes) {
    std::vector<std::size_t> moved{0};
    auto change = changes.begin();
    for (std::size_t at = 0; at < length; ++at) {
        const bool changed = change != changes.end() && change->position == at;
        moved.push_back(moved.back() + (changed ? count_code_points((change++)->to) : 1));
    }
    return moved;
}

void move_positions(message& content, const std::vector<std::size_t>& moved) {
    // A position beyond the text stays beyond it, to be refused.
    const auto move = [&](std::size_t position) {
        return position < moved.size() ? moved[position] : std::max(position, moved.back() + 1);
    };
    const auto span = [&](std::size_t start, std::size_t length) {
        return start < moved.size() && length < moved.size() - start ? moved[start + length] - moved[start]
                                                                     : moved.back() + 1;
    };
    // A run that is left with nothing must not turn into a default.
    std::erase_if(content.formats,
                  [&](const text_format& run) { return run.length != 0 && span(run.start, run.length) == 0; });
    for (text_format& format : content.formats)
        format = {move(format.start), span(format.start, format.length), format.style};
    for (hyperlink& link : content.links) {
        link = {move(link.start), span(link.start, link.title_length), span(link.url_start(), link.url_length)};
    }
    for (object& item : content.objects) item.position = move(item.position);
    if (content.email_header_length) content.email_header_length = move(*content.email_header_length);
}

/// For each position, whether it is in a URL: that of a link, or one that the text spells out.
std::vector<bool> url_positions(const message& content) {
    constexpr std::u32string_view url_ends = U" \t\r\n\u00A0\"<>“”‘’«»…";
    const std::u32string text = to_code_points(content.text);
    std::vector<bool> in_url(text.size());
    const auto mark = [&](std::size_t start, std::size_t length) {
        for (std::size_t at = start; at < text.size() && at - start < length; ++at) in_url[at] = true;
    };
    for (const hyperlink& link : content.links) mark(link.url_start(), link.url_length);
    for (const std::u32string_view opening : {U"://", U"www."}) {
        for (std::size_t start = text.find(opening); start < text.size();) {
            const std::size_t end = std::min(text.find_first_of(url_ends, start), text.size());
            mark(start, end - start);
            start = text.find(opening, end);
        }
    }
    return in_url;
}

}  // namespace

std::optional<transliterated> transliterate_message(const message& content, const compose_options& options) {
    if (content.data || (content.dcs && content.dcs->alphabet() != alphabet::gsm7) || !validate_utf8(content.text))
        return {};
    const std::vector<bool> in_url = url_positions(content);
    const auto changes_url = [&](const substitution& change) { return in_url[change.position]; };
    std::optional<transliteration> best;
    for (const shift_tables tables : permitted_tables(options.languages)) {
        if (tables.locking != language::none && tables.single != tables.locking) continue;  // its own pair will do
        transliteration tried = transliterate(content.text, tables);
        if (!tried.fits || std::ranges::any_of(tried.changes, changes_url)) continue;
        if (!best || tried.changes.size() < best->changes.size()) best = std::move(tried);
    }
    if (!best || best->changes.empty()) return {};
    transliterated changed{content, std::move(best->changes)};
    changed.content.text = std::move(best->text);
    move_positions(changed.content, moved_positions(content.length(), changed.changes));
    return changed;
}

}  // namespace emskit::composing
