// Attaches files to a message, and makes them fit its budget of segments.
//
//     emskit::message note{.text = "Meet here"};
//     const emskit::drawing::attachment files[] = {{.name = "map.svg", .contents = map_svg}};
//     emskit::drawing::attach_files(note, files, {.max_segments = 2}).value();
#pragma once

#include <span>
#include <string>
#include <vector>

#include <emskit/drawing/options.hpp>
#include <emskit/message/compose.hpp>

namespace emskit::drawing {

/// A file to send.
struct attachment {
    /// Names it in errors. Its extension says what it is, unless its contents open with a known signature.
    std::string name;
    bytes contents;
    std::size_t position = end_of_text;
    std::optional<drawing::format> format;  ///< For a drawing whose extension does not say.
    bool prompt = false;
    bool forward = true;

    /// For this drawing alone, in place of `options::format` and `options::type`.
    std::optional<drawing::format> sent_as;
    std::optional<object_type> type;
};

/// What an attachment became.
struct attached {
    std::size_t object = 0;  ///< Its index in the message's objects.
    double deviation = 0;    ///< Of a drawing, as `encoding` has it.
};

/// Attaches SVG and the other drawing formats (as `settings.format`), PNG, GIF, vCard, vCalendar, iMelody and MIDI.
///
/// By default the attachments take the fewest segments at which they look right, and are the best that those hold
/// beside the text. They take at most 8, and fewer where a further segment buys little; only a file that travels as it
/// is may take more. If `sending.max_segments` sets a budget, they share what the rest of the message leaves of it.
/// Whatever falls short is named in a warning.
/// The budgets in `settings` are not used.
///
/// Fails, leaving the message as it was, on a file that cannot be read, or if nothing fits, saying what it would take.
EMSKIT_API result<std::vector<attached>> attach_files(message& content, std::span<const attachment> files,
                                                      const compose_options& sending = {}, const options& settings = {},
                                                      warning_sink warnings = {});

}  // namespace emskit::drawing
