// Chooses how many segments a message's attachments get, and shares those among them.
#include <algorithm>
#include <optional>

#include <emskit/drawing/attach.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "drawing/candidate.hpp"
#include "message/room_search.hpp"

namespace emskit::drawing {
namespace {

/// Every receiver must handle a message of this many segments .
constexpr std::size_t most_default_segments = 8;

/// More than 255 segments can hold, even of a picture that LZSS shrinks well.
constexpr std::size_t most_octets = std::size_t{1} << 20;

using version = candidate::version;

error naming(const attachment& file, error fault) {
    fault.field = fault.field.empty() ? file.name : sentence(file.name, ": ", fault.field);
    return fault;
}

/// A level is the octets that the heaviest attachment gets; the others get theirs in proportion to their weights.
class room_sharing {
public:
    room_sharing(const message& content, std::span<const attachment> files, const compose_options& sending)
        : content_(content), files_(files), sending_(sending) {}

    result<void> read(const options& settings, warning_sink warnings) {
        for (const attachment& file : files_) {
            std::vector<warning> losses;
            auto opened = read_attachment(file, sending_, settings, losses);
            if (!opened) return naming(file, opened.error());
            for (const warning& loss : losses) warnings.add(naming(file, loss));
            candidates_.push_back(std::move(*opened));
        }
        return {};
    }

    result<std::vector<version>> choose() {
        if (sending_.max_segments == max_message_segments) return choose_by_default();
        // Weights matter only where there is more than one thing to share among.
        if (count_resizable() > 1) EMSKIT_CHECK(settle(fine_steps()));
        return best_within(sending_.max_segments);
    }

    [[nodiscard]] message with(std::span<const version> versions) const {
        message whole = content_;
        for (std::size_t index = 0; index < versions.size(); ++index) {
            object item = versions[index].item;
            item.position = files_[index].position;
            item.prompt = files_[index].prompt;
            item.forward = files_[index].forward;
            whole.attach(std::move(item));
        }
        return whole;
    }

private:
    /// The fewest segments at which everything looks right, and then the best pictures that those hold.
    result<std::vector<version>> choose_by_default() {
        keeps_whole_files_ = true;
        const std::optional<std::size_t> least = segments_of_the_rest();
        if (!least) return as_much_as_can_be_sent();
        const std::size_t most = std::min(*least - 1 + most_default_segments, max_message_segments);
        const auto is_unsettled = [](const auto& each) { return each->needs_settling(); };
        const bool has_drawings = std::ranges::any_of(candidates_, is_unsettled);
        const bool is_alone = has_drawings && count_resizable() == 1;
        EMSKIT_CHECK(settle(is_alone ? room_in_each(*least, most) : fine_steps()));

        const std::optional<std::size_t> needed = segments_of(naturals());
        if (needed && *needed <= most && (is_alone || !has_drawings)) return naturals();
        auto shared = best_within(std::min(needed.value_or(most), most));
        if (shared) return with_warnings_of_size(std::move(*shared), needed > most);
        if (shared.error().code != errc::does_not_fit) return shared;
        return as_much_as_can_be_sent();
    }

    /// For attachments that cannot be brought within the default at all.
    result<std::vector<version>> as_much_as_can_be_sent() {
        keeps_whole_files_ = false;
        EMSKIT_CHECK(settle({}));
        if (segments_of(naturals())) return naturals();
        EMSKIT_TRY(std::vector<version> versions, best_within(max_message_segments, heaviest()));
        return with_warnings_of_size(std::move(versions), true);
    }

    /// The caller set no budget, so may not expect that there is one.
    [[nodiscard]] std::vector<version> with_warnings_of_size(std::vector<version> versions, bool were_too_large) const {
        for (std::size_t index = 0; index < versions.size() && were_too_large; ++index) {
            const std::size_t natural = candidates_[index]->natural().item.data.size();
            version& made = versions[index];
            if (!format_of(made.item) || made.item.data.size() >= natural) continue;
            made.warnings.emplace_back(errc::approximated, "size",
                                       sentence("the drawing was simplified from ", natural, " bytes to ",
                                                made.item.data.size(), "; a budget would allow more (--max-segments)"));
        }
        return versions;
    }

    result<std::vector<version>> best_within(std::size_t segments, std::size_t ceiling = most_octets) {
        std::vector<version> versions = naturals();
        if (count_resizable() == 0) return versions;
        // An estimate can be wrong, about compression or a drawing's least size, so the real thing is counted too.
        while (true) {
            const std::size_t level = highest_level_within(segments, ceiling);
            for (std::size_t index = 0; index < candidates_.size(); ++index) {
                if (weight(index) == 0) continue;
                auto made = candidates_[index]->make(share(index, level));
                if (!made) return naming(files_[index], made.error());
                versions[index] = std::move(*made);
            }
            const auto cost = count(with(versions), limited_to(segments));
            if (cost) return versions;
            if (level <= 1 || cost.error().code != errc::does_not_fit) return cost.error();
            ceiling = level - level / 16 - 1;
        }
    }

    result<void> settle(std::span<const std::size_t> sizes) {
        for (std::size_t index = 0; index < candidates_.size(); ++index) {
            if (!candidates_[index]->needs_settling()) continue;
            if (auto done = candidates_[index]->settle(sizes); !done) return naming(files_[index], done.error());
        }
        return {};
    }

    /// The octets that one drawing can have in each number of segments.
    [[nodiscard]] std::vector<std::size_t> room_in_each(std::size_t least, std::size_t most) const {
        std::vector<std::size_t> sizes;
        for (std::size_t segments = least; segments <= most; ++segments) {
            const std::size_t room = highest_level_within(segments, most * max_user_data);
            if (room > (sizes.empty() ? 1 : sizes.back())) sizes.push_back(room);
        }
        return sizes;
    }

    /// Where several share the segments, each is first made about as small as looks right.
    static std::vector<std::size_t> fine_steps() {
        constexpr std::size_t smallest = 16;
        std::vector<std::size_t> sizes;
        for (std::size_t size = smallest; size <= most_default_segments * max_user_data; size += size / 4) {
            sizes.push_back(size);
        }
        return sizes;
    }

    [[nodiscard]] std::size_t weight(std::size_t index) const {
        return keeps_whole_files_ && candidates_[index]->goes_whole() ? 0 : candidates_[index]->weight();
    }

    [[nodiscard]] std::size_t heaviest() const {
        std::size_t most = 0;
        for (std::size_t index = 0; index < candidates_.size(); ++index) most = std::max(most, weight(index));
        return most;
    }

    [[nodiscard]] std::size_t count_resizable() const {
        std::size_t found = 0;
        for (std::size_t index = 0; index < candidates_.size(); ++index) found += weight(index) > 0 ? 1 : 0;
        return found;
    }

    [[nodiscard]] std::size_t share(std::size_t index, std::size_t level) const {
        return level * weight(index) / heaviest();
    }

    [[nodiscard]] std::vector<version> naturals() const {
        std::vector<version> versions;
        versions.reserve(candidates_.size());
        for (const auto& each : candidates_) versions.push_back(each->natural());
        return versions;
    }

    /// Objects that cost about what the attachments would at a level. One that cannot be so small keeps its size.
    [[nodiscard]] std::vector<version> stand_ins(std::size_t level) const {
        std::vector<version> versions = naturals();
        for (std::size_t index = 0; index < candidates_.size(); ++index) {
            if (weight(index) == 0) continue;
            if (auto item = candidates_[index]->estimate(share(index, level))) versions[index].item = std::move(*item);
        }
        return versions;
    }

    [[nodiscard]] compose_options limited_to(std::size_t segments) const {
        compose_options limited = sending_;
        limited.max_segments = segments;
        return limited;
    }

    [[nodiscard]] std::optional<std::size_t> segments_of(std::span<const version> versions) const {
        const auto cost = count(with(versions), sending_);
        return cost ? std::optional(cost->segments) : std::nullopt;
    }

    /// Of the text and the attachments that do not change.
    [[nodiscard]] std::optional<std::size_t> segments_of_the_rest() const {
        message rest = with(naturals());
        for (std::size_t index = candidates_.size(); index-- > 0;) {
            const auto own = static_cast<std::ptrdiff_t>(content_.objects.size() + index);
            if (weight(index) > 0) rest.objects.erase(rest.objects.begin() + own);
        }
        const auto cost = count(rest, sending_);
        return cost ? std::optional(cost->segments) : std::nullopt;
    }

    [[nodiscard]] std::size_t highest_level_within(std::size_t segments, std::size_t ceiling) const {
        return largest_size_that_fits(ceiling, [&](std::size_t level) {
            return count(with(stand_ins(level)), limited_to(segments)).has_value();
        });
    }

    const message& content_;
    std::span<const attachment> files_;
    const compose_options& sending_;
    std::vector<std::unique_ptr<candidate>> candidates_;
    bool keeps_whole_files_ = false;  ///< A file that can go as it is does, whatever that takes.
};

}  // namespace

result<std::vector<attached>> attach_files(message& content, std::span<const attachment> files,
                                           const compose_options& sending, const options& settings,
                                           warning_sink warnings) {
    if (files.empty()) return std::vector<attached>{};
    room_sharing room(content, files, sending);
    EMSKIT_CHECK(room.read(settings, warnings));
    EMSKIT_TRY(const auto versions, room.choose());
    std::vector<attached> outcomes;
    for (std::size_t index = 0; index < files.size(); ++index) {
        for (const warning& loss : versions[index].warnings) warnings.add(naming(files[index], loss));
        outcomes.push_back({content.objects.size() + index, versions[index].deviation});
    }
    content = room.with(versions);
    return outcomes;
}

}  // namespace emskit::drawing
