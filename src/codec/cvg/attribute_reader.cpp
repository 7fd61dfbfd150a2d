#include "codec/cvg/attribute_reader.hpp"

#include "core/sentence.hpp"
#include "document/keywords.hpp"
#include "document/markup.hpp"

namespace emskit::cvg {
namespace {

constexpr std::string_view namespace_prefix = "xmlns:";

/// Another name for one of these would let a link or a script pass unrecognised.
bool is_reserved_namespace(std::string_view uri) {
    return uri.empty() || document::is_one_of(uri,
                                              "http://www.w3.org/2000/svg http://www.w3.org/1999/xlink "
                                              "http://www.w3.org/XML/1998/namespace http://www.w3.org/2000/xmlns/");
}

}  // namespace

/// The attributes of an element, section 1.4.5 of the proposal.
attribute_list attribute_reader::read(const element_type& type) {
    found_ = {};
    animated_.reset();
    if (type.name == "animateMotion") animated_ = motion_field;
    for (const field& required : type.required) read_field(required);
    if (found_.find("xlink:href") == "") found_.erase("xlink:href");  // what stands in for a missing link

    in_.enter("optional attributes");
    const auto count = static_cast<unsigned>(type.optional.size());
    const unsigned present = in_.bits(count);
    for (unsigned i = 0; i < count; ++i) {
        if ((present >> (count - 1 - i) & 1) != 0) read_field(type.optional[i]);
    }
    return std::move(found_.attributes);
}

attribute_list attribute_reader::read_style() {
    attribute_list properties = values_.read_properties(false);
    accept_word(in_, end_of_list);
    return properties;
}

void attribute_reader::read_field(const field& wanted) {
    in_.enter(wanted.name());
    switch (wanted.form) {
        case coding::id: return read_id();
        case coding::style: return put(read_style());
        case coding::test: return read_tests();
        case coding::extension: return read_extensions();
        case coding::transform_type: return read_transform_type();
        case coding::attribute_name: return read_attribute_name();
        case coding::animated_value: return put(wanted.name(), values_.read_joined(*animated_));
        case coding::animated_values: return put(wanted.name(), values_.read_list(*animated_));
        case coding::target: return read_target();
        default: return put(values_.read(wanted));
    }
}

void attribute_reader::read_id() {
    const std::size_t at = in_.offset();
    const integer number = in_.single();
    if (!known_ids_.insert(number).second) in_.refuse(at, sentence("ID ", number, " is given twice"));
    ids_.push_back(number);
    put("id", id_name(number));
}

/// The test attributes, section 1.4.5.10 of the proposal.
void attribute_reader::read_tests() {
    do {
        put(values_.read(accept_entry(in_, test_attributes())->value));  // no code is reserved
    } while (in_.flag());
}

void attribute_reader::read_extensions() {
    std::set<std::string> names;
    for (const document::attribute& each : found_.attributes) names.insert(each.name);
    if (names.contains("xlink:href")) names.insert("href");  // which would outrank it
    do {
        const std::size_t at = in_.offset();
        document::attribute entry{in_.text(), in_.text()};
        if (!in_.ok()) return;
        if (!document::is_xml_name(entry.name) || !names.insert(entry.name).second) {
            warnings_.add({errc::malformed, "extension",
                           "an attribute whose name is repeated or is no XML name was left out", at, offset_unit::bit});
        } else if (entry.name == "xmlns" || entry.name.starts_with(namespace_prefix)) {
            declare(entry, at);
        } else {
            found_.attributes.push_back(std::move(entry));
        }
    } while (in_.flag());
}

void attribute_reader::declare(const document::attribute& declaration, std::size_t at) {
    const auto& [name, uri] = declaration;
    const bool allowed =
        !document::is_one_of(name, "xmlns xmlns:xml xmlns:xmlns xmlns:xlink") && !is_reserved_namespace(uri);
    if (allowed && namespaces_.try_emplace(name, uri).first->second == uri) return;
    warnings_.add({errc::unsupported, "extension", "a namespace declaration that clashes with another was left out", at,
                   offset_unit::bit});
}

/// The target of an animation, section 1.4.5.27.2 of the proposal.
void attribute_reader::read_target() {
    in_.enter("target id");
    const std::size_t at = in_.offset();
    if (ids_.empty()) return in_.refuse(at, "no ID has been read that could be the target");
    const std::size_t position = in_.bits(index_width(ids_.size()));
    if (position >= ids_.size()) return in_.refuse(at, sentence("position ", position, " is past the IDs read so far"));
    put("xlink:href", '#' + id_name(ids_[position]));
}

/// The `type` of an `animateTransform`, section 1.4.5.30.1 of the proposal.
void attribute_reader::read_transform_type() {
    const document::transform_kind kind = accept_entry(in_, animated_transform_types())->kind;  // no code is reserved
    animated_ = transform_field(kind);
    put("type", std::string(document::name_of(kind)));
}

/// `attributeName`, section 1.4.5.27.8 of the proposal.
void attribute_reader::read_attribute_name() {
    animated_attribute changed = read_animated_attribute(in_);
    if (!animated_) animated_ = changed.value;
    put("attributeName", std::move(changed.name));
}

void attribute_reader::put(std::string_view name, std::optional<std::string> value) {
    if (value) found_.set(name, std::move(*value));
}

void attribute_reader::put(attribute_list more) {
    for (auto& [name, value] : more) found_.set(name, std::move(value));
}

}  // namespace emskit::cvg
