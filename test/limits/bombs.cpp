#include "limits/bombs.hpp"

#include <boost/crc.hpp>

#include <emskit/codec/biji.hpp>
#include <emskit/codec/cvg.hpp>
#include <emskit/codec/line_drawing.hpp>
#include <emskit/codec/wvg.hpp>
#include <emskit/core/hex.hpp>
#include <emskit/image/svg.hpp>
#include <emskit/object/lzss.hpp>
#include <emskit/tpdu/pdu.hpp>

#include "core/sentence.hpp"

namespace emskit::test {
namespace {

template <class Value>
Value made(result<Value>&& outcome) {
    return std::move(outcome).value();
}

std::string as_string(byte_view octets) { return std::string(as_text(octets)); }

std::uint8_t octet_of(std::size_t value, unsigned place) { return static_cast<std::uint8_t>(value >> (8 * place)); }

std::string written_wvg(std::vector<wvg::element> elements) {
    wvg::drawing picture{.elements = std::move(elements)};
    wvg::fit_header(picture);
    return as_string(made(wvg::write(picture)));
}

wvg::line zigzag(std::size_t points) {
    wvg::line line{.start = {1, 1}};
    for (int step = 1; line.vertices.size() + 1 < points; step = -step) line.vertices.push_back({{step, step}});
    return line;
}

}  // namespace

std::string times(std::size_t count, std::string_view piece) {
    std::string all;
    all.reserve(count * piece.size());
    for (; count > 0; --count) all += piece;
    return all;
}

std::string svg_of(std::string_view content) { return sentence("<svg viewBox='0 0 99 99'>", content, "</svg>"); }

std::string svg_use_bomb(std::size_t levels, std::string_view seed) {
    std::string groups = sentence("<g id='a0'>", seed, "</g>");
    for (std::size_t level = 1; level <= levels; ++level) {
        groups += sentence("<g id='a", level, "'>", times(10, sentence("<use href='#a", level - 1, "'/>")), "</g>");
    }
    return svg_of(sentence("<defs>", groups, "</defs><use href='#a", levels, "'/>"));
}

std::string svg_entity_bomb(std::size_t levels, std::string_view seed) {
    std::string entities = sentence("<!ENTITY a0 '", seed, "'>");
    for (std::size_t level = 1; level <= levels; ++level) {
        entities += sentence("<!ENTITY a", level, " '", times(10, sentence("&a", level - 1, ";")), "'>");
    }
    return sentence("<!DOCTYPE svg [", entities, "]>", svg_of(sentence("<desc>&a", levels, ";</desc>")));
}

std::string wvg_array_bomb(std::size_t levels, std::size_t points) {
    std::vector<wvg::element> elements{zigzag(points)};
    for (unsigned index = 0; index < levels; ++index) {
        elements.emplace_back(wvg::reuse{.index = index, .array = wvg::array{.columns = 16, .width = 64, .rows = 16}});
    }
    return written_wvg(elements);
}

std::string wvg_reuse_chain(std::size_t links) {
    std::vector<wvg::element> elements{zigzag(2)};
    for (unsigned index = 0; index < links; ++index) elements.emplace_back(wvg::reuse{.index = index});
    return written_wvg(elements);
}

std::string wvg_pages(std::size_t count) { return wvg_pages_over_a_backdrop(count, 2); }

std::string wvg_pages_over_a_backdrop(std::size_t count, std::size_t points) {
    std::vector<wvg::element> elements{zigzag(points)};
    elements.resize(count, wvg::frame{.keep = true});
    elements.emplace_back(zigzag(2));
    return written_wvg(elements);
}

std::string line_drawing_array_bomb(std::size_t levels) {
    namespace format = line_drawing;
    format::drawing picture{.elements = {format::shape{.at = {1, 1}, .body = format::dot{}}}};
    for (int index = 0; std::cmp_less(index, levels); ++index) {
        const format::reuse_parameters spread{.array = format::array{16, 16, {1, 1}}};
        picture.elements.emplace_back(format::reuse{.index = index, .at = {1, 1}, .parameters = spread});
    }
    return as_string(made(format::write(picture)));
}

std::string line_drawing_dots(std::size_t count) {
    line_drawing::drawing picture;
    picture.elements.resize(count, line_drawing::shape{.at = {1, 1}, .body = line_drawing::dot{}});
    return as_string(made(line_drawing::write(picture)));
}

std::string biji_copies(std::size_t points, std::size_t copies) {
    biji::line line;
    for (int corner = 1; line.run.segments.size() + 1 < points; corner = 3 - corner)
        line.run.segments.push_back({{corner, corner}});
    biji::drawing picture{.enhanced = true, .elements = {{.body = line}}};
    picture.elements.resize(1 + copies, {.body = biji::reuse{.placement = {.at = {1, 9}, .size = {4, 4}}}});
    return as_string(made(biji::write(picture)));
}

std::string as_cvg(std::string_view svg) {
    return as_string(made(cvg::write(made(image::read_svg(svg, {.max_depth = 1000})), {})));
}

std::string png_opening(std::uint32_t width, std::uint32_t height) {
    const auto big_endian = [](std::size_t value) {
        return as_string(bytes{octet_of(value, 3), octet_of(value, 2), octet_of(value, 1), octet_of(value, 0)});
    };
    const std::string header =
        "IHDR" + big_endian(width) + big_endian(height) + as_string(made(from_hex("01 00 00 00 00")));
    boost::crc_32_type check;
    check.process_bytes(header.data(), header.size());
    return "\x89PNG\r\n\x1A\n" + big_endian(13) + header + big_endian(check.checksum()) + big_endian(9) + "IDAT";
}

std::string gif_frames(std::uint16_t side, std::size_t count) {
    const std::string length = as_string(bytes{octet_of(side, 0), octet_of(side, 1)});
    return "GIF89a" + length + length + as_string(made(from_hex("80 00 00 000000 FFFFFF"))) +
           times(count, as_text(made(from_hex("2C 0000 0000 0100 0100 00 02 02 4401 00")))) + ';';
}

bytes object_records(std::uint8_t type, byte_view data, std::size_t reuses, std::uint8_t reference) {
    bytes records(data.begin(), data.end());
    records.insert(records.begin(),
                   {0x14, reference, octet_of(data.size(), 1), octet_of(data.size(), 0), 0, type, 0, 0});
    for (; reuses > 0; --reuses) records.insert(records.end(), {0x15, reference, 0, 0});
    return records;
}

std::string compressed_message(byte_view records, std::uint16_t reference, bool complete) {
    constexpr std::size_t room = 131;
    bytes stream = lzss::compress(records);
    stream.insert(stream.begin(), {0, octet_of(stream.size(), 1), octet_of(stream.size(), 0)});
    const std::size_t total = (stream.size() + room - 1) / room + (complete ? 0 : 1);
    std::string lines;
    for (std::size_t at = 0; at < stream.size(); at += room) {
        header_builder header;
        made(header.add(ie::concatenation{reference, octet_of(total, 0), octet_of(1 + at / room, 0), true}));
        made(header.add(ie::compression_control{byte_view(stream).subspan(at, std::min(room, stream.size() - at))}));
        const segment part = made(segment::make(data_coding::make(alphabet::octets), header.view(), {}));
        lines +=
            to_hex(made(pdu::make(sms_deliver{.originator = made(address::parse("12345")), .user_data = part}))) + '\n';
    }
    return lines;
}

}  // namespace emskit::test
