#pragma once

#include <span>
#include <string>

#include <emskit/message/join.hpp>

#include "cli/files/extractor.hpp"
#include "cli/files/files.hpp"

namespace emskit::cli {

/// One self-contained page that shows messages as a phone would. It appears when it is finished.
class html_page {
public:
    explicit html_page(const std::string& path);

    /// `heading` and `notes` are plain text.
    void add(std::string_view heading, bool outgoing, const joined_message& whole, const std::optional<payload>& inside,
             const object_files& files, std::span<const std::string> notes);

    void flush() { out_.flush(); }
    void finish();

private:
    output_file out_;
};

}  // namespace emskit::cli
