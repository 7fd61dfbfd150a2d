// From a stream to a document, and to its listing. Sections are those of the CVG proposal.
#include <climits>

#include <emskit/codec/cvg.hpp>

#include "codec/common/notes.hpp"
#include "codec/cvg/attribute_reader.hpp"
#include "codec/cvg/pair_animations.hpp"
#include "codec/cvg/root.hpp"
#include "core/sentence.hpp"
#include "document/scanner.hpp"

namespace emskit::cvg {
namespace {

using document::element;
using document::node_kind;
using notes = std::vector<annotation>;

std::string snake_case(std::string_view name) {
    std::string words;
    for (const char c : name) {
        if (c >= 'A' && c <= 'Z') words += '_';
        words += c == '-' || c == ':' ? '_' : c;
    }
    return document::lower_case(words);
}

annotation describe(std::string_view name, std::size_t first_bit, std::size_t end_bit, const attribute_list& values) {
    codec::note described(name, first_bit, end_bit);
    for (const auto& [key, value] : values) {
        auto numbers = key == "text" ? std::nullopt : document::parse_numbers(value);
        if (!numbers || numbers->empty()) {
            described.add(snake_case(key), std::string_view(value));
        } else if (numbers->size() == 1) {
            described.add(snake_case(key), numbers->front());
        } else {
            described.add(snake_case(key), std::move(*numbers));
        }
    }
    return described.finish();
}

annotation describe(const header& head, std::size_t end_bit) {
    return codec::note("header", 0, end_bit)
        .add("space_unit", value_of(1, quantity::space, head.steps))
        .add("time_unit", value_of(1, quantity::time, head.steps))
        .add("color_bits", head.steps.color_bits)
        .add("scale_unit", value_of(1, quantity::scale, head.steps))
        .add("angle_unit", head.steps.angle_step)
        .add("file_size", head.file_size)
        .finish();
}

/// Reads all that follows the header. Where a function takes `notes`, they are null unless a listing is wanted.
class body_reader {
public:
    body_reader(number_reader& in, const resolutions& steps, scene::limit_tracker& tracker, warning_sink warnings)
        : in_(in),
          tracker_(tracker),
          warnings_(warnings),
          values_(in, steps, tracker, warnings),
          attributes_(in, values_, warnings) {}

    result<element> read(notes* listed) {
        element root{.name = "svg", .attributes = read_global_attributes(listed)};
        const std::vector<attribute_list> definitions = read_definitions(listed);
        has_definitions_ = !definitions.empty();
        if (has_definitions_) root.children.push_back(sheet_of(definitions, warnings_));
        while (in_.ok() && in_.remaining() >= CHAR_BIT) read_element(root, 2, listed);

        in_.enter("padding");
        if (in_.peek(CHAR_BIT) != 0) in_.refuse(in_.offset(), "the bits after the last element are not zeros");
        if (!in_.ok()) return in_.fault();

        place_properties(root);
        if (!has_envelope(root)) set_view_box(root, envelope_of(root));
        for (const auto& [name, uri] : attributes_.namespaces()) root.attributes.push_back({name, uri});
        if (has_pairs_) split_pair_animations(root);
        return root;
    }

private:
    /// Global attributes, 1.4.2
    attribute_list read_global_attributes(notes* listed) {
        const std::size_t start = in_.offset();
        std::map<unsigned, attribute_list> by_code;  // of repeats, the last wins
        for (in_.enter("global attributes"); in_.ok() && !accept_word(in_, end_of_list);
             in_.enter("global attributes")) {
            if (const coded_field* global = accept_entry(in_, global_attributes())) {
                const bool is_style = global->value.form == coding::style;
                by_code[global->code.value] = is_style ? attributes_.read_style() : values_.read(global->value);
            } else {
                in_.refuse(in_.offset(), "this attribute code is reserved");
            }
        }
        attribute_list all;
        for (auto& [code, some] : by_code) std::ranges::move(some, std::back_inserter(all));
        if (listed && in_.ok()) listed->push_back(describe("global attributes", start, in_.offset(), all));
        return all;
    }

    /// Definitions, 1.4.3
    std::vector<attribute_list> read_definitions(notes* listed) {
        std::vector<attribute_list> definitions;
        for (in_.enter("definitions"); in_.ok() && !accept_word(in_, end_of_definitions); in_.enter("definitions")) {
            if (!accept_word(in_, style_definitions)) in_.refuse(in_.offset(), "this type of definition is reserved");
            do {
                const std::size_t start = in_.offset();
                definitions.push_back(values_.read_properties(true));
                if (!values_.within(tracker_.spend_elements())) break;
                if (listed) listed->push_back(describe("style definition", start, in_.offset(), definitions.back()));
            } while (accept_word(in_, next_definition));
            accept_word(in_, end_of_list);
        }
        return definitions;
    }

    /// What stands before an element's attributes.
    struct element_head {
        const element_type* type = nullptr;
        std::optional<node_kind> kind;  ///< Nothing for a reserved element.
        std::size_t end = 0;            ///< Of its attributes.
        integer children = 0;

        [[nodiscard]] std::string_view name() const {
            if (type) return type->name;
            if (!kind) return "reserved element";
            return kind == node_kind::text ? "CData" : "unknown element";
        }
    };

    /// The start of an element definition, 1.4.4
    element_head read_element_head() {
        element_head found;
        in_.enter("element identifier");
        found.type = accept_entry(in_, element_types());
        if (found.type) {
            found.kind = node_kind::element;
        } else if (accept_word(in_, character_data_code)) {
            found.kind = node_kind::text;
        } else if (accept_word(in_, unknown_element_code)) {
            found.kind = node_kind::markup;
        } else {
            in_.bits(reserved_element_width);
        }

        in_.enter("element size");
        std::size_t at = in_.offset();
        const integer size = in_.single();
        in_.expect(at, size, 1);
        found.end = in_.offset() + static_cast<std::size_t>(size);

        in_.enter("number of children");
        if (!in_.flag()) return found;
        at = in_.offset();
        found.children = in_.single(number_form::relative);
        if (found.children < 1) in_.refuse(at, sentence("an element with children cannot have ", found.children));
        return found;
    }

    /// Attribute definitions, 1.4.5
    element read_content(const element_head& opened) {
        element node{.kind = opened.kind.value_or(node_kind::element)};
        if (opened.type) {
            node.name = opened.type->name;
            node.attributes = attributes_.read(*opened.type);
        } else if (opened.kind) {
            in_.enter(opened.name());
            node.text = in_.text();
            if (node.kind == node_kind::text) values_.within(tracker_.spend_points(node.text.size()));
        }
        in_.enter("element size");
        if (in_.offset() > opened.end) {
            in_.refuse(opened.end,
                       sentence("the ", opened.name(), " runs ", in_.offset() - opened.end, " bits past its size"));
        }
        in_.skip_to(opened.end);
        return node;
    }

    /// An element definition and its children, 1.4.4
    void read_element(element& parent, std::size_t depth, notes* listed) {
        const std::size_t start = in_.offset();
        const element_head opened = read_element_head();
        // As in XML, text is no level of its own; but any children that it has are.
        const bool is_leaf_text = opened.kind == node_kind::text && opened.children == 0;
        if (!values_.within((is_leaf_text || tracker_.allow_depth(depth)) && tracker_.spend_elements())) return;
        element node = read_content(opened);
        if (!in_.ok()) return;

        annotation* note = nullptr;
        if (listed) {
            const attribute_list shown =
                node.kind == node_kind::element ? node.attributes : attribute_list{{"text", node.text}};
            note = &listed->emplace_back(describe(opened.name(), start, in_.offset(), shown));
        }
        for (integer i = 0; i < opened.children && in_.ok(); ++i)
            read_element(node, depth + 1, note ? &note->children : nullptr);
        if (note) note->bit_length = in_.offset() - start;
        adopt(parent, std::move(node), opened, start);
    }

    void adopt(element& parent, element node, const element_head& opened, std::size_t start) {
        if (!opened.type && (!opened.kind || !node.children.empty())) {
            const char* what = opened.kind ? "its children were left out" : "it was left out, with any children";
            warnings_.add({errc::unsupported, std::string(opened.name()), what, start, offset_unit::bit});
            if (!opened.kind) return;
            node.children.clear();
        }
        if (const auto name = node.find("attributeName"); name == position_pair || name == size_pair) {
            has_pairs_ = values_.within(tracker_.spend_elements());
        }
        place_properties(node);
        parent.children.push_back(std::move(node));
    }

    /// Properties are attributes, unless they must outrank a definition or one of them has no attribute.
    void place_properties(element& node) const {
        if ((has_definitions_ && node.find("class")) || node.find("font") || node.find("marker"))
            move_properties_to_style(node);
    }

    number_reader& in_;
    scene::limit_tracker& tracker_;
    warning_sink warnings_;
    value_reader values_;
    attribute_reader attributes_;
    bool has_definitions_ = false;
    bool has_pairs_ = false;
};

result<element> read_stream(byte_view stream, const scene::limits& limits, warning_sink warnings, notes* listed) {
    number_reader start(stream);
    const header head = read_header(start);
    if (!start.ok()) return start.fault();
    if (listed) listed->push_back(describe(head, start.offset()));

    scene::limit_tracker tracker(limits);
    if (!tracker.allow_input(head.file_size)) return tracker.fault();
    number_reader in(stream.first(head.file_size));
    in.skip_to(start.offset());
    return body_reader(in, head.steps, tracker, warnings).read(listed);
}

}  // namespace

result<element> read(byte_view stream, const scene::limits& limits, warning_sink warnings) {
    return read_stream(stream, limits, warnings, nullptr);
}

listing annotate(byte_view stream, const scene::limits& limits) {
    listing listed;
    if (const auto outcome = read_stream(stream, limits, {}, &listed.fields); !outcome) listed.fault = outcome.error();
    return listed;
}

}  // namespace emskit::cvg
