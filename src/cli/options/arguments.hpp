// The options that several commands share: as typed, and in the library's terms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <emskit/drawing/options.hpp>
#include <emskit/message/compose.hpp>
#include <emskit/message/join.hpp>
#include <emskit/transport/smpp.hpp>

#include "cli/failure.hpp"
#include "cli/options/limits.hpp"

namespace emskit::cli {

using typed = std::optional<std::string>;

/// A text, and how it may be coded.
struct text_arguments {
    typed text;
    typed file;
    typed charset;
    std::vector<std::string> languages;
    bool transliterate = false;
};

/// Which numbers the draft formats travel under.
struct draft_arguments {
    std::string profile = "standard";
    std::vector<std::string> object_types;
};

/// How drawings and pictures are made.
struct picture_arguments {
    typed background;
    bool outline_strokes = false;
    bool pen_strokes = false;
    bool trace = false;
};

/// Where PDUs come from, and how to read them.
struct reading_arguments {
    std::vector<std::string> inputs;
    std::string format = "auto";
    std::string direction = "auto";
    draft_arguments drafts;
    bool packed = false;
    bool json = false;
    typed charset;
};

/// Empty if neither a text nor a file is given.
std::string text_of(const text_arguments& arguments, const limits& bounds);

/// `charset` is what `data_coding` 0 means, as given to the option `option`.
smpp::dialect dialect_of(bool packed, const typed& charset, std::string_view option);

compose_options compose_options_of(const text_arguments& arguments);

drawing::options drawing_options_of(const picture_arguments& arguments, const limits& bounds);

join_options join_options_of(const draft_arguments& arguments, const limits& bounds);

}  // namespace emskit::cli
