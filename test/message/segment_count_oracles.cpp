#include "message/segment_count_oracles.hpp"

#include <algorithm>
#include <vector>

#include <emskit/object/lzss.hpp>
#include <emskit/text/charset.hpp>

namespace emskit::test {
namespace {

/// An object, a reuse or a compressed stream: its size, and how much of it the first element must hold.
struct flow {
    int size;
    int head;
};

void append_record(bytes& out, const object& item, std::size_t reference, bool reuse) {
    const auto u16 = [&](std::size_t value) { out.insert(out.end(), {std::uint8_t(value >> 8), std::uint8_t(value)}); };
    out.insert(out.end(), {std::uint8_t(reuse ? 0x15 : 0x14), std::uint8_t(reference)});
    if (reuse) return u16(item.position);
    u16(item.data.size());
    out.insert(out.end(), {std::uint8_t(item.prompt * 2 + !item.forward), std::uint8_t(item.type)});
    u16(item.position);
    out.insert(out.end(), item.data.begin(), item.data.end());
}

int greedy_lzss_size(const bytes& plain) {
    int size = 0;
    int literals = 0;
    for (std::size_t at = 0; at < plain.size();) {
        std::size_t longest = 0;
        for (std::size_t offset = std::min<std::size_t>(at, 511); offset > longest && longest < 63; --offset) {
            const std::uint8_t* const here = &plain[at];
            const std::size_t most = std::min({offset, std::size_t{63}, plain.size() - at});
            longest = std::max<std::size_t>(longest, std::mismatch(here, here + most, here - offset).first - here);
        }
        size += longest >= 3 || literals % 127 == 0 ? 2 : 1;
        literals = longest >= 3 ? 0 : literals + 1;
        at += longest >= 3 ? longest : 1;
    }
    return size;
}

/// Moves `sent` on by as much of the flows as fits in `room`, and takes that from the room.
void pour(const std::vector<flow>& flows, int& sent, int& room) {
    int begin = 0;
    for (const flow& each : flows) {
        const int end = begin + each.size;
        if (sent < end) {
            if (room < 2 + (sent == begin ? each.head : 1)) return;
            const int taken = std::min(end - sent, room - 2);
            sent += taken;
            room -= 2 + taken;
        }
        begin = end;
    }
}

int total_size(const std::vector<flow>& flows) {
    int size = 0;
    for (const flow& each : flows) size += each.size;
    return size;
}

std::size_t objects_then_text(const std::vector<flow>& flows, const std::string& text) {
    const auto septets = to_septets(text);
    const bytes body = septets ? *septets : *to_utf16(text);
    const auto fill = [&](int header, int& sent, std::size_t& written) {
        int room = 140 - header;
        pour(flows, sent, room);
        if (sent < total_size(flows)) return false;
        written = std::min(body.size(), written + (septets ? room * 8 / 7 : room / 2 * 2));
        if (written == body.size()) return true;
        if (septets && written > 0 && body[written - 1] == 0x1B) --written;
        if (!septets && written > 0 && (body[written - 2] & 0xFC) == 0xD8) written -= 2;
        return false;
    };
    int sent = 0;
    std::size_t written = 0;
    if (fill(flows.empty() ? 0 : 1, sent, written)) return 1;
    std::size_t segments = 1;
    for (sent = 0, written = 0; !fill(flows.empty() ? 6 : 7, sent, written);) ++segments;
    return segments;
}

/// The octets of the basic element for an object, or 0.
int basic_size(const object& item) {
    const auto size = static_cast<int>(item.data.size());
    if (item.type == object_type::predefined_sound || item.type == object_type::drawing) return 3 + size;
    if (item.type != object_type::black_white_picture || item.data[0] % 8 != 0) return 0;
    const bool fixed = item.data[0] == item.data[1] && (item.data[0] == 16 || item.data[0] == 32);
    return fixed ? 1 + size : 3 + size;
}

/// `bits` has the size of each character and basic element, in order. Gives `limit` if it takes that many or more.
std::size_t fewest_cuts(const std::vector<int>& bits, const std::vector<flow>& flows, std::size_t limit) {
    const int stream = total_size(flows);
    const auto step = [&](const std::vector<int>& before, int header) {
        std::vector<int> after(before.size(), -1);
        for (std::size_t from = 0; from < before.size(); ++from) {
            int used = 0;
            for (std::size_t to = from; before[from] >= 0 && to < before.size() && (used + 7) / 8 <= 140 - header;
                 ++to) {
                int sent = before[from];
                int room = 140 - header - (used + 7) / 8;
                pour(flows, sent, room);
                after[to] = std::max(after[to], sent);
                if (to < bits.size()) used += bits[to];
            }
        }
        return after;
    };
    std::vector<int> sent_by_cut(bits.size() + 1, -1);
    sent_by_cut[0] = 0;
    if (step(sent_by_cut, 1).back() == stream) return 1;
    for (std::size_t segments = 1; segments < limit; ++segments) {
        sent_by_cut = step(sent_by_cut, flows.empty() ? 6 : 7);
        if (sent_by_cut.back() == stream) return segments;
    }
    return limit;
}

/// Each digit of `choice`, in base 3, says whether an object is basic, extended or compressed.
std::size_t segments_for_choice(const message& content, std::size_t choice, std::size_t limit) {
    std::vector<int> bits(content.text.size(), 7);
    std::vector<flow> flows;
    std::vector<bytes> defined;
    bytes records;
    std::size_t stream_place = 0;
    for (const object& item : content.objects) {
        const std::size_t way = choice % 3;
        choice /= 3;
        if (way == 0) {
            if (basic_size(item) == 0) return limit;
            bits.insert(bits.end() - static_cast<int>(content.text.size() - item.position), 8 * basic_size(item));
            continue;
        }
        const std::size_t reference = std::ranges::find(defined, item.data) - defined.begin();
        const bool reuse = reference < defined.size();
        if (!reuse) defined.push_back(item.data);
        if (way == 1) flows.push_back(reuse ? flow{3, 3} : flow{7 + static_cast<int>(item.data.size()), 7});
        if (records.empty()) stream_place = flows.size();
        if (way == 2) append_record(records, item, reference + 1, reuse);
    }
    if (!records.empty()) {
        flows.insert(flows.begin() + static_cast<int>(stream_place),
                     {3 + static_cast<int>(lzss::compress(records).size()), 3});
    }
    return fewest_cuts(bits, flows, limit);
}

}  // namespace

plain_segments plain_method(const message& content) {
    std::vector<flow> flows;
    bytes records;
    for (const object& item : content.objects) {
        flows.push_back({7 + static_cast<int>(item.data.size()), 7});
        append_record(records, item, flows.size(), false);
    }
    return {objects_then_text(flows, content.text),
            objects_then_text({{3 + greedy_lzss_size(records), 3}}, content.text)};
}

std::size_t exhaustive_search(const message& content) {
    std::size_t choices = 1;
    for (std::size_t i = 0; i < content.objects.size(); ++i) choices *= 3;
    std::size_t best = 20;
    for (std::size_t choice = 0; choice < choices; ++choice) best = segments_for_choice(content, choice, best);
    return best;
}

}  // namespace emskit::test
