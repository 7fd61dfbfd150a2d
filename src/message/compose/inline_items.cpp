#include "message/compose/inline_items.hpp"

#include <algorithm>

#include "core/sentence.hpp"
#include "message/element_sizes.hpp"

namespace emskit::composing {
namespace {

class inline_items_builder {
public:
    inline_items_builder(const checked_message& input, const assignment& carriers, std::size_t room)
        : input_(input), carriers_(carriers), room_(room) {
        made_.cuts.reserve(input.text.size() + input.objects.size() + 1);
        made_.cuts.emplace_back();
        made_.object_cuts.resize(input.objects.size());
    }

    inline_items build() && {
        if (!input_.in_first_segment.empty())
            add_alone({header_item::item_kind::first_elements}, size_of(input_.in_first_segment));
        for (std::size_t i = 0; i < input_.in_any_segment.size(); ++i) {
            add_alone({header_item::item_kind::raw, i}, size_of({&input_.in_any_segment[i], 1}));
        }
        made_.after_controls = made_.end();

        const std::vector<mark> marks = sorted_marks();
        auto next_mark = marks.begin();
        std::size_t next_object = 0;
        for (std::size_t at = 0;; ++at) {
            for (; next_mark != marks.end() && next_mark->position == at; ++next_mark) {
                add_alone(next_mark->item, next_mark->size);
            }
            for (; next_object < carriers_.size() && input_.objects[next_object].position == at; ++next_object) {
                if (!is_extended(carriers_[next_object])) add_object(next_object);
            }
            if (at == input_.text.size()) return std::move(made_);
            ++so_far_.characters;
            so_far_.header_size += input_.format_costs[at].opening;
            allow_cut();
        }
    }

private:
    /// A default format or a link.
    struct mark {
        std::size_t position;
        header_item item;
        std::size_t size;
    };

    [[nodiscard]] std::vector<mark> sorted_marks() const {
        const message& content = input_.content;
        std::vector<mark> marks;
        for (std::size_t i = 0; i < content.formats.size(); ++i) {
            const text_format& format = content.formats[i];
            if (format.length == 0)
                marks.push_back({format.start, {header_item::item_kind::default_format, i}, format_size(format)});
        }
        for (std::size_t i = 0; i < content.links.size(); ++i) {
            marks.push_back({content.links[i].start, {header_item::item_kind::link, i}, hyperlink_size});
        }
        std::ranges::stable_sort(marks, {}, &mark::position);
        return marks;
    }

    void add_object(std::size_t index) {
        const object_plan& planned = input_.objects[index];
        made_.object_cuts[index].first = made_.end();
        if (carriers_[index] == carrier::basic) {
            add_first_part({header_item::item_kind::whole_object, index}, size_of({&*planned.whole, 1}));
        } else if (!planned.melody_parts.empty()) {
            const auto size = [&](std::size_t part) {
                return element::overhead + 1 + planned.melody_parts[part].size();
            };
            add_first_part({header_item::item_kind::melody_part, index}, size(0));
            for (std::size_t part = 1; part < planned.melody_parts.size(); ++part) {
                allow_cut_inside(0);
                add({header_item::item_kind::melody_part, index, part}, size(part));
            }
        } else {
            const auto limited = static_cast<std::uint32_t>(input_.options.basic_only ? planned.rows.height : 0);
            add_first_part({header_item::item_kind::column, index}, variable_picture_overhead + planned.rows.height);
            so_far_.strip_octets += limited;
            for (std::size_t column = 1; column < planned.rows.columns; ++column) {
                allow_cut_inside(variable_picture_overhead);
                add({header_item::item_kind::column, index, column}, planned.rows.height);
                so_far_.strip_octets += limited;
            }
        }
        allow_cut();
        made_.object_cuts[index].last = made_.end();
    }

    void add_first_part(header_item part, std::size_t size) {
        const object_plan& planned = input_.objects[part.index];
        const std::size_t indicators = (planned.needs_restriction() ? distribution_indicator_size : 0) +
                                       (planned.needs_prompt(carriers_[part.index]) ? user_prompt_size : 0);
        if (indicators != 0) {
            add({header_item::item_kind::indicators, part.index}, indicators);
            if (indicators + size > room_) allow_cut_inside(0);
        }
        add(part, size);
    }

    void add(header_item item, std::size_t size) {
        made_.header_items.push_back(item);
        ++so_far_.header_items;
        so_far_.header_size += static_cast<std::uint32_t>(size);
    }

    void add_alone(header_item item, std::size_t size) {
        add(item, size);
        allow_cut();
    }

    void allow_cut() { made_.cuts.push_back(so_far_); }

    void allow_cut_inside(std::uint8_t continuation_size) {
        allow_cut();
        made_.cuts.back().continuation_size = continuation_size;
        made_.cuts.back().inside_object = true;
    }

    const checked_message& input_;
    const assignment& carriers_;
    std::size_t room_;
    inline_items made_;
    cut so_far_;
};

}  // namespace

inline_items make_inline_items(const checked_message& input, const assignment& carriers, std::size_t room) {
    return inline_items_builder(input, carriers, room).build();
}

error too_big_for_a_segment(const checked_message& input, const inline_items& inlined, std::size_t at,
                            std::size_t room) {
    if (at == inlined.end() || room <= variable_picture_overhead) {
        return {errc::does_not_fit, "TP-UD", "the elements that every segment needs leave no room for the rest"};
    }
    const cut& before = inlined.cuts[at];
    const cut& after = inlined.cuts[at + 1];
    if (after.header_items == before.header_items) {
        return {errc::does_not_fit, "text formatting",
                sentence("too many runs overlap at position ", before.characters, " for a segment to hold them")};
    }
    const header_item& large = inlined.header_items[before.header_items];
    return {errc::does_not_fit,
            large.kind >= header_item::item_kind::indicators ? name_of(input.objects[large.index]) : "element",
            sentence("it takes ", after.header_size - before.header_size + before.continuation_size,
                     " octets in one piece, and a segment of this message has room for ", room)};
}

}  // namespace emskit::composing
