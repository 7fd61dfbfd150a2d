#include <algorithm>

#include <emskit/drawing/attach.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "drawing/candidate.hpp"

namespace emskit::drawing {
namespace {

/// More than 255 segments can hold, even of a picture that LZSS shrinks well.
constexpr std::size_t most_octets = std::size_t{1} << 20;

error naming(const attachment& file, error fault) {
    fault.field = fault.field.empty() ? file.name : sentence(file.name, ": ", fault.field);
    return fault;
}

/// The caller set no budget, so may not expect that the format or the message does.
void warn_if_simplified(candidate::version& made, const candidate::version& natural) {
    if (!format_of(made.item) || made.item.data.size() >= natural.item.data.size()) return;
    made.warnings.emplace_back(
        errc::approximated, "size",
        sentence("the drawing needs ", natural.item.data.size(), " bytes to look right, and was simplified to the ",
                 made.item.data.size(), " that can be sent"));
}

/// Shares a message's room among its attachments. A level is the octets that the heaviest of them gets.
class sharing {
public:
    sharing(const message& content, std::span<const attachment> files, const compose_options& sending)
        : content_(content), files_(files), sending_(sending) {}

    result<void> read(const options& settings, warning_sink warnings) {
        for (const attachment& file : files_) {
            std::vector<warning> losses;
            auto opened = read_attachment(file, sending_, settings, losses);
            if (!opened) return naming(file, opened.error());
            for (const warning& loss : losses) warnings.add(naming(file, loss));
            heaviest_ = std::max(heaviest_, (*opened)->weight());
            candidates_.push_back(std::move(*opened));
        }
        return {};
    }

    /// The natural versions if there is no budget and they can be sent at all, and otherwise the best that fit.
    result<std::vector<candidate::version>> choose() {
        std::vector<candidate::version> versions;
        versions.reserve(candidates_.size());
        for (const auto& each : candidates_) versions.push_back(each->natural());
        const bool has_budget = sending_.max_segments < max_message_segments;
        if (heaviest_ == 0 || (!has_budget && count(with(versions), sending_))) return versions;

        // An estimate can be wrong, about compression or a drawing's least size, so the real thing is counted too.
        for (std::size_t ceiling = has_budget ? most_octets : heaviest_;;) {
            const std::size_t level = highest_level_that_fits(ceiling);
            for (std::size_t index = 0; index < candidates_.size(); ++index) {
                auto made = candidates_[index]->make(share(index, level));
                if (!made) return naming(files_[index], made.error());
                if (!has_budget) warn_if_simplified(*made, candidates_[index]->natural());
                versions[index] = std::move(*made);
            }
            const auto cost = count(with(versions), sending_);
            if (cost) return versions;
            if (level <= 1 || cost.error().code != errc::does_not_fit) return cost.error();
            ceiling = level - level / 16 - 1;
        }
    }

    [[nodiscard]] message with(std::span<const candidate::version> versions) const {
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
    [[nodiscard]] std::size_t share(std::size_t index, std::size_t level) const {
        return level * candidates_[index]->weight() / heaviest_;
    }

    [[nodiscard]] bool seems_to_fit(std::size_t level) const {
        std::vector<candidate::version> stand_ins;
        for (std::size_t index = 0; index < candidates_.size(); ++index) {
            auto item = candidates_[index]->estimate(share(index, level));
            if (!item) return false;
            stand_ins.push_back({.item = std::move(*item)});
        }
        return count(with(stand_ins), sending_).has_value();
    }

    /// 1 if none does. It climbs from below, since large trials are the slow ones.
    [[nodiscard]] std::size_t highest_level_that_fits(std::size_t ceiling) const {
        std::size_t fits = 1;
        std::size_t fails = std::min(max_user_data, ceiling + 1);
        for (; fails <= ceiling && seems_to_fit(fails); fails = std::min(2 * fails, ceiling + 1)) fits = fails;
        while (fits + 1 < fails) {
            const std::size_t middle = (fits + fails) / 2;
            (seems_to_fit(middle) ? fits : fails) = middle;
        }
        return fits;
    }

    const message& content_;
    std::span<const attachment> files_;
    const compose_options& sending_;
    std::vector<std::unique_ptr<candidate>> candidates_;
    std::size_t heaviest_ = 0;
};

}  // namespace

result<std::vector<attached>> attach_files(message& content, std::span<const attachment> files,
                                           const compose_options& sending, const options& settings,
                                           warning_sink warnings) {
    sharing room(content, files, sending);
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
