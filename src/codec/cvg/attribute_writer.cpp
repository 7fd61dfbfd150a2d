#include "codec/cvg/attribute_writer.hpp"

#include "document/css.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {

using document::attribute;

std::optional<number_writer> attribute_writer::write(const document::element& node, const element_type& type,
                                                     const element_scale& on_screen) {
    node_ = &node;
    on_screen_ = on_screen;
    left_.clear();
    for (const attribute& each : node.attributes) left_.push_back(&each);
    animated_.reset();
    if (type.name == "animateMotion") animated_ = motion_field;

    number_writer out;
    for (const field& required : type.required) {
        coded bits = code_field(required, need::required);
        if (!bits) return {};
        out.append(std::move(*bits));
    }
    number_writer optional_values;
    for (const field& optional : type.optional) {
        coded bits = code_field(optional, need::optional);
        if (out.flag(bits.has_value())) optional_values.append(std::move(*bits));
    }
    out.append(std::move(optional_values));
    return out;
}

std::optional<number_writer> attribute_writer::code_property(const attribute& property, const element_scale& on_screen,
                                                             need necessity) {
    const coded_field* entry = find_field(style_properties(), property.name);
    coded value = entry ? values_.code(entry->value, property.value, on_screen, necessity) : std::nullopt;
    if (!value) return {};
    number_writer out;
    write_word(out, entry->code);
    out.append(std::move(*value));
    return out;
}

attribute_writer::coded attribute_writer::code_field(const field& wanted, need necessity) {
    switch (wanted.form) {
        case coding::id: return code_id(wanted);
        case coding::style: return code_style();
        case coding::test: return code_tests();
        case coding::extension: return code_extensions();
        case coding::transform_type: return code_transform_type();
        case coding::attribute_name: return code_attribute_name();
        case coding::animated_value:
        case coding::animated_values: return code_animated(wanted);
        case coding::target: return code_target();
        default: break;
    }
    if (wanted.name() == "xlink:href" && target_position()) return {};  // the target says it in fewer bits
    return code_plain(wanted, necessity);
}

attribute_writer::coded attribute_writer::code_plain(const field& wanted, need necessity) {
    const auto names = std::span(wanted.names).first(wanted.attribute_count());
    if (necessity == need::optional && std::ranges::none_of(names, [&](auto name) { return find(name).has_value(); }))
        return {};
    std::vector<std::string_view> texts;
    for (const std::string_view name : names) {
        const auto text = find(name) ? find(name) : default_value(wanted);
        if (!text) return {};
        texts.push_back(*text);
    }
    coded bits = values_.code(wanted, texts, on_screen_, necessity);
    for (const std::string_view name : names) bits = consume_attribute(name, std::move(bits));
    return bits;
}

/// A value that means the same as a missing attribute.
std::optional<std::string_view> attribute_writer::default_value(const field& wanted) const {
    switch (wanted.form) {
        case coding::length:
            if (document::is_one_of(node_->name, "image ellipse")) return {};  // each size follows the other
            return "0";
        case coding::coordinates:
        case coding::number: return "0";
        case coding::path:
        case coding::points:
        case coding::image:
        case coding::text: return "";
        default: return {};
    }
}

attribute_writer::coded attribute_writer::code_id(const field& wanted) {
    coded bits = code_plain(wanted, need::optional);
    if (bits) link_positions_.emplace(std::string("#").append(*node_->find("id")), link_positions_.size());
    return bits;
}

attribute_writer::coded attribute_writer::code_style() {
    number_writer out;
    std::erase_if(left_, [&](const attribute* each) {
        // A font-face's attributes describe the font, and have fields of their own.
        if (is_shorthand(each->name) || (node_->name == "font-face" && each->name.starts_with("font-"))) return false;
        coded property = code_property(*each, on_screen_, need::optional);
        if (property) out.append(std::move(*property));
        return property.has_value();
    });
    if (coded more = consume_attribute("style", code_shorthand_style())) out.append(std::move(*more));
    if (out.offset() == 0) return {};
    write_word(out, end_of_list);
    return out;
}

/// A `style` that holds a shorthand was not made into attributes, as its order matters. It goes whole or not at all.
attribute_writer::coded attribute_writer::code_shorthand_style() {
    const auto declarations = document::parse_declarations(find("style").value_or(""));
    if (source_.has_sheet || std::ranges::none_of(declarations, is_shorthand, &document::declaration::property))
        return {};
    number_writer out;
    for (const auto& [property, value, important] : declarations) {
        coded bits = important ? std::nullopt : code_property({property, value}, on_screen_, need::optional);
        if (!bits || !is_plain_css(value)) return {};
        out.append(std::move(*bits));
    }
    return out;
}

attribute_writer::coded attribute_writer::code_tests() {
    number_writer out;
    std::erase_if(left_, [&](const attribute* each) {
        const coded_field* test = find_field(test_attributes(), each->name);
        coded value = test ? values_.code(test->value, each->value, on_screen_, need::optional) : std::nullopt;
        if (!value) return false;
        if (out.offset() > 0) out.flag(true);
        write_word(out, test->code);
        out.append(std::move(*value));
        return true;
    });
    if (out.offset() == 0) return {};
    out.flag(false);
    return out;
}

attribute_writer::coded attribute_writer::code_extensions() {
    if (left_.empty()) return {};
    for (std::size_t i = 0, own = left_.size(); i < own; ++i) {
        const attribute* declaration = source_.namespace_of(left_[i]->name);
        if (declaration && declared_.insert(declaration->name).second) left_.push_back(declaration);
    }
    number_writer out;
    for (const attribute* each : left_) {
        out.text(each->name);
        out.text(each->value);
        out.flag(each != left_.back());
    }
    return out;
}

attribute_writer::coded attribute_writer::code_transform_type() {
    const auto kind = document::parse_transform_kind(document::trimmed(find("type").value_or("translate")));
    const auto types = animated_transform_types();
    const auto found = std::ranges::find_if(types, [&](const transform_type& type) { return type.kind == kind; });
    if (found == types.end()) return {};
    animated_ = transform_field(found->kind);
    number_writer out;
    write_word(out, found->code);
    return consume_attribute("type", std::move(out));
}

attribute_writer::coded attribute_writer::code_attribute_name() {
    const auto name = find("attributeName");
    if (!name) return {};
    number_writer out;
    animated_attribute changed = write_animated_attribute(out, *name);
    // A `set` must have its `to`; under a name in text, any value can be sent.
    if (node_->name == "set" && !values_.code(changed.value, find("to").value_or(""), on_screen_, need::optional)) {
        out = {};
        changed = write_named_attribute(out, *name);
    }
    if (!animated_) animated_ = changed.value;
    return consume_attribute("attributeName", std::move(out));
}

attribute_writer::coded attribute_writer::code_animated(const field& wanted) {
    const auto text = find(wanted.name());
    if (!text) return {};
    if (wanted.form == coding::animated_value)
        return consume_attribute(wanted.name(), values_.code(*animated_, *text, on_screen_, need::optional));
    const bool is_geometry = document::is_one_of(node_->find("attributeName").value_or(""), geometry_attributes);
    if (animated_->form == coding::text && !is_geometry) return {};
    return consume_attribute(wanted.name(), values_.code_list(*animated_, *text, on_screen_));
}

attribute_writer::coded attribute_writer::code_target() {
    const auto position = target_position();
    if (!position) return {};
    number_writer out;
    out.bits(static_cast<integer>(*position), index_width(link_positions_.size()));
    return consume_attribute("xlink:href", std::move(out));
}

std::optional<std::size_t> attribute_writer::target_position() const {
    const auto found = link_positions_.find(find("xlink:href").value_or(""));
    if (found == link_positions_.end() || !is_animation(node_->name)) return {};
    return found->second;
}

std::optional<std::string_view> attribute_writer::find(std::string_view name) const {
    const auto found = std::ranges::find(left_, name, &attribute::name);
    if (found == left_.end()) return {};
    return (*found)->value;
}

attribute_writer::coded attribute_writer::consume_attribute(std::string_view name, coded bits) {
    if (bits) std::erase_if(left_, [&](const attribute* each) { return each->name == name; });
    return bits;
}

}  // namespace emskit::cvg
