// From a prepared document to a stream.
#include "codec/cvg/writer.hpp"

#include "codec/cvg/attribute_writer.hpp"
#include "codec/cvg/walk.hpp"
#include "core/try.hpp"
#include "document/markup.hpp"

namespace emskit::cvg {
namespace {

using document::attribute;
using document::element;
using document::node_kind;

class stream_writer {
public:
    stream_writer(const prepared_document& source, const element_scales& scales, const writing_plan& plan,
                  double give_up_past)
        : source_(source),
          places_(scales),
          plan_(plan),
          give_up_past_(give_up_past),
          values_(plan),
          attributes_(source, values_) {}

    result<written_stream> write() {
        for (const coded_field& global : global_attributes()) write_global(global);
        write_word(out_, end_of_list);
        write_definitions();
        for (const element& child : source_.root.children) write_element(child);
        if (has_given_up()) return written_stream{.found = values_.found()};
        EMSKIT_TRY(bytes data, with_header(plan_.steps, std::move(out_)));
        return written_stream{std::move(data), values_.found()};
    }

private:
    [[nodiscard]] bool has_given_up() const { return values_.found().deviation > give_up_past_; }

    [[nodiscard]] element_scale place_of(const element& node) const {
        const auto found = places_.find(&node);
        return found == places_.end() ? element_scale{} : found->second;
    }

    void append(std::optional<number_writer> bits, std::string_view name) {
        if (bits) return out_.append(std::move(*bits));
        out_.fail({errc::does_not_fit, std::string(name), "the value takes more than 32 bits at this resolution"});
    }

    void write_properties(const attribute_list& properties) {
        for (const attribute& each : properties)
            append(attributes_.code_property(each, place_of(source_.root), need::global), each.name);
    }

    void write_global_style(code_word code) {
        attribute_list properties = source_.root.attributes;
        std::erase_if(properties, [](const attribute& each) { return find_field(global_attributes(), each.name); });
        if (properties.empty()) return;
        write_word(out_, code);
        write_properties(properties);
        write_word(out_, end_of_list);
    }

    void write_global(const coded_field& global) {
        if (global.value.form == coding::style) return write_global_style(global.code);
        const auto text = source_.root.find(global.value.name());
        if (!text) return;
        element_scale on_screen = place_of(source_.root);
        if (const auto side = document::parse_length(*text); side && global.value.form == coding::length) {
            on_screen.weight = 1 / std::max(1.0, document::user_units(*side, 0));  // it is the picture's side
        }
        write_word(out_, global.code);
        append(values_.code(global.value, *text, on_screen, need::global), global.value.name());
    }

    void write_definitions() {
        for (const attribute_list& definition : source_.definitions) {
            write_word(out_, &definition == source_.definitions.data() ? style_definitions : next_definition);
            write_properties(definition);
        }
        if (!source_.definitions.empty()) write_word(out_, end_of_list);
        write_word(out_, end_of_definitions);
    }

    void write_element(const element& node) {
        if (has_given_up()) return;
        if (node.kind == node_kind::text) return write_text(character_data_code, node.text);
        if (node.kind == node_kind::markup) return write_text(unknown_element_code, node.text);
        const element_type* type = find_element_type(node.name);
        auto content = type ? attributes_.write(node, *type, place_of(node)) : std::nullopt;
        if (!content) return write_text(unknown_element_code, markup_of(node));
        write_record(type->code, node.children.size(), std::move(*content));
        for (const element& child : node.children) write_element(child);
    }

    void write_text(code_word code, std::string_view text) {
        number_writer content;
        content.text(text);
        write_record(code, 0, std::move(content));
    }

    void write_record(code_word code, std::size_t children, number_writer&& content) {
        number_writer family;
        if (family.flag(children > 0)) family.single(static_cast<integer>(children), number_form::relative);
        write_word(out_, code);
        out_.single(static_cast<integer>(family.offset() + content.offset()));
        out_.append(std::move(family));
        out_.append(std::move(content));
    }

    /// The element as XML that can be read alone.
    [[nodiscard]] std::string markup_of(element node) const {
        std::set<const attribute*> used;
        walk(node, [&](element& each) {
            if (!source_.definitions.empty() && each.find("class")) move_properties_to_style(each);
            used.insert(source_.namespace_of(each.name));
            for (const attribute& named : each.attributes) used.insert(source_.namespace_of(named.name));
        });
        used.erase(nullptr);
        const auto own = static_cast<std::ptrdiff_t>(node.attributes.size());
        for (const attribute* declaration : used) node.attributes.push_back(*declaration);
        std::ranges::sort(node.attributes.begin() + own, node.attributes.end(), {}, &attribute::name);
        return document::to_markup(node);
    }

    const prepared_document& source_;
    const element_scales& places_;
    const writing_plan& plan_;
    double give_up_past_;
    value_writer values_;
    attribute_writer attributes_;
    number_writer out_;
};

}  // namespace

result<written_stream> write_stream(const prepared_document& source, const element_scales& scales,
                                    const writing_plan& plan, double give_up_past) {
    return stream_writer(source, scales, plan, give_up_past).write();
}

result<bytes> write(const element& root, const resolutions& steps, warning_sink warnings) {
    EMSKIT_CHECK(validate(steps));
    EMSKIT_TRY(const prepared_document source, prepare(root, warnings));
    EMSKIT_TRY(written_stream written, write_stream(source, {}, {.steps = steps}));
    return std::move(written.data);
}

}  // namespace emskit::cvg
