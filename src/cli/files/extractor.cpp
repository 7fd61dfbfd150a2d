#include "cli/files/extractor.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <tuple>

#include <emskit/drawing/limits.hpp>

#include "cli/failure.hpp"
#include "cli/files/files.hpp"
#include "cli/terminal/layout.hpp"
#include "cli/terminal/report.hpp"

namespace emskit::cli {

object_files::object_files(const message& content, const scene::limits& limits, warning_sink warnings) {
    std::map<std::tuple<object_type, draft_format, std::string_view>, std::size_t> seen;
    std::vector<object> firsts;
    for (const object& item : content.objects) {
        const auto [known, is_new] = seen.try_emplace({item.type, item.draft, as_text(item.data)}, firsts.size());
        if (is_new) firsts.push_back(item);
        index_of.push_back(known->second);
    }
    const scene::limits share = drawing::shared_among(firsts, limits);
    for (const object& item : firsts) distinct.push_back(drawing::to_files(item, share, warnings));
}

void object_files::add(const payload& inside) {
    drawing::file file{"txt", "text/plain", inside.content};
    switch (inside.kind) {
        case payload_kind::text: break;
        case payload_kind::vcard: file.extension = "vcf"; break;
        case payload_kind::vcalendar: file.extension = "vcs"; break;
        case payload_kind::wap_push: file.extension = inside.text.empty() ? "bin" : "txt"; break;
        case payload_kind::mms_notification:
        case payload_kind::service_indication:
        case payload_kind::service_loading:
            file.contents.clear();
            for (const std::string& line : describe_payload(inside)) {
                std::ranges::copy(printable(line) + '\n', std::back_inserter(file.contents));
            }
    }
    index_of.push_back(distinct.size());
    distinct.push_back({std::move(file)});
}

extractor::extractor(const std::string& folder) : folder_(folder.ends_with('/') ? folder : folder + '/') {
    std::error_code fault;
    std::filesystem::create_directories(folder, fault);
    if (fault) throw failure(folder, "cannot make the folder: " + fault.message());
    // Numbering goes on from an earlier run's.
    for (const auto& entry : std::filesystem::directory_iterator(folder, fault)) {
        const std::string name = entry.path().filename();
        std::uint32_t number = 0;
        const char* end = std::from_chars(name.data(), name.data() + name.size(), number).ptr;
        if (*end == '-') message_number_ = std::max<std::size_t>(message_number_, number);
    }
}

std::vector<std::vector<std::string>> extractor::write(const object_files& files) {
    ++message_number_;
    std::vector<std::vector<std::string>> distinct_paths;
    for (const auto& pages : files.distinct) {
        auto& paths = distinct_paths.emplace_back();
        for (const drawing::file& page : pages) {
            const std::string page_number = paths.empty() ? "" : "-" + std::to_string(paths.size() + 1);
            paths.push_back(
                write_new(page, "-" + std::to_string(distinct_paths.size()) + page_number + "." + page.extension));
        }
    }
    std::vector<std::vector<std::string>> paths;
    paths.reserve(files.index_of.size());
    for (const std::size_t index : files.index_of) paths.push_back(distinct_paths[index]);
    return paths;
}

std::string extractor::write_new(const drawing::file& contents, const std::string& suffix) {
    const auto path = [&] { return folder_ + std::to_string(message_number_) + suffix; };
    output_file out(path(), output_file::existing::kept);
    out.write(as_text(contents.contents));
    while (!out.commit_as_new(path())) ++message_number_;  // another process has the number
    return path();
}

}  // namespace emskit::cli
