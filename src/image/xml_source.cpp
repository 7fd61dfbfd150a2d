#include "image/xml_source.hpp"

#include <array>
#include <map>
#include <memory>

#include <zlib.h>

#include <emskit/core/bytes.hpp>
#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "document/characters.hpp"
#include "document/excerpt.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/values.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::image {
namespace {

using namespace std::string_view_literals;
using document::scanner;

/// How a file in each encoding begins: with its byte-order mark, or with `<`.
constexpr auto encoding_signatures = std::to_array<document::keyword<std::string_view>>({
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"<\0\0\0"sv, "UTF-32LE"},
    {"\0\0\0<"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
    {"<\0"sv, "UTF-16LE"},
    {"\0<"sv, "UTF-16BE"},
    {"\xEF\xBB\xBF"sv, "UTF-8"},
});

std::string_view take_quoted(scanner& in) {
    const std::string_view quote = in.take(1);
    const std::string_view text = in.take_until(quote);
    in.take(1);
    return text;
}

std::string encoding_of(std::string_view file) {
    for (const auto& [signature, encoding] : encoding_signatures) {
        if (file.starts_with(signature)) return std::string(encoding);
    }
    scanner in(document::trimmed(file.substr(0, file.find('>'))));
    if (!in.accept("<?xml")) return "UTF-8";
    in.take(in.rest().find("encoding"));
    in.take_until("\"'");
    const std::string name = document::lower_case(scanner(take_quoted(in)).take_while(document::is_name_part));
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return name.empty() || name.starts_with("utf") ? "UTF-8" : name;
}

result<std::string> converted(std::string_view file, const std::string& encoding) {
    auto text = from_charset(as_bytes(file), encoding);
    if (text) return text;
    const std::optional<std::size_t> offset = text.error().offset;
    if (offset) return error{errc::malformed, "encoding", sentence("the file is not valid ", encoding), offset};
    return error{errc::unsupported, "encoding",
                 sentence("'", document::excerpt(encoding), "' is not known; save the file as UTF-8")};
}

class entity_expander {
public:
    entity_expander(std::string_view doctype, const scene::limits& limits, warning_sink warnings)
        : limits_(limits), tracker_(limits), warnings_(warnings) {
        for (scanner in(doctype); !in.done();) {
            in.take_until("<");
            if (in.accept("<!ENTITY")) {
                declare(in);
            } else {
                in.take(in.accept("<!--") ? in.rest().find("-->") : 1);
            }
        }
    }

    result<std::string> expand(std::string_view body) {
        append(body, 0);
        if (!tracker_.ok()) return tracker_.fault();
        return std::move(out_);
    }

private:
    void declare(scanner& in) {
        in.skip_space();
        const std::string_view name = in.take_until(document::white_space);
        in.skip_space();
        std::optional<std::string> value;
        if (in.peek() == '"' || in.peek() == '\'') value = with_inert_quotes(take_quoted(in));
        entities_.emplace(name, std::move(value));
    }

    /// A quote in an entity does not end the attribute that refers to it.
    static std::string with_inert_quotes(std::string_view value) {
        if (value.find('<') != std::string_view::npos) return std::string(value);
        std::string inert;
        for (scanner in(value); !in.done();) {
            inert += in.take_until("\"'");
            if (!in.done()) inert += in.take(1) == "'" ? "&#39;" : "&#34;";
        }
        return inert;
    }

    void append(std::string_view text, std::size_t depth) {
        // Every pass over a text counts, so that entities which expand to nothing are not free.
        read_ += text.size() + 1;
        if (read_ > limits_.max_input_bytes + 1) {
            tracker_.fail(
                scene::past_limit("max_input_bytes", limits_.max_input_bytes, "octets once entities are expanded"));
        }
        for (scanner in(text); !in.done() && tracker_.allow_depth(depth);) {
            out_ += in.take_until("&<");
            if (in.rest().starts_with("<![CDATA[")) {
                out_ += in.take(in.rest().find("]]>"));
            } else if (in.rest().starts_with("<!--")) {
                out_ += in.take(in.rest().find("-->"));
            } else if (in.accept("&")) {
                append_reference(in, depth);
            } else {
                out_ += in.take(1);
            }
        }
    }

    void append_reference(scanner& in, std::size_t depth) {
        const std::string_view name = in.take_until(";&< ");
        const auto found = entities_.find(name);
        if (found == entities_.end() || document::is_one_of(name, "lt gt amp quot apos") || !in.accept(";")) {
            out_.append("&").append(name);
        } else if (found->second) {
            append(*found->second, depth + 1);
        } else {
            warnings_.add({errc::unsupported, "entity",
                           sentence("'", document::excerpt(name), "' lies outside the file, and was left out")});
        }
    }

    scene::limits limits_;
    scene::limit_tracker tracker_;
    warning_sink warnings_;
    std::map<std::string_view, std::optional<std::string>> entities_;
    std::string out_;
    std::size_t read_ = 0;
};

}  // namespace

result<std::string> gunzipped(std::string_view file, const scene::limits& limits) {
    constexpr int gzip_wrapper = 16;
    z_stream stream{.next_in = const_cast<Bytef*>(as_bytes(file).data()),  // zlib only reads it
                    .avail_in = static_cast<uInt>(file.size())};
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> release(&stream, inflateEnd);
    std::string text;
    int status = inflateInit2(&stream, MAX_WBITS + gzip_wrapper);
    while (status == Z_OK) {
        std::array<Bytef, 4096> chunk;
        stream.next_out = chunk.data();
        stream.avail_out = chunk.size();
        status = inflate(&stream, Z_NO_FLUSH);
        text += as_text({chunk.data(), chunk.size() - stream.avail_out});
        if (text.size() > limits.max_input_bytes) {
            return scene::past_limit("max_input_bytes", limits.max_input_bytes, "octets once it is unpacked");
        }
    }
    if (status == Z_STREAM_END) return text;
    if (status == Z_BUF_ERROR) return error{errc::truncated, "gzip", "the file ends too soon", file.size()};
    return error{errc::malformed, "gzip", "the file is damaged", stream.total_in};
}

result<std::string> xml_as_utf8(std::string_view file, warning_sink warnings) {
    const std::string encoding = encoding_of(file);
    auto text = encoding == "UTF-8" ? std::string(file) : converted(file, encoding);
    if (!text) return text;
    std::string_view content = *text;
    if (constexpr auto mark = "\xEF\xBB\xBF"sv; content.starts_with(mark)) content.remove_prefix(mark.size());
    content = content.substr(0, content.find_last_not_of('\0') + 1);
    std::string valid = document::repaired(content);
    if (valid != content) {
        warnings.add({errc::malformed, "encoding", "octets that are not text in the file's encoding were replaced"});
    }
    return valid;
}

result<std::string> expand_entities(std::string_view body, std::string_view doctype, const scene::limits& limits,
                                    warning_sink warnings) {
    return entity_expander(doctype, limits, warnings).expand(body);
}

}  // namespace emskit::image
