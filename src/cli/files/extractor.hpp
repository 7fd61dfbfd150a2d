#pragma once

#include <string>
#include <vector>

#include <emskit/drawing/objects.hpp>
#include <emskit/message/message.hpp>
#include <emskit/payload/payload.hpp>

namespace emskit::cli {

/// A message's objects as files. Equal objects share theirs.
struct object_files {
    std::vector<std::vector<drawing::file>> distinct;
    std::vector<std::size_t> index_of;  ///< Into `distinct`, for each object.

    object_files(const message& content, const scene::limits& limits, warning_sink warnings);

    /// Adds a payload's file, as if it were one more object: a card as it came, and a notice or a link as text.
    void add(const payload& inside);
};

/// Writes objects into a folder as MESSAGE-OBJECT.EXTENSION, and never replaces a file that is there.
class extractor {
public:
    /// Makes the folder if need be.
    explicit extractor(const std::string& folder);

    /// The paths for each object: none, one, or one for each page.
    std::vector<std::vector<std::string>> write(const object_files& files);

private:
    std::string write_new(const drawing::file& contents, const std::string& suffix);

    std::string folder_;
    std::size_t message_number_ = 0;
};

}  // namespace emskit::cli
