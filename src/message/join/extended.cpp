#include "message/join/extended.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "object/draft_formats.hpp"
#include "object/pixel_layout.hpp"

namespace emskit::joining {
namespace {

/// Adds what was lost, and drops the offset, which is within an object or a stream and not within a PDU.
warning with_loss(const error& fault, std::string_view loss) {
    return {fault.code, fault.field, sentence(fault.message, "; ", loss)};
}

}  // namespace

extended_reader::extended_reader(const join_options& options, std::size_t segments, warning_sink warnings) noexcept
    : options_(options), most_data_(segments * max_user_data), warnings_(warnings) {}

void extended_reader::add(element raw, element_origin origin) {
    if (raw.id == iei::reused_object) {
        byte_reader in(raw.data);
        if (raw.data.size() == reuse_record::size) keep(read_reuse_record(in), carrier::reused, origin);
    } else if (!in_sync_) {
        warnings_.add(
            {errc::truncated, "Extended Object", "what follows a missing segment cannot be read, and is lost"});
    } else if (raw.id == iei::extended_object) {
        if (accumulate(object_, raw.data, origin)) read_object();
    } else if (accumulate(stream_, raw.data, origin)) {
        read_stream();
    }
}

/// Whether the chunk completes what is being gathered.
bool extended_reader::accumulate(partial_record& current, byte_view chunk, element_origin origin) {
    if (current.octets.empty()) {
        if (chunk.size() < current.header_size) {
            warnings_.add({errc::malformed, std::string(current.field),
                           sentence("an element of ", chunk.size(), " octets cannot hold the header of ",
                                    current.header_size, ", and was skipped")});
            return false;
        }
        current.origin = origin;
        current.octets.reserve(std::min(current.header_size + declared_length(chunk), most_data_));
    }
    current.origin.restricted = current.origin.restricted || origin.restricted;
    append(current.octets, chunk);
    if (current.octets.size() <= current.wanted()) return current.octets.size() == current.wanted();
    warnings_.add({errc::malformed, std::string(current.field),
                   sentence(current.octets.size() - current.wanted(), " octets beyond its length were dropped")});
    current.octets.resize(current.wanted());
    return true;
}

void extended_reader::read_object() {
    byte_reader in(object_.octets);
    keep(read_object_record(in), carrier::extended, object_.origin);
    object_.octets.clear();
}

/// Reads as much of the stream as has come.
void extended_reader::read_stream() {
    const bytes stream = std::exchange(stream_.octets, {});
    byte_reader in(stream);
    const compression_header header = read_compression_header(in);
    if (header.algorithm != compression_header::lzss) {
        warnings_.add({errc::unsupported, std::string(stream_.field),
                       sentence("algorithm ", header.algorithm, " is reserved, so its objects are lost")});
        return;
    }
    if (header.parameters != 0) {
        warnings_.add({errc::malformed, std::string(stream_.field), "LZSS has no parameters, so they were ignored"});
    }

    bytes plain;
    const auto outcome = lzss::decompress(in.rest(), plain, options_.limits.max_decompressed - decompressed_);
    decompressed_ += plain.size();
    const bool cut_short = in.remaining() < header.length;  // already warned of
    if (!outcome && outcome.error().code == errc::limit_exceeded) {
        warnings_.add(
            {errc::limit_exceeded, std::string(stream_.field),
             sentence("objects past max_decompressed (", options_.limits.max_decompressed, ") were left out")});
    } else if (!outcome && !cut_short) {
        warnings_.add(with_loss(outcome.error(), "the compressed objects from there on are lost"));
    }

    for (byte_reader records(plain); !records.empty();) {
        if (records_.size() >= options_.limits.max_objects) return warnings_.add(too_many_objects(options_.limits));
        record read = read_tagged_record(records);
        if (!records.ok()) {
            if (outcome && !cut_short)
                warnings_.add(with_loss(records.fault(), "it and the records after it are lost"));
            break;
        }
        keep(std::move(read), carrier::compressed, stream_.origin);
    }
}

void extended_reader::keep(record read, carrier carried_as, element_origin origin) {
    if (auto* const defined = std::get_if<object_record>(&read)) {
        object& item = defined->item;
        item.draft = draft_of_stream(draft_of(item.type), item.data);
        item.forward = item.forward && !origin.restricted;
        if (const auto valid = validate(item); !valid) {
            warnings_.add(with_loss(valid.error(), sentence("object ", defined->reference, " is lost")));
            return;
        }
        item.data.resize(useful_size(item));
    }
    records_.push_back({std::move(read), carried_as, origin});
}

draft_format extended_reader::draft_of(object_type type) const noexcept {
    if (type == object_type::drawing && options_.profile == profile::draft_2001) return draft_in_wvg_object_type;
    const auto agreed = std::ranges::find(options_.draft_types, type, &draft_type::type);
    return agreed != options_.draft_types.end() && is_reserved(type) ? agreed->format : draft_format::none;
}

void extended_reader::abandon() {
    for (const partial_record* const current : {&object_, &stream_}) {
        if (current->octets.empty()) continue;
        warnings_.add({errc::truncated, std::string(current->field),
                       sentence("only ", current->octets.size() - current->header_size, " of its ",
                                declared_length(current->octets), " octets came, so an object is lost")});
    }
    object_.octets.clear();
    if (!stream_.octets.empty()) read_stream();
}

void extended_reader::gap() {
    abandon();
    in_sync_ = false;
}

void extended_reader::finish(const position_reader& positions, object_list& objects) {
    abandon();
    if (records_.empty()) return;

    // If two objects share a reference, reuses mean the first.
    std::array<const object*, std::numeric_limits<std::uint8_t>::max() + 1> originals{};
    bool any_reuse = false;
    for (const found_record& found : records_) {
        const auto* const defined = std::get_if<object_record>(&found.read);
        any_reuse = any_reuse || defined == nullptr;
        if (defined != nullptr && originals[defined->reference] == nullptr)
            originals[defined->reference] = &defined->item;
    }

    for (found_record& found : records_) {
        if (auto* const defined = std::get_if<object_record>(&found.read)) {
            defined->item.position = positions.in_message(defined->item.position, object_.field);
            objects.add({any_reuse ? defined->item : std::move(defined->item), found.carried_as, found.origin.order});
            continue;
        }
        constexpr std::string_view field = "Reused Extended Object";
        const reuse_record reuse = std::get<reuse_record>(found.read);
        const object* const original = originals[reuse.reference];
        if (original == nullptr) {
            warnings_.add({errc::malformed, std::string(field),
                           sentence("there is no object ", reuse.reference, " to show again")});
        } else if (objects.has_room(original->data.size())) {
            object again = *original;
            again.position = positions.in_message(reuse.position, field);
            again.forward = again.forward && !found.origin.restricted;
            objects.add({std::move(again), carrier::reused, found.origin.order});
        }
    }
}

}  // namespace emskit::joining
