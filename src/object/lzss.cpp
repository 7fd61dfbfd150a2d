// LZSS as TS 23.040 9.2.3.24.10.1.15 lays it out. The compressor does optimal parsing: it finds the longest match at
// each position, and then the shortest stream by dynamic programming from the end of the input.
#include <algorithm>
#include <array>
#include <cstring>

#include <emskit/object/lzss.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "object/lzss_format.hpp"

namespace emskit::lzss {
namespace {

/// For each position, the longest slice that can start there. Walking backwards, the match at each offset either grows
/// by one or ends, so the time is the same for any input and the inner loop vectorises.
bytes longest_slices(byte_view plain) {
    // Slot k stands for offset `max_offset - k`, so that slots and input run the same way.
    static constexpr auto ceiling = [] {
        std::array<std::uint8_t, max_offset> lengths{};
        for (std::size_t k = 0; k < max_offset; ++k) {
            lengths[k] = static_cast<std::uint8_t>(std::min(max_offset - k, max_slice));
        }
        return lengths;
    }();
    std::array<std::uint8_t, max_offset> match{};
    bytes longest(plain.size());
    for (std::size_t at = plain.size(); at-- > 0;) {
        const std::size_t reach = std::min(at, max_offset);
        const std::size_t first_slot = max_offset - reach;
        const std::uint8_t* const window = plain.data() + (at - reach);
        const std::uint8_t octet = plain[at];
        std::uint8_t best = 0;
        for (std::size_t k = 0; k < reach; ++k) {
            const auto grown = static_cast<std::uint8_t>(match[first_slot + k] + 1);
            const std::uint8_t capped = std::min(grown, ceiling[first_slot + k]);
            const std::uint8_t length = window[k] == octet ? capped : 0;
            match[first_slot + k] = length;
            best = std::max(best, length);
        }
        longest[at] = best;
    }
    return longest;
}

/// The first token of the shortest stream for the input from some position on.
struct token_choice {
    std::size_t stream_size = 0;
    std::uint8_t length = 0;
    bool slice = false;
};

/// A shortest path from the end of the input back to its start.
std::vector<token_choice> choose_tokens(byte_view plain) {
    const bytes longest = longest_slices(plain);
    std::vector<token_choice> from(plain.size() + 1);
    // Literal blocks that end at different positions rank the same way wherever they start, so the best end is kept.
    const auto rank = [&](std::size_t end) { return from[end].stream_size + end; };
    std::size_t block_end = plain.size();
    for (std::size_t at = plain.size(); at-- > 0;) {
        if (block_end - at > max_literals) {
            block_end = at + max_literals;
            for (std::size_t end = block_end; end > at; --end) {
                if (rank(end) < rank(block_end)) block_end = end;
            }
        }
        if (rank(at + 1) <= rank(block_end)) block_end = at + 1;
        token_choice best{1 + rank(block_end) - at, static_cast<std::uint8_t>(block_end - at), false};
        for (std::size_t length = min_slice; length <= longest[at]; ++length) {
            const std::size_t size = descriptor_size + from[at + length].stream_size;
            if (size <= best.stream_size) best = {size, static_cast<std::uint8_t>(length), true};
        }
        from[at] = best;
    }
    return from;
}

/// Of equal matches the farthest is taken, as in the example of Annex F.
std::size_t offset_of_slice(byte_view plain, std::size_t at, std::size_t length) {
    const std::size_t reach = std::min(at, max_offset);
    return reach - as_text(plain.subspan(at - reach, reach)).find(as_text(plain.subspan(at, length)));
}

constexpr std::size_t copy_chunk = 16;

/// Copies whole chunks, and so may read and write up to a chunk more than `count`.
void copy_in_chunks(std::uint8_t* to, const std::uint8_t* from, std::size_t count) noexcept {
    std::size_t done = 0;
    do {
        std::memmove(to + done, from + done, copy_chunk);
        done += copy_chunk;
    } while (done < count);
}

void copy_slice(std::uint8_t* to, std::size_t offset, std::size_t length) noexcept {
    const std::uint8_t* const from = to - offset;
    if (length <= offset) [[likely]] {
        copy_in_chunks(to, from, length);
    } else {
        for (std::size_t i = 0; i < length; ++i) to[i] = from[i];  // an overlap repeats the pattern
    }
}

/// How far decoding has come.
struct progress {
    std::size_t read = 0;
    std::size_t written = 0;
};

/// Decodes until the stream ends, a token is bad, or the next would pass `room`. `out` has a chunk to spare.
progress decode_tokens(byte_view stream, std::uint8_t* out, std::size_t room, progress done) noexcept {
    auto [read, written] = done;
    while (read < stream.size()) {
        const std::uint8_t* const token = stream.data() + read;
        const std::size_t left = stream.size() - read - 1;
        if (*token >= literal_flag) {
            const std::size_t count = *token - literal_flag;
            if (count > left || count > room - written) break;
            if (left >= count + copy_chunk) {
                copy_in_chunks(out + written, token + 1, count);
            } else {
                std::memcpy(out + written, token + 1, count);
            }
            read += 1 + count;
            written += count;
        } else {
            if (left == 0) break;
            const std::size_t descriptor = boost::endian::load_big_u16(token);
            const std::size_t length = descriptor >> offset_bits;
            const std::size_t offset = descriptor & max_offset;
            if (offset == 0 || offset > written || length > room - written) break;
            copy_slice(out + written, offset, length);
            read += descriptor_size;
            written += length;
        }
    }
    return {read, written};
}

/// Explains a token that `decode_tokens` stopped at, unless all that it lacked was room.
result<void> check_token(byte_view stream, progress at) {
    const byte_view rest = stream.subspan(at.read);
    if (rest[0] >= literal_flag) {
        const std::size_t count = rest[0] - literal_flag;
        if (count < rest.size()) return {};
        return error{errc::truncated, "LZSS literal block",
                     sentence("the block has ", rest.size() - 1, " of its ", count, " octets"), at.read};
    }
    if (rest.size() < descriptor_size) {
        return error{errc::truncated, "LZSS slice descriptor", "the stream ends after its first octet", at.read};
    }
    const std::size_t offset = boost::endian::load_big_u16(rest.data()) & max_offset;
    if (offset != 0 && offset <= at.written) return {};
    return error{errc::malformed, "LZSS slice descriptor",
                 sentence("offset ", offset, " is not within the ", at.written, " octets of output so far"), at.read};
}

}  // namespace

bytes compress(byte_view plain) {
    const std::vector<token_choice> from = choose_tokens(plain);
    bytes stream;
    stream.reserve(from.front().stream_size);
    for (std::size_t at = 0; at < plain.size(); at += from[at].length) {
        const std::size_t length = from[at].length;
        if (from[at].slice) {
            const std::size_t descriptor = length << offset_bits | offset_of_slice(plain, at, length);
            append(stream, big_endian(static_cast<std::uint16_t>(descriptor)));
        } else {
            stream.push_back(static_cast<std::uint8_t>(literal_flag | length));
            append(stream, plain.subspan(at, length));
        }
    }
    return stream;
}

result<void> decompress(byte_view stream, bytes& plain, std::size_t max_output) {
    constexpr std::size_t usual_ratio = 4;
    progress done;
    for (std::size_t wanted = usual_ratio * stream.size() + max_literals;; wanted *= 2) {
        const std::size_t room = std::min(wanted, max_output);
        plain.resize(room + copy_chunk);
        done = decode_tokens(stream, plain.data(), room, done);
        plain.resize(done.written);
        if (done.read == stream.size()) return {};
        EMSKIT_CHECK(check_token(stream, done));
        if (room == max_output) {
            return error{errc::limit_exceeded, "LZSS",
                         sentence("the output passes the limit of ", max_output, " decompressed octets"), done.read};
        }
    }
}

result<bytes> decompress(byte_view stream, std::size_t max_output) {
    bytes plain;
    EMSKIT_CHECK(decompress(stream, plain, max_output));
    return plain;
}

}  // namespace emskit::lzss
