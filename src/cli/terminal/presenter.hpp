#pragma once

#include <optional>

#include <emskit/reassembly/received_message.hpp>

#include "cli/commands/decode.hpp"
#include "cli/files/extractor.hpp"
#include "cli/files/html.hpp"
#include "cli/json/json.hpp"

namespace emskit::cli {

/// Shows each received message in all the ways that the options ask for.
class presenter {
public:
    presenter(const decode_arguments& arguments, const scene::limits& limits);

    /// A message's id means something only in a store that outlives the run.
    void show(received_message& whole, bool with_id);

    void flush() {
        out_.flush();
        if (page_) page_->flush();
    }
    void finish();

private:
    void show_text(const received_message& whole, const std::optional<payload>& inside,
                   std::span<const std::vector<std::string>> paths);

    bool as_json_;
    scene::limits limits_;
    output_file out_{"-"};
    json_lines lines_{out_};
    std::optional<extractor> extractor_;
    std::optional<html_page> page_;
    bool page_is_the_output_;
    bool colored_ = out_.is_colored();
    bool any_shown_ = false;
};

}  // namespace emskit::cli
