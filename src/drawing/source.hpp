#pragma once

#include <optional>
#include <span>
#include <variant>

#include <emskit/codec/encoding.hpp>
#include <emskit/document/element.hpp>
#include <emskit/drawing/options.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::drawing {

/// A drawing that has been read once, to be written as often as a search needs. SVG and CVG stay documents, so that
/// their structure survives between the two; all else is a scene.
class source {
public:
    /// Takes only `settings.page` if that is given, and removes active content unless `settings` keeps it.
    static result<source> read(byte_view input, format from, const options& settings, warning_sink warnings);

    explicit source(scene::picture picture) : content_(std::move(picture)) {}

    [[nodiscard]] result<scene::picture> to_scene(const scene::limits& limits, warning_sink warnings) const;

    /// Writes `settings.format`, within `settings.max_bytes`. The steps are those of `encoding_options`.
    [[nodiscard]] result<encoding> write(const options& settings, warning_sink warnings,
                                         std::span<const std::size_t> size_steps = {}) const;

    /// Whether it came in this format, and so can go as it is.
    [[nodiscard]] bool is_already(format kind) const { return !original_.empty() && original_format_ == kind; }

private:
    explicit source(document::element root) : content_(std::move(root)) {}

    [[nodiscard]] result<document::element> to_document(warning_sink warnings) const;

    std::variant<scene::picture, document::element> content_;
    bytes original_;  ///< Empty unless it still says just what `content_` does.
    format original_format_ = format::svg;
    std::optional<std::size_t>
        stream_size_;  ///< If it was read from a stream, as a message may carry, and not from SVG.
};

}  // namespace emskit::drawing
