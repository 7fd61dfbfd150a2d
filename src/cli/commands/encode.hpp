// emskit encode
#pragma once

#include "cli/options/arguments.hpp"

namespace emskit::cli {

struct encode_arguments {
    text_arguments text;
    draft_arguments drafts;
    picture_arguments pictures;
    typed to, from, from_name, message, data, data_file;
    std::vector<std::string> attachments;
    std::optional<std::size_t> max_segments;
    std::string format = "pdu";
    std::string compress = "auto";
    typed reference, message_reference, validity, smsc, timestamp, ports, message_class, pid, dcs, reply_to;
    std::vector<std::string> elements;
    bool status_report = false, flash = false, reply_path = false, reject_duplicates = false, wide_reference = false;
    bool basic_only = false, glyphs = false, prompt = false, no_forward = false;
    bool packed = false, json = false;
    bool submits_only = false;  ///< For `send`: a sender alone never turns a message into a DELIVER.
    typed smsc_charset;
    std::vector<std::string> optional_parameters;
};

/// A text with its files attached, and the options under which `encode` would split it.
struct message_and_options {
    message content;
    compose_options options;
};
message_and_options message_to_send(const encode_arguments& arguments, const limits& bounds);

exit_status run_encode(const encode_arguments& typed_arguments, const limits& bounds);

}  // namespace emskit::cli
