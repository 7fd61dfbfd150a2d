#include "message/compose/checked_message.hpp"

#include <algorithm>
#include <limits>

#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "message/basic_element.hpp"
#include "message/compose/plain.hpp"
#include "message/element_sizes.hpp"
#include "object/record.hpp"

namespace emskit::composing {
namespace {

constexpr std::size_t octet_max = std::numeric_limits<std::uint8_t>::max();
constexpr std::size_t plain_header_size = 1 + concatenation_size(false);

/// Refuses at once what is far too big, so that the search never sees it.
result<void> check_least_size(std::size_t size, std::size_t per_segment, const compose_options& options) {
    const std::size_t segments = (size + per_segment - 1) / per_segment;
    if (segments <= max_message_segments) return {};
    return too_many_segments(segments, false, options);
}

result<void> check_objects_size(std::span<const object_plan> objects, const compose_options& options) {
    constexpr std::size_t best_lzss_ratio = 32;
    std::size_t size = 0;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        size += 1 + reuse_record::size + (objects[i].first_equal == i ? objects[i].item->data.size() : 0);
    }
    return check_least_size(size / best_lzss_ratio, max_user_data - plain_header_size, options);
}

result<void> check_body(const message& content, const compose_options& options) {
    if (content.data && !content.text.empty()) {
        return error{errc::invalid_argument, "message", "it has both text and 8-bit data; give one of them"};
    }
    EMSKIT_CHECK(validate_utf8(content.text));
    const alphabet densest = content.data ? alphabet::octets : alphabet::gsm7;
    EMSKIT_CHECK(check_least_size(content.length(), body_room(densest, plain_header_size), options));
    const std::size_t marks = content.formats.size() + content.links.size() + content.elements.size();
    return check_least_size(marks * element::overhead, max_user_data - plain_header_size, options);
}

result<void> check_range(std::string_view name, std::size_t index, std::size_t start, std::size_t length,
                         std::size_t limit) {
    if (start <= limit && length <= limit - start) return {};
    return error{errc::invalid_argument, sentence(name, " ", index + 1),
                 sentence("from ", start, " for ", length, " passes the end of the text, whose length is ", limit)};
}

result<void> check_link(const checked_message& input, std::size_t index) {
    const hyperlink& link = input.content.links[index];
    const auto too_long = [&](std::size_t start, std::size_t length) {
        return length > octet_max || input.wire.to_wire(start + length) - input.wire.to_wire(start) > octet_max;
    };
    if (too_long(link.start, link.title_length) || too_long(link.url_start(), link.url_length)) {
        return error{errc::does_not_fit, sentence("link ", index + 1),
                     sentence("its title and its URL can each have ", octet_max, " characters at most")};
    }
    return check_range("link", index, link.start, link.title_length + 1 + link.url_length, input.text.size());
}

result<void> check_positions(const checked_message& input) {
    const message& content = input.content;
    const std::size_t length = input.text.size();
    for (std::size_t i = 0; i < content.formats.size(); ++i) {
        EMSKIT_CHECK(check_range("format", i, content.formats[i].start, content.formats[i].length, length));
    }
    for (std::size_t i = 0; i < content.links.size(); ++i) EMSKIT_CHECK(check_link(input, i));
    if (content.email_header_length.value_or(0) <= length) return {};
    return error{errc::invalid_argument, "e-mail header",
                 sentence("it is longer than the text, whose length is ", length)};
}

std::vector<format_cost> cost_formats(std::span<const text_format> formats, std::size_t length) {
    std::vector<format_cost> costs(length + 1);
    std::vector<const text_format*> runs;
    for (const text_format& format : formats) {
        if (format.length != 0) runs.push_back(&format);
    }
    std::ranges::stable_sort(runs, {}, &text_format::start);

    // Past a segment's worth the message is refused anyway, so the list of open runs stays short.
    std::vector<const text_format*> open;
    auto next = runs.begin();
    std::uint32_t open_size = 0;
    for (std::size_t at = 0; at < length && open_size <= max_user_data; ++at) {
        const auto has_same_style = [&](const text_format* run) {
            return std::ranges::any_of(
                open, [&](const text_format* other) { return other != run && other->style == run->style; });
        };
        const auto ends_here = [&](const text_format* run) { return run->start + run->length == at; };
        const auto starting =
            std::span(next, std::find_if(next, runs.end(), [&](const text_format* run) { return run->start != at; }));
        costs[at].ambiguous_cut = std::ranges::any_of(starting, has_same_style);
        for (const text_format* run : open) {
            if (!ends_here(run)) continue;
            open_size -= static_cast<std::uint32_t>(format_size(*run));
            costs[at].ambiguous_cut = costs[at].ambiguous_cut || has_same_style(run);
        }
        std::erase_if(open, ends_here);
        for (const text_format* run : starting) costs[at].opening += static_cast<std::uint32_t>(format_size(*run));
        open.insert(open.end(), starting.begin(), starting.end());
        next += std::ssize(starting);
        costs[at].restated = open_size;
        open_size += costs[at].opening;
    }
    return costs;
}

result<void> add_element(std::vector<raw_element>& list, const ie::any& value) {
    EMSKIT_TRY(auto raw, raw_element::make(value));
    list.push_back(std::move(raw));
    return {};
}

result<void> sort_control_elements(checked_message& input) {
    const message& content = input.content;
    if (content.ports) EMSKIT_CHECK(add_element(input.in_every_segment, *content.ports));
    if (content.smsc_control) EMSKIT_CHECK(add_element(input.in_every_segment, *content.smsc_control));
    for (const auto& waiting : content.waiting) EMSKIT_CHECK(add_element(input.in_every_segment, waiting));
    if (content.reply_address)
        EMSKIT_CHECK(add_element(input.in_first_segment, ie::reply_address{*content.reply_address}));
    if (content.data_request) EMSKIT_CHECK(add_element(input.in_first_segment, ie::data_request{}));
    for (const raw_element& raw : content.elements) {
        if (raw.id == iei::concatenation_8 || raw.id == iei::concatenation_16) {
            return error{errc::invalid_argument, "concatenation",
                         "it cannot be given as an element; give the reference"};
        }
        (repeats_in_every_segment(raw) ? input.in_every_segment : input.in_any_segment).push_back(raw);
    }
    input.repeated_size = size_of(input.in_every_segment) + (content.email_header_length ? email_header_size : 0);
    if (input.repeated_size < max_user_data) return {};
    return error{
        errc::does_not_fit, "TP-UD",
        sentence("the elements that every segment needs take ", input.repeated_size, " octets of ", max_user_data - 1)};
}

result<void> check_options(const compose_options& options) {
    if (options.carrier == carrier::reused) {
        return error{errc::invalid_argument, "carrier", "reuse cannot be asked for; equal Extended Objects always are"};
    }
    if (options.basic_only && options.carrier && is_extended(*options.carrier)) {
        return error{errc::invalid_argument, "carrier", "basic_only forbids Extended Objects"};
    }
    return {};
}

}  // namespace

result<checked_message> check_message(const message& content, const compose_options& options) {
    EMSKIT_CHECK(check_options(options));
    EMSKIT_CHECK(check_body(content, options));
    checked_message input{content, options, body(content), wire_positions(content.text)};
    EMSKIT_CHECK(check_positions(input));
    EMSKIT_CHECK(sort_control_elements(input));
    EMSKIT_TRY(input.codings, coding_sets(input.text, content, options));
    input.format_costs = cost_formats(content.formats, input.text.size());

    const std::size_t alone = max_user_data - 1 - input.repeated_size;
    const element_room room{alone, alone - std::min(alone, concatenation_size(wants_wide_reference(options)))};
    EMSKIT_TRY(input.objects, plan_objects(content, options, room));
    EMSKIT_CHECK(check_objects_size(input.objects, options));
    return input;
}

std::size_t format_size(const text_format& format) { return ie::wire_size(ie::text_format{.style = format.style}); }

std::size_t size_of(std::span<const raw_element> elements) noexcept {
    std::size_t size = 0;
    for (const raw_element& raw : elements) size += element::overhead + raw.data.size();
    return size;
}

error too_many_segments(std::size_t segments, bool exact, const compose_options& options) {
    const bool own_limit = options.max_segments < max_message_segments;
    return {errc::does_not_fit, "message",
            sentence("it needs ", exact ? "" : "at least ", counted(segments, "segment"),
                     own_limit ? ", and the limit is " : ", and a message can have ",
                     std::min(options.max_segments, max_message_segments))};
}

}  // namespace emskit::composing
