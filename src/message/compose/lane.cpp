#include "message/compose/lane.hpp"

#include <algorithm>

#include "core/sentence.hpp"
#include "message/element_sizes.hpp"

namespace emskit::composing {
namespace {

class lane_builder {
public:
    lane_builder(const outline& plan, const assignment& ways, std::size_t room)
        : plan_(plan), ways_(ways), room_(room) {
        made_.cuts.reserve(plan.text.size() + plan.parcels.size() + 1);
        made_.cuts.emplace_back();
        made_.extents.resize(plan.parcels.size());
    }

    lane build() && {
        if (!plan_.in_first_segment.empty()) add_alone({piece::role::first_elements}, size_of(plan_.in_first_segment));
        for (std::size_t i = 0; i < plan_.in_any_segment.size(); ++i) {
            add_alone({piece::role::raw, i}, size_of({&plan_.in_any_segment[i], 1}));
        }
        made_.opening = made_.end();

        const std::vector<mark> marks = sorted_marks();
        auto next_mark = marks.begin();
        std::size_t next_parcel = 0;
        for (std::size_t at = 0;; ++at) {
            for (; next_mark != marks.end() && next_mark->position == at; ++next_mark) {
                add_alone(next_mark->what, next_mark->size);
            }
            for (; next_parcel < ways_.size() && plan_.parcels[next_parcel].position == at; ++next_parcel) {
                if (!is_extended(ways_[next_parcel])) add_object(next_parcel);
            }
            if (at == plan_.text.size()) return std::move(made_);
            ++so_far_.characters;
            so_far_.header_size += plan_.format_costs[at].opening;
            allow_cut();
        }
    }

private:
    /// A default format or a link.
    struct mark {
        std::size_t position;
        piece what;
        std::size_t size;
    };

    [[nodiscard]] std::vector<mark> sorted_marks() const {
        const message& content = plan_.content;
        std::vector<mark> marks;
        for (std::size_t i = 0; i < content.formats.size(); ++i) {
            const text_format& format = content.formats[i];
            if (format.length == 0)
                marks.push_back({format.start, {piece::role::default_format, i}, format_size(format)});
        }
        for (std::size_t i = 0; i < content.links.size(); ++i) {
            marks.push_back({content.links[i].start, {piece::role::link, i}, hyperlink_size});
        }
        std::ranges::stable_sort(marks, {}, &mark::position);
        return marks;
    }

    void add_object(std::size_t index) {
        const parcel& packed = plan_.parcels[index];
        made_.extents[index].first = made_.end();
        if (ways_[index] == carrier::basic) {
            add_first_part({piece::role::whole_object, index}, size_of({&*packed.whole, 1}));
        } else if (!packed.melody_parts.empty()) {
            const auto size = [&](std::size_t part) {
                return element::overhead + 1 + packed.melody_parts[part].size();
            };
            add_first_part({piece::role::melody_part, index}, size(0));
            for (std::size_t part = 1; part < packed.melody_parts.size(); ++part) {
                allow_cut_inside(0);
                add({piece::role::melody_part, index, part}, size(part));
            }
        } else {
            add_first_part({piece::role::column, index}, variable_picture_overhead + packed.rows.height);
            for (std::size_t column = 1; column < packed.rows.columns; ++column) {
                allow_cut_inside(variable_picture_overhead);
                add({piece::role::column, index, column}, packed.rows.height);
            }
        }
        allow_cut();
        made_.extents[index].last = made_.end();
    }

    void add_first_part(piece part, std::size_t size) {
        const parcel& packed = plan_.parcels[part.index];
        const std::size_t indicators = (packed.needs_restriction() ? distribution_indicator_size : 0) +
                                       (packed.needs_prompt(ways_[part.index]) ? user_prompt_size : 0);
        if (indicators != 0) {
            add({piece::role::indicators, part.index}, indicators);
            if (indicators + size > room_) allow_cut_inside(0);
        }
        add(part, size);
    }

    void add(piece what, std::size_t size) {
        made_.pieces.push_back(what);
        ++so_far_.pieces;
        so_far_.header_size += static_cast<std::uint32_t>(size);
    }

    void add_alone(piece what, std::size_t size) {
        add(what, size);
        allow_cut();
    }

    void allow_cut() { made_.cuts.push_back(so_far_); }

    void allow_cut_inside(std::uint8_t reopening) {
        allow_cut();
        made_.cuts.back().reopening = reopening;
        made_.cuts.back().inside_object = true;
    }

    const outline& plan_;
    const assignment& ways_;
    std::size_t room_;
    lane made_;
    cut so_far_;
};

}  // namespace

lane make_lane(const outline& plan, const assignment& ways, std::size_t room) {
    return lane_builder(plan, ways, room).build();
}

error stuck_at(const outline& plan, const lane& route, std::size_t at, std::size_t room) {
    if (at == route.end() || room <= variable_picture_overhead) {
        return {errc::does_not_fit, "TP-UD", "the elements that every segment needs leave no room for the rest"};
    }
    const cut& before = route.cuts[at];
    const cut& after = route.cuts[at + 1];
    if (after.pieces == before.pieces) {
        return {errc::does_not_fit, "text formatting",
                sentence("too many runs overlap at position ", before.characters, " for a segment to hold them")};
    }
    const piece& large = route.pieces[before.pieces];
    return {errc::does_not_fit, large.what >= piece::role::indicators ? name_of(plan.parcels[large.index]) : "element",
            sentence("it takes ", after.header_size - before.header_size + before.reopening,
                     " octets in one piece, and a segment of this message has room for ", room)};
}

}  // namespace emskit::composing
