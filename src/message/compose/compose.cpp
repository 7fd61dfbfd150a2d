// `compose` takes a short path for bare text (plain.hpp), and otherwise three steps: `check_message`, `decide`
// (carriers, codings and cuts) and `write_segments`.
#include <algorithm>

#include <emskit/message/compose.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "message/compose/plain.hpp"
#include "message/compose/transliterated.hpp"
#include "message/compose/writer.hpp"

namespace emskit {
namespace composing {
namespace {

/// What a receiver of Extended Objects must be able to hold, uncompressed (9.2.3.24.10.1.13).
constexpr std::size_t guaranteed_segments = 8;

/// Several times what 255 segments hold in any alphabet. Working out what such a text would take is not worth the
/// memory.
constexpr std::size_t max_text_size = std::size_t{1} << 20;

void warn_of_size(const decision& chosen, warning_sink warnings) {
    const extended_stream& stream = chosen.plan.stream;
    if (stream.items.empty()) return;
    const bool too_long = chosen.ends.size() > guaranteed_segments;
    if (!too_long && stream.uncompressed_size <= guaranteed_segments * (chosen.plan.room - element::overhead)) return;
    warnings.add({errc::unsupported, "Extended Object",
                  sentence("a handset need not take more than ", guaranteed_segments, " segments of them, ",
                           too_long ? sentence("and this message has ", chosen.ends.size())
                                    : "and these would be more once decompressed")});
}

/// A receiver finds the URL by the one space after the title.
void warn_of_links(const checked_message& input, warning_sink warnings) {
    const std::u32string& text = input.text.characters();
    for (std::size_t index = 0; const hyperlink& link : input.content.links) {
        ++index;
        const bool url_opens_with_space = link.url_length != 0 && text[link.url_start()] == U' ';
        if (text[link.url_start() - 1] == U' ' && !url_opens_with_space) continue;
        warnings.add({errc::malformed, sentence("link ", index),
                      "its title is not followed by exactly one space, so a receiver may read another link"});
    }
}

/// Raw elements are written as they are, and have no part in how the text is encoded.
void warn_of_raw_shift_tables(const checked_message& input, const decision& chosen, warning_sink warnings) {
    if (chosen.codings->front().alphabet != alphabet::gsm7 || input.text.size() == 0) return;
    for (const raw_element& raw : input.content.elements) {
        if (raw.id != iei::single_shift && raw.id != iei::locking_shift) continue;
        warnings.add({errc::invalid_argument, to_string(raw.id),
                      "the text is not encoded with the table of a raw element, so a receiver may show other letters; "
                      "permit the language instead"});
    }
}

std::vector<carrier> report_carriers(const checked_message& input, const decision& chosen, warning_sink warnings) {
    std::vector<carrier> carriers(input.objects.size());
    for (std::size_t i = 0; i < carriers.size(); ++i) {
        carrier choice = chosen.plan.carriers[i];
        warn_of_changes(input.objects[i], choice, warnings);
        if (choice == carrier::strips && parts_of(input, chosen, i) == 1) choice = carrier::basic;
        carriers[input.objects[i].index] = chosen.plan.stream.reused[i] ? carrier::reused : choice;
    }
    return carriers;
}

result<composition> compose_as_given(const message& content, const compose_options& options, warning_sink warnings) {
    if (segment only; fit_plain(content, options, only)) return composition{{only}};
    if (segment_list plain; split_plain(content, options, plain)) return composition{{plain.begin(), plain.end()}};
    EMSKIT_TRY(const checked_message input, check_message(content, options));
    EMSKIT_TRY(const decision chosen, decide(input));
    EMSKIT_TRY(auto segments, write_segments(input, chosen));
    warn_of_size(chosen, warnings);
    warn_of_links(input, warnings);
    warn_of_raw_shift_tables(input, chosen, warnings);
    return composition{std::move(segments), report_carriers(input, chosen, warnings)};
}

warning describe_changes(std::span<const substitution> changes) {
    constexpr std::size_t max_shown = 8;
    std::vector<std::string> kinds;
    for (const substitution& change : changes) {
        std::string kind = sentence("'", change.from, "' by '", change.to, "'");
        if (kinds.size() <= max_shown && std::ranges::find(kinds, kind) == kinds.end())
            kinds.push_back(std::move(kind));
    }
    std::string list;
    for (std::size_t i = 0; i < kinds.size(); ++i)
        list += (i == 0 ? "" : ", ") + (i < max_shown ? kinds[i] : "and more");
    return {errc::approximated, "text",
            sentence("to stay in 7 bits, replaced ", counted(changes.size(), "character"), ": ", list)};
}

}  // namespace
}  // namespace composing

result<composition> compose(const message& content, const compose_options& options, warning_sink warnings) {
    if (content.text.size() > composing::max_text_size) {
        return error{
            errc::does_not_fit, "text",
            sentence("its ", content.text.size(), " octets need far more than ", max_message_segments, " segments")};
    }
    auto changed = options.transliterate ? composing::transliterate_message(content, options) : std::nullopt;
    if (!changed) return composing::compose_as_given(content, options, warnings);

    // Look-alikes can be longer than what they replace, and must not cost a segment.
    std::vector<warning> own_warnings;
    auto made = composing::compose_as_given(changed->content, options, own_warnings);
    if (!made || made->segments.size() > 1) {
        compose_options fewer = options;
        if (made) fewer.max_segments = made->segments.size() - 1;
        if (auto unchanged = composing::compose_as_given(content, fewer, warnings)) return unchanged;
    }
    if (!made) return made;
    warnings.add(composing::describe_changes(changed->changes));
    for (warning& each : own_warnings) warnings.add(std::move(each));
    made->changes = std::move(changed->changes);
    return made;
}

}  // namespace emskit
