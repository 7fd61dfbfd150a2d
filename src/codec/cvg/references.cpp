#include "codec/cvg/references.hpp"

#include <functional>
#include <map>

#include "codec/cvg/value_reader.hpp"
#include "codec/cvg/walk.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"

namespace emskit::cvg {
namespace {

using document::element;
using document::scanner;

/// Is given each name that a value refers to, and gives what is to stand in its place.
using renaming = std::function<std::string(std::string_view)>;

std::string rename_in_urls(std::string_view value, const renaming& rename) {
    std::string out;
    for (scanner in(value); !in.done();) {
        out += in.take(in.rest().find("url("));
        out += in.take(4);
        out += in.take_while([](char c) { return document::is_space(c) || c == '"' || c == '\''; });
        if (in.accept("#")) out.append("#").append(rename(in.take_until(")\"' \t\r\n")));
    }
    return out;
}

/// In a list such as `1s; other.end + 2s`. A dot or hyphen within an ID is escaped there.
std::string rename_in_times(std::string_view value, const renaming& rename) {
    std::string out;
    for (scanner in(value); !in.done(); out += in.take(1)) {
        out += in.take_while(document::is_space);
        const std::string_view time = in.take_until(";");
        std::string id;
        scanner parts(time);
        while (!parts.done() && parts.peek() != '.') {
            parts.accept("\\");
            id += parts.take(1);
        }
        const bool refers = parts.accept(".") && document::is_letter(parts.peek());
        const std::string renamed = refers ? rename(id) : id;
        out += renamed == id ? std::string(time) : std::string(renamed).append(".").append(parts.rest());
    }
    return out;
}

/// In a list of links, or of bare names if there is no `mark`.
std::string rename_in_list(std::string_view value, std::string_view separators, std::string_view mark,
                           const renaming& rename) {
    std::string out;
    for (scanner in(value); !in.done(); out += in.take(1)) {
        const std::string_view item = in.take_until(separators);
        const std::string_view link = document::trimmed(item);
        const bool refers = link.starts_with(mark) && link.size() > mark.size();
        out += refers ? std::string(mark) + rename(link.substr(mark.size())) : std::string(item);
    }
    return out;
}

/// The value with its references renamed; nothing if it is of a kind that has none.
std::optional<std::string> renamed_value(const element& owner, const document::attribute& each,
                                         const renaming& rename) {
    using document::is_one_of;
    const auto& [name, value] = each;
    if (is_one_of(name, "href xlink:href")) return rename_in_list(value, "", "#", rename);
    if (is_one_of(name, "begin end")) return rename_in_times(value, rename);
    if (is_one_of(name, "aria-labelledby aria-describedby")) return rename_in_list(value, " ", "", rename);
    if (is_one_of(name, "from to values") && is_one_of(owner.find("attributeName").value_or(""), "href xlink:href")) {
        return rename_in_list(value, ";", "#", rename);
    }
    if (value.find("url(") == std::string::npos || name.starts_with("on")) return {};
    return rename_in_urls(value, rename);
}

name_set linked_names(const element& root) {
    name_set names;
    const renaming note = [&](std::string_view name) { return *names.emplace(name).first; };
    walk(root, [&](const element& node) {
        for (const document::attribute& each : node.attributes) renamed_value(node, each, note);
    });
    return names;
}

/// The words of what is carried without being understood.
class unparsed_words {
public:
    explicit unparsed_words(const element& root) {
        walk(root, [&](const element& node) {
            if (node.kind == document::node_kind::markup) add(node.text, "");
            if (node.name == "script") add(document::text_content(node), "");
            if (node.name == "style") add(document::text_content(node), "#");
            for (const auto& [name, value] : node.attributes) {
                if (name.starts_with("on")) add(value, "");
            }
        });
    }

    [[nodiscard]] bool mention(std::string_view id) const {
        return words_.contains(scanner(id).take_while(document::is_name_part));
    }

private:
    void add(std::string_view text, std::string_view mark) {
        for (scanner in(text); !in.done(); in.take(in.rest().starts_with(mark) && !mark.empty() ? 0 : 1)) {
            if (in.accept(mark) || mark.empty()) words_.emplace(in.take_while(document::is_name_part));
        }
    }

    name_set words_;
};

}  // namespace

name_set referenced_ids(const element& root) {
    name_set names = linked_names(root);
    const unparsed_words opaque(root);
    walk(root, [&](const element& node) {
        if (const auto id = node.find("id"); id && opaque.mention(*id)) names.emplace(*id);
    });
    return names;
}

void renumber_ids(element& root) {
    const unparsed_words opaque(root);
    name_set present;
    walk(root, [&](element& node) {
        if (const auto id = node.find("id"); id && !present.emplace(*id).second) node.erase("id");
    });

    // A reference that leads nowhere must not come to mean a new name.
    const name_set linked = linked_names(root);
    const auto is_taken = [&](const std::string& name) {
        return opaque.mention(name) || (linked.contains(name) && !present.contains(name));
    };
    std::map<std::string, std::string, std::less<>> new_names;
    integer next = 0;
    walk(root, [&](element& node) {
        const auto id = node.find("id");
        if (!id || opaque.mention(*id)) return;
        while (is_taken(id_name(next))) ++next;
        node.set("id", new_names[std::string(*id)] = id_name(next++));
    });

    const renaming rename = [&](std::string_view name) {
        const auto found = new_names.find(name);
        return found == new_names.end() ? std::string(name) : found->second;
    };
    walk(root, [&](element& node) {
        for (document::attribute& each : node.attributes) {
            if (auto value = renamed_value(node, each, rename)) each.value = std::move(*value);
        }
    });
}

}  // namespace emskit::cvg
