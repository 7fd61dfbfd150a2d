#include <algorithm>
#include <set>
#include <utility>

#include <emskit/text/charset.hpp>

#include "core/overloaded.hpp"
#include "core/sentence.hpp"
#include "message/basic_element.hpp"
#include "message/join/extended.hpp"
#include "message/join/formats.hpp"
#include "message/join/prompts.hpp"
#include "message/join/slots.hpp"

namespace emskit::joining {
namespace {

/// Follows Object Distribution Indicators over the elements that they count.
class distribution_tracker {
public:
    void start(const ie::distribution_indicator& indicator) noexcept {
        restricted_ = indicator.no_forwarding;
        remaining_ = indicator.elements;
    }

    /// Counts one element, and says whether it must not be forwarded.
    bool restricts_next() noexcept {
        const bool restricted = restricted_;
        if (remaining_ == 1) restricted_ = false;
        if (remaining_ != 0) --remaining_;
        return restricted;
    }

private:
    bool restricted_ = false;
    std::size_t remaining_ = 0;  ///< 0 while restricted means no end.
};

/// Most segments of a big object hold a piece of it after the concatenation element, and nothing else to check.
std::optional<element> sole_chunk(header_view header, std::size_t concatenation_size) noexcept {
    element last;
    for (const element raw : header) last = raw;
    const bool is_chunk = last.id == iei::extended_object || last.id == iei::compression_control;
    if (!is_chunk || header.octets().size() != 1 + concatenation_size + element::overhead + last.data.size()) return {};
    return last;
}

/// Reads every element of a message, in order.
class header_reader {
public:
    header_reader(const join_options& options, joined_message& joined)
        : options_(options),
          joined_(joined),
          content_(joined.content),
          warnings_(joined.warnings),
          positions_(content_, warnings_),
          formats_(positions_),
          objects_(options.limits, warnings_),
          prompts_(objects_, warnings_),
          extended_(options, joined.segments, warnings_) {}

    void read(const slot& current) {
        advance(current);
        if (!current.user_data) return skip_missing();
        user_data_ = &*current.user_data;
        if (current.is_plain()) return formats_.end_segment(span_);
        if (const auto chunk = sole_chunk(user_data_->header, current.concatenation_size)) {
            read_element(*chunk);
            return formats_.end_segment(span_);
        }
        report_faults();
        known_elements_ = content_.elements.size();
        for (const element raw : user_data_->header) read_element(raw);
        formats_.end_segment(span_);
        for (const raw_element& raw : std::span(content_.elements).subspan(known_elements_)) {
            earlier_elements_.emplace(raw.id, raw.data);
        }
    }

    void finish() {
        prompts_.interrupt();
        extended_.finish(positions_, objects_);
        objects_.finish(joined_);
        content_.formats = formats_.finish();
        place_links();
        std::ranges::stable_partition(content_.elements, repeats_in_every_segment);
    }

private:
    /// Moves `span_` on to this segment's share of the text.
    void advance(const slot& current) {
        const std::size_t octets = current.body_end - body_read_;
        characters_read_ +=
            content_.data ? octets : count_code_points(std::string_view(content_.text).substr(body_read_, octets));
        body_read_ = current.body_end;
        const std::size_t start = span_.start + span_.length;
        const std::size_t end = positions_.wire().to_wire(characters_read_) + (current.ends_mid_pair ? 1 : 0);
        span_ = {span_.number + 1, start, end - start};
    }

    void skip_missing() {
        joined_.missing.push_back(span_.number);
        joined_.gaps.push_back(characters_read_);
        positions_.gap_at(span_.start);
        formats_.gap();
        prompts_.interrupt();
        extended_.gap();
    }

    /// Warns of each faulty element here, so that `read_element` can skip them without a warning.
    void report_faults() {
        std::vector<warning> faults;
        user_data_->header.check(faults);
        for (warning& fault : faults) {
            if (joined_.segments > 1) fault.message += sentence(" (segment ", span_.number, ")");
            warnings_.add(std::move(fault));
        }
    }

    void read_element(element raw) {
        ++order_;
        if (is_basic_object(raw.id, options_.profile)) {
            read_basic_object(raw);
        } else if (raw.id >= iei::extended_object && raw.id <= iei::compression_control) {
            extended_.add(raw, {order_, distribution_.restricts_next()});
        } else if (const auto value = ie::decode(raw)) {
            read_control(*value, raw);
        }
    }

    void read_basic_object(element raw) {
        const bool restricted = distribution_.restricts_next();
        auto read = from_basic_element(raw, options_.profile);
        std::vector<object> items = read ? std::move(*read) : std::vector<object>{};
        if (const auto valid = items.empty() ? result<void>{} : validate(items.front()); !valid) {
            warnings_.add({valid.error().code, valid.error().field, valid.error().message + ", and was left out"});
            items.clear();
        }
        for (object& item : items) {
            item.position = positions_.in_segment(span_, item.position, rules_of(raw.id).name);
            item.forward = !restricted;
        }
        prompts_.add(std::move(items), order_);
    }

    void read_control(const ie::any& value, element raw) {
        std::visit(overloaded{
                       [](const ie::concatenation&) {},
                       [](const ie::single_shift&) {},
                       [](const ie::locking_shift&) {},
                       [&](const ie::text_format& format) { formats_.add(format, span_); },
                       [&](const ie::distribution_indicator& indicator) { distribution_.start(indicator); },
                       [&](const ie::user_prompt& prompt) {
                           distribution_.restricts_next();
                           prompts_.start(prompt.objects);
                       },
                       [&](const ie::hyperlink& link) { links_.push_back(link); },
                       [&](const ie::ports& ports) { content_.ports = ports; },
                       [&](const ie::smsc_control& control) { content_.smsc_control = control; },
                       [&](const ie::reply_address& reply) { read_reply_address(reply.to); },
                       [&](const ie::data_request&) { content_.data_request = true; },
                       [&](const ie::special_message& waiting) { read_waiting(waiting); },
                       [&](const ie::email_header& header) { read_email_header(header.length); },
                       [&](const auto&) { keep_raw(raw); },
                   },
                   value);
    }

    void read_waiting(const ie::special_message& waiting) {
        if (std::ranges::find(content_.waiting, waiting) == content_.waiting.end()) content_.waiting.push_back(waiting);
    }

    /// It belongs in the first segment, and a later one must not be able to divert replies (9.2.3.24.10.1.17).
    void read_reply_address(const address& to) {
        if (!content_.reply_address || reply_segment_ == span_.number) {
            content_.reply_address = to;
            reply_segment_ = span_.number;
        } else if (content_.reply_address != to) {
            warnings_.add(
                {errc::malformed, "reply address",
                 sentence("segment ", span_.number, " gives another, ", to_string(to), ", which is ignored")});
        }
    }

    void read_email_header(std::size_t units) {
        if (!content_.email_header_length) content_.email_header_length = 0;
        if (units == 0) return;
        // This one element counts septets, not characters.
        const byte_view body = user_data_->body;
        const bool septets = user_data_->dcs.alphabet() == alphabet::gsm7 && units <= body.size();
        const std::size_t characters = septets ? count_code_points(from_septets(body.first(units))) : units;
        content_.email_header_length = positions_.in_segment(span_, characters, "e-mail header");
    }

    /// An element that an earlier segment had too is a restatement.
    void keep_raw(element raw) {
        if (raw.id == iei::filler) return;
        if (!rules_of(raw.id).repeatable) {  // the last in a header counts (9.2.3.24)
            const auto own = std::span(content_.elements).subspan(known_elements_);
            content_.elements.resize(content_.elements.size() -
                                     std::ranges::remove(own, raw.id, &raw_element::id).size());
        }
        bytes data(raw.data.begin(), raw.data.end());
        if (!earlier_elements_.contains({raw.id, data})) content_.elements.push_back({raw.id, std::move(data)});
    }

    void place_links() {
        if (links_.empty()) return;
        const std::u32string text = content_.data ? std::u32string(content_.data->begin(), content_.data->end())
                                                  : to_code_points(content_.text);
        for (const ie::hyperlink& link : links_) place_link(link, text);
        std::ranges::stable_sort(content_.links, {}, &hyperlink::start);
    }

    void place_link(const ie::hyperlink& link, std::u32string_view text) {
        constexpr std::string_view field = "hyperlink";
        const wire_positions& wire = positions_.wire();
        const auto is_space = [&](std::size_t at) {
            const std::size_t position = wire.from_wire(at);
            return position < text.size() && text[position] == U' ';
        };
        // The standard counts from 1, but some senders count from 0, as release 0.1.0 did. They have their space where
        // the URL should start.
        const std::size_t url_start = std::size_t{link.position} + link.title_length;
        const bool counts_from_zero =
            link.position == 0 || (is_space(url_start) && (link.url_length != 0 || !is_space(url_start - 1)));
        const std::size_t start = counts_from_zero ? link.position : link.position - 1U;
        const std::size_t space = start + link.title_length;
        const std::size_t end = space + 1 + link.url_length;
        if (positions_.beyond_gap(end) || wire.from_wire(space) >= text.size()) {
            warnings_.add(
                {errc::truncated, std::string(field),
                 sentence("the text of the link at position ", start, " is not all there, so it was left out")});
            return;
        }
        hyperlink placed{.start = wire.from_wire(start)};
        placed.title_length = wire.from_wire(space) - placed.start;
        placed.url_length = std::max(positions_.in_message(end, field), placed.url_start()) - placed.url_start();
        content_.links.push_back(placed);
    }

    const join_options& options_;
    joined_message& joined_;
    message& content_;
    warning_sink warnings_;
    position_reader positions_;
    format_joiner formats_;
    object_list objects_;
    prompt_reader prompts_;
    extended_reader extended_;
    distribution_tracker distribution_;
    std::vector<ie::hyperlink> links_;
    std::set<std::pair<iei, bytes>> earlier_elements_;

    const segment_view* user_data_ = nullptr;
    segment_span span_;
    std::size_t body_read_ = 0;
    std::size_t characters_read_ = 0;
    std::size_t order_ = 0;
    std::size_t known_elements_ = 0;  ///< How many of `content_.elements` came from earlier segments.
    std::size_t reply_segment_ = 0;   ///< The number of the one that gave the reply address.
};

}  // namespace

void join_headers(const slots& sequence, const join_options& options, joined_message& joined) {
    header_reader reader(options, joined);
    for (const slot& current : sequence) reader.read(current);
    reader.finish();
    if (joined.complete()) return;

    std::string numbers;
    for (const std::size_t number : joined.missing) numbers += sentence(numbers.empty() ? "" : ", ", number);
    const bool one = joined.missing.size() == 1;
    joined.warnings.insert(
        joined.warnings.begin(),
        {errc::truncated, "concatenation",
         sentence(one ? "segment " : "segments ", numbers, " of ", joined.segments,
                  one ? " is missing, with all that it held" : " are missing, with all that they held")});
}

}  // namespace emskit::joining
