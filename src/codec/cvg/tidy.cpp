#include "codec/cvg/tidy.hpp"

#include <cmath>

#include "codec/cvg/redundancy.hpp"
#include "codec/cvg/references.hpp"
#include "codec/cvg/styles.hpp"
#include "codec/cvg/tables.hpp"
#include "codec/cvg/walk.hpp"
#include "document/css.hpp"
#include "document/keywords.hpp"
#include "document/markup.hpp"
#include "scene/vector.hpp"

namespace emskit::cvg {
namespace {

using document::element;
using document::is_one_of;
using document::transform_item;
using document::transform_kind;

bool is_unread(const element& node) { return node.kind == document::node_kind::markup; }

/// A sheet with rules that the cascade cannot apply, such as `:hover` or `@keyframes`, has to travel as it is.
void apply_static_styles(element& root) {
    element styled = root;
    std::vector<warning> unapplied;
    if (!document::apply_styles(styled, {}, unapplied) || !unapplied.empty()) return;
    if (const auto classes = root.find("class")) styled.set("class", std::string(*classes));  // for its warning
    root = std::move(styled);
}

/// Gives the number of things dropped.
std::size_t drop_editor_data(element& node) {
    if (node.name == "foreignObject") return 0;
    std::size_t dropped =
        std::erase_if(node.attributes, [](const auto& each) { return document::is_foreign_name(each.name); });
    dropped += std::erase_if(node.children, [](const element& child) { return document::is_foreign_name(child.name); });
    for (element& child : node.children) dropped += drop_editor_data(child);
    std::erase_if(node.children, [](const element& child) {
        return child.name == "metadata" && std::ranges::all_of(child.children, [](const element& part) {
                   return part.kind == document::node_kind::text && document::trimmed(part.text).empty();
               });
    });
    return dropped;
}

void drop_unused_ids(element& root) {
    const name_set referenced = referenced_ids(root);
    walk(root, [&](element& node) {
        if (const auto id = node.find("id"); id && &node != &root && !referenced.contains(*id)) node.erase("id");
    });
}

/// A matrix as a shift, a turn by whole degrees and a scaling, if it is those.
std::vector<transform_item> decomposed(const transform_item& item) {
    if (item.kind != transform_kind::matrix) return {item};
    const std::vector<double>& m = item.arguments;
    const transform_item shift{transform_kind::translate, {m[4], m.back()}};
    if (m[1] == 0 && m[2] == 0) return {shift, {transform_kind::scale, {m[0], m[3]}}};

    constexpr double slack = 2e-4;  // editors write four places
    const double angle = std::round(scene::angle_of({m[0], m[1]}));
    const scene::point axis = scene::heading(angle);
    if (scene::distance(axis, {m[0], m[1]}) > slack || scene::distance(axis, {m[3], -m[2]}) > slack) return {item};
    return {shift, {transform_kind::rotate, {angle}}};
}

void shorten_transform(element& node) {
    const auto items = document::parse_transform_list(node.find("transform").value_or("?"));
    if (!items) return;
    std::vector<transform_item> kept;
    for (const transform_item& written : *items) {
        for (transform_item& item : decomposed(written)) {
            std::vector<double>& numbers = item.arguments;
            const bool scales = item.kind == transform_kind::scale;
            if (numbers.size() == 2 && numbers[1] == (scales ? numbers[0] : 0)) numbers.pop_back();
            if (numbers.size() > 1 || numbers[0] != (scales ? 1 : 0)) kept.push_back(std::move(item));
        }
    }
    if (kept.empty()) return node.erase("transform");
    node.set("transform", document::format_transform_list(kept));
}

bool is_unused(const element& node, const element& parent) {
    if (is_one_of(node.name, "title desc metadata")) return true;
    const bool only_by_reference =
        parent.name == "defs" ||
        is_one_of(node.name, "defs symbol marker pattern clipPath mask filter linearGradient radialGradient");
    return only_by_reference && !contains(node, [](const element& part) {
               return part.find("id") || is_unread(part) || is_animation(part.name) ||
                      is_one_of(part.name, "style script font font-face");
           });
}

}  // namespace

void tidy(element& root, warning_sink warnings) {
    // A script may depend on anything at all, and unread markup may hold one.
    const bool is_open = is_scripted(root) || contains(root, is_unread);
    const bool changes_class =
        contains(root, [](const element& node) { return node.find("attributeName") == "class"; });
    if (!is_open && !changes_class) apply_static_styles(root);
    if (drop_editor_data(root) > 0) {
        warnings.add({errc::approximated, "svg",
                      "elements and attributes of other namespaces, such as an editor's, were left out"});
    }
    if (is_open || has_sheet(root)) return;
    drop_unused_ids(root);
    drop_redundant_attributes(root);
    walk(root, shorten_transform);
}

bool strip_to_picture(element& root) {
    std::size_t dropped = 0;
    walk(root, [&](element& node) {
        dropped += std::erase_if(node.children, [&](const element& child) { return is_unused(child, node); });
        dropped += std::erase_if(node.attributes, [](const document::attribute& each) {
            return each.name.starts_with("data-") || each.name.starts_with("aria-") || each.name == "role";
        });
    });
    return dropped > 0;
}

}  // namespace emskit::cvg
