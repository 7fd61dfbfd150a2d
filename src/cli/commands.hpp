// The commands, and their options as typed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/failure.hpp"
#include "cli/limits.hpp"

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

/// Where PDUs come from, and how to read them.
struct reading_arguments {
    std::vector<std::string> inputs;
    std::string format = "auto";
    std::string direction = "auto";
    draft_arguments drafts;
    bool packed = false;
    bool json = false;
};

struct encode_arguments {
    text_arguments text;
    draft_arguments drafts;
    typed to, from, message, data, data_file;
    std::vector<std::string> attachments;
    std::optional<std::size_t> max_segments;
    std::string format = "pdu";
    std::string compress = "auto";
    typed reference, message_reference, validity, smsc, timestamp, ports, message_class, pid, dcs, reply_to;
    std::vector<std::string> elements;
    bool status_report = false, flash = false, reply_path = false, reject_duplicates = false, wide_reference = false;
    bool basic_only = false, glyphs = false, outline_strokes = false, prompt = false, no_forward = false;
    bool packed = false, json = false;
};

struct decode_arguments {
    reading_arguments reading;
    typed extract, html, max_memory, max_age, max_per_sender;
    std::string store = "memory";
    std::string scope;
};

struct count_arguments {
    text_arguments text;
    bool json = false;
};

struct convert_arguments {
    std::string input, output;
    typed from, to, max_bytes, size;
    std::optional<std::size_t> max_segments, frame;
    std::optional<double> max_error;
    double time = 0;
    bool outline_strokes = false, keep_active_content = false, transparent = false;
};

struct vectors_arguments {
    std::string output = "-";
    std::string seed = "1";
    std::string direction = "mt";
    std::string format = "pdu";
};

exit_status run_encode(const encode_arguments& arguments, const limits& bounds);
exit_status run_decode(const decode_arguments& arguments, const limits& bounds);
exit_status run_inspect(const reading_arguments& arguments, const limits& bounds);
exit_status run_count(const count_arguments& arguments, const limits& bounds);
exit_status run_convert(const convert_arguments& arguments, const limits& bounds);
exit_status run_vectors(const vectors_arguments& arguments);

}  // namespace emskit::cli
