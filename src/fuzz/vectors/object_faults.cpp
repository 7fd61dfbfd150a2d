// Extended Objects, their reuses and their compression, broken within elements whose own lengths are right.
// NOLINTBEGIN(readability-magic-numbers): a vector's numbers mean most where they stand
#include <emskit/core/hex.hpp>
#include <emskit/object/picture.hpp>

#include "core/sentence.hpp"
#include "fuzz/records.hpp"
#include "fuzz/samples.hpp"
#include "fuzz/vectors/expectation.hpp"

namespace emskit::fuzz {
namespace {

raw_element sound_record(std::uint8_t reference, std::size_t position) {
    return make_object_record(reference, object_type::predefined_sound, sound_at(0).data, position);
}

/// A stream of one literal block, which no compressor has a say in. The records take at most 127 octets.
raw_element literal_stream(const std::vector<raw_element>& records) {
    bytes block = tagged_records(records);
    block.insert(block.begin(), static_cast<std::uint8_t>(0x80 | block.size()));
    return make_stream_record(block);
}

/// So many octets of a record's data, as one element.
raw_element piece_of(const raw_element& whole, std::size_t first, std::size_t count) {
    const byte_view piece = byte_view(whole.data).subspan(first, count);
    return {whole.id, {piece.begin(), piece.end()}};
}

requirement ruled(iei id, reaction action) { return {clause_of(id), action, basis::ruling}; }

/// Adds vectors whose names end alike, in one alphabet.
class object_vectors {
public:
    object_vectors(vector_set& set, alphabet coding, std::string suffix)
        : set_(set), coding_(coding), suffix_(std::move(suffix)) {}

    /// `headers` has the elements of each segment. The text is all in the first.
    void add(std::string_view name, requirement rule, std::string description,
             std::vector<std::vector<raw_element>> headers, std::vector<object> objects) const {
        const sample_body body = set_.body(coding_);
        const auto total = static_cast<std::uint8_t>(headers.size());
        ie::concatenation part{total > 1 ? set_.next_reference() : std::uint8_t{}, total, 1, true};
        std::vector<segment> segments;
        for (std::vector<raw_element>& elements : headers) {
            if (total > 1) elements.insert(elements.begin(), raw_element::make(part).value());
            segments.push_back((part.sequence++ == 1 ? body : sample_body{body.dcs}).after(header_of(elements)));
        }
        message shown = body.shown();
        shown.objects = std::move(objects);
        set_.add(sentence(name, suffix_), std::move(rule), std::move(description), segments, shown);
    }

private:
    vector_set& set_;
    alphabet coding_;
    std::string suffix_;
};

/// The data of an object is wrong for its type, while the length of the record is right. A good record follows.
void add_type_faults(vector_set& set, const object& valid, bool compressed) {
    const object_vectors vectors(set, alphabet::gsm7, "");
    // Up to the cards, the clauses of Annex E follow the types' numbers.
    const std::string clause =
        valid.type == object_type::drawing ? "E.13" : sentence("E.", static_cast<unsigned>(valid.type) + 1);
    const auto add = [&](std::string_view fault, std::string_view how, const bytes& data, reaction action) {
        std::vector records{make_object_record(1, valid.type, data, 0), sound_record(2, 1)};
        if (compressed) records = {literal_stream(records)};
        std::vector shown{sound_at(1)};
        if (action == reaction::adjust) shown.insert(shown.begin(), valid);
        vectors.add(sentence(compressed ? "compressed-" : "extended-", to_string(valid.type), '-', fault),
                    {clause, action, basis::ruling},
                    sentence("An object of the type ", to_string(valid.type), ' ', how), {records}, shown);
    };
    add("empty", "has no data", {}, reaction::discard_object);
    if (valid.type == object_type::drawing) return;

    bytes longer = valid.data;
    longer.push_back(0);
    add("long", "has one octet too many, which is dropped", longer, reaction::adjust);
    if (!depth_of(valid.type)) return;

    add("short", "has one octet too few", {valid.data.begin(), valid.data.end() - 1}, reaction::discard_object);
    const std::array dimensions{"width", "height", "frames"};
    for (std::size_t at = 0; at < (valid.type > object_type::predefined_animation ? 3 : 2); ++at) {
        bytes changed = valid.data;
        changed[at] = 0;
        add(sentence(dimensions[at], "-0"), sentence("has 0 as its ", dimensions[at]), changed,
            reaction::discard_object);
        changed[at] = 255;
        add(sentence(dimensions[at], "-high"), sentence("has 255 as its ", dimensions[at], ", and too few pixels"),
            changed, reaction::discard_object);
    }
}

void add_record_faults(const object_vectors& vectors) {
    using enum reaction;
    const raw_element sound = sound_record(1, 0);
    const requirement adjusted = ruled(iei::extended_object, adjust);
    const requirement discarded = ruled(iei::extended_object, discard_object);
    vectors.add("extended-object-short", discarded,
                "An element with 6 of the 7 octets of the header, then a whole object",
                {{piece_of(sound, 0, 6), sound_record(2, 1)}}, {sound_at(1)});
    raw_element longer = sound;
    longer.data.push_back(0);
    vectors.add("extended-object-long", adjusted, "An element has one octet more than its object, which is dropped",
                {{longer, sound_record(2, 1)}}, {sound_at(0), sound_at(1)});
    vectors.add("extended-object-twice", adjusted, "Two objects have one reference, and both are shown",
                {{sound, sound_record(1, 1)}}, {sound_at(0), sound_at(1)});
    vectors.add("extended-object-position-high", adjusted, "An object at character 65535 goes at the end",
                {{sound_record(1, 0xFFFF)}}, {sound_at(sample_length)});
    raw_element reserved = sound;
    reserved.data[record_control_at] = 0xFC;
    vectors.add("extended-object-reserved-high", {"9.2.3.24", adjust}, "The reserved control bits are set, and ignored",
                {{reserved}}, {sound_at(0)});

    const raw_element reuse = make_reuse_record(1, 1);
    vectors.add("reused-extended-object-twice", {clause_of(iei::reused_object)},
                "One object is reused twice, as it may be", {{sound, reuse, make_reuse_record(1, 2)}},
                {sound_at(0), sound_at(1), sound_at(2)});
    vectors.add("reused-extended-object-first", ruled(iei::reused_object, adjust),
                "A reuse comes before its object, and is shown all the same", {{reuse, sound}},
                {sound_at(0), sound_at(1)});
    vectors.add("reused-extended-object-reference-high", ruled(iei::reused_object, discard_object),
                "Object 255 is reused, and there is only object 1", {{sound, make_reuse_record(255, 1)}},
                {sound_at(0)});
    vectors.add("reused-extended-object-position-high", ruled(iei::reused_object, adjust),
                "A reuse at character 65535 goes at the end", {{sound, make_reuse_record(1, 0xFFFF)}},
                {sound_at(0), sound_at(sample_length)});
}

void add_stream_faults(const object_vectors& vectors) {
    using enum reaction;
    const requirement adjusted = ruled(iei::compression_control, adjust);
    const requirement discarded = ruled(iei::compression_control, discard_object);
    const raw_element sound = sound_record(1, 0);
    const raw_element stream = literal_stream({sound});
    const auto add = [&](std::string_view fault, const requirement& rule, std::string description,
                         const raw_element& faulty) {
        vectors.add(sentence("compression-control-", fault), rule, std::move(description), {{faulty}}, {sound_at(0)});
    };
    const auto with = [&](std::size_t at, std::uint8_t octet) {
        raw_element changed = stream;
        changed.data.resize(std::max(changed.data.size(), at + 1));
        changed.data[at] = octet;
        return changed;
    };
    const auto tokens = [](std::string_view hex) { return make_stream_record(from_hex(hex).value()); };

    vectors.add("compression-control-short", discarded,
                "An element with 2 of the 3 octets of the header, then an object", {{piece_of(stream, 0, 2), sound}},
                {sound_at(0)});
    vectors.add("compression-control-twice", adjusted,
                "A second element after a finished stream is read as another stream",
                {{stream, literal_stream({sound_record(2, 1)})}}, {sound_at(0), sound_at(1)});
    add("long", adjusted, "An element has one octet more than its stream, which is dropped",
        with(stream.data.size(), 0));
    add("parameters-high", adjusted, "LZSS has no parameters, so they are ignored", with(0, 0xF0));
    add("length-high", adjusted, "Far more octets are announced than come, and the whole object in them is shown",
        with(1, 0xFF));
    add("record-cut", discarded, "A whole object, and then one that the stream ends within",
        literal_stream({sound, piece_of(sound_record(2, 1), 0, 7)}));
    add("nested", discarded, "A whole object, and then a stream within the stream",
        literal_stream({sound, literal_stream({sound_record(2, 1)})}));
    // The sound's record is 14 01 0001 00 00 0000 03.
    add("no-literals", adjusted, "A literal block of no octets adds nothing", tokens("80 89 14010001 00000000 03"));
    add("slice-of-nothing", adjusted, "A slice of no octets adds nothing", tokens("89 14010001 00000000 03 0001"));
    add("slice-overlaps", adjusted, "A slice of 3 octets from 1 back repeats that octet",
        tokens("85 14010001 00 0601 81 03"));
    add("slice-one-too-far", discarded, "A whole object of 9 octets, and then a slice from 10 back",
        tokens("89 14010001 00000000 03 120A"));
    add("slice-offset-high", discarded, "A whole object, and then a slice of 63 octets from 511 back",
        tokens("89 14010001 00000000 03 7FFF"));
}

/// A sound, and then a picture that goes wrong where it crosses into the second segment.
void add_faults_across_segments(vector_set& set, alphabet coding, bool compressed) {
    using enum reaction;
    const object_vectors vectors(set, coding, sentence('-', to_string(coding)));
    object picture = set.pixels(object_type::black_white_picture, 16, 16);
    picture.position = 1;
    raw_element whole = make_object_record(2, picture.type, picture.data, picture.position);
    if (compressed) whole = literal_stream({whole});
    const raw_element sound = sound_record(1, 0);
    const raw_element start = piece_of(whole, 0, 20);
    const raw_element end = piece_of(whole, 20, whole.data.size() - 20);
    const std::string name = compressed ? "compressed-continuation-" : "extended-continuation-";

    raw_element longer = end;
    longer.data.resize(end.data.size() + 100);
    vectors.add(name + "long", ruled(whole.id, adjust), "The second segment has 100 octets too many, which are dropped",
                {{sound, start}, {longer}}, {sound_at(0), picture});
    vectors.add(name + "short", ruled(whole.id, discard_object), "The second and last segment has one octet too few",
                {{sound, start}, {piece_of(end, 0, end.data.size() - 1)}}, {sound_at(0)});
    vectors.add(name + "empty", ruled(whole.id, discard_object),
                "The second and last segment has an element with no data", {{sound, start}, {raw_element{whole.id}}},
                {sound_at(0)});
    vectors.add(name + "absent", ruled(whole.id, discard_object),
                "The second and last segment has no element for the rest", {{sound, start}, {}}, {sound_at(0)});
}

}  // namespace

void add_object_faults(vector_set& set) {
    using enum object_type;
    std::vector<object> samples{
        sound_at(0), {predefined_animation, {1}, 0}, {drawing, {sample_drawing.begin(), sample_drawing.end()}, 0}};
    for (const object_type type : {black_white_picture, grayscale_picture, color_picture}) {
        samples.push_back(set.pixels(type, 3, 3));
    }
    for (const object_type type : {black_white_animation, grayscale_animation, color_animation}) {
        samples.push_back(set.pixels(type, 3, 3, 2));
    }
    for (const object& valid : samples) {
        for (const bool compressed : {false, true}) add_type_faults(set, valid, compressed);
    }
    for (const alphabet coding : every_alphabet) {
        const object_vectors vectors(set, coding, sentence('-', to_string(coding)));
        add_record_faults(vectors);
        add_stream_faults(vectors);
        for (const bool compressed : {false, true}) add_faults_across_segments(set, coding, compressed);
    }
}

}  // namespace emskit::fuzz
// NOLINTEND(readability-magic-numbers)
