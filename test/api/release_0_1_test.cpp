// A program written against release 0.1, with every public header and only the installed libraries.
// It keeps the promise that such programs go on working: add cases, or a file for a new release, but edit nothing here.
#include <algorithm>
#include <array>
#include <chrono>
#include <string>
#include <vector>

#include <boost/test/unit_test.hpp>

#include <emskit/codec/biji.hpp>
#include <emskit/codec/biji/model.hpp>
#include <emskit/codec/cvg.hpp>
#include <emskit/codec/encoding.hpp>
#include <emskit/codec/line_drawing.hpp>
#include <emskit/codec/line_drawing/model.hpp>
#include <emskit/codec/pen/model.hpp>
#include <emskit/codec/wvg.hpp>
#include <emskit/codec/wvg/drawing.hpp>
#include <emskit/codec/wvg/element.hpp>
#include <emskit/codec/wvg/encode.hpp>
#include <emskit/codec/wvg/header.hpp>
#include <emskit/core/annotation.hpp>
#include <emskit/core/bytes.hpp>
#include <emskit/core/error.hpp>
#include <emskit/core/export.hpp>
#include <emskit/core/hex.hpp>
#include <emskit/core/result.hpp>
#include <emskit/document/convert.hpp>
#include <emskit/document/element.hpp>
#include <emskit/document/sanitize.hpp>
#include <emskit/drawing/attach.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/drawing/format.hpp>
#include <emskit/drawing/objects.hpp>
#include <emskit/drawing/options.hpp>
#include <emskit/emskit.hpp>
#include <emskit/field/address.hpp>
#include <emskit/field/codes.hpp>
#include <emskit/field/data_coding.hpp>
#include <emskit/field/timestamp.hpp>
#include <emskit/field/validity.hpp>
#include <emskit/image/gif.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/raster.hpp>
#include <emskit/image/render.hpp>
#include <emskit/image/svg.hpp>
#include <emskit/message/compose.hpp>
#include <emskit/message/join.hpp>
#include <emskit/message/message.hpp>
#include <emskit/message/send.hpp>
#include <emskit/object/content.hpp>
#include <emskit/object/lzss.hpp>
#include <emskit/object/object.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/reassembly/durable_reassembler.hpp>
#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/reassembler.hpp>
#include <emskit/reassembly/received_message.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>
#include <emskit/reassembly/store.hpp>
#include <emskit/scene/animation.hpp>
#include <emskit/scene/geometry.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>
#include <emskit/scene/style.hpp>
#include <emskit/text/alphabet.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/text/transliterate.hpp>
#include <emskit/tpdu/inspect.hpp>
#include <emskit/tpdu/pdu.hpp>
#include <emskit/tpdu/segment.hpp>
#include <emskit/tpdu/tpdu.hpp>
#include <emskit/transport/carried.hpp>
#include <emskit/transport/kannel.hpp>
#include <emskit/transport/modem.hpp>
#include <emskit/transport/smpp.hpp>
#include <emskit/transport/smpp/pdu.hpp>
#include <emskit/transport/smpp/receipt.hpp>
#include <emskit/udh/control_elements.hpp>
#include <emskit/udh/element.hpp>
#include <emskit/udh/ems_elements.hpp>
#include <emskit/udh/header.hpp>

namespace {

using namespace std::chrono_literals;

constexpr const char* number = "+15551234567";
constexpr const char* hello_pdu = "00040B915155214365F700004230514103540A0AE8329BFD4697D9EC37";
constexpr const char* square_svg = R"(<svg viewBox="0 0 8 8"><rect x="2" y="2" width="4" height="4"/></svg>)";
const emskit::instant now = std::chrono::sys_days{2026y / 3 / 15};

emskit::tpdu hello() { return emskit::parse(emskit::from_hex(hello_pdu).value(), emskit::direction::mt).value(); }

std::vector<emskit::tpdu> two_parts() {
    return emskit::submit_tpdus({.text = std::string(200, 'x')}, emskit::address::parse(number).value()).value();
}

emskit::scene::picture line_picture() {
    namespace scene = emskit::scene;
    const scene::path line{.contours = {{.start = {10, 10}, .pieces = {scene::line_to{{90, 60}}}}}};
    const scene::shape drawn{.geometry = line, .stroke = scene::stroke{.color = scene::black, .width = 2}};
    return {.width = 100, .height = 100, .pages = {{.nodes = {drawn}}}};
}

/// Whether the middle of the picture's line is inked, and a corner is not.
bool shows_the_line(const emskit::scene::picture& picture) {
    const emskit::image::raster seen = emskit::image::render(picture, {.width = 100, .height = 100}).value();
    int darkest = 0xFF;
    for (std::size_t y = 30; y < 40; ++y) darkest = std::min<int>(darkest, seen.at(50, y).red);
    return darkest < 0xC0 && seen.at(5, 95).red == 0xFF;
}

BOOST_AUTO_TEST_CASE(errors) {
    const emskit::result<emskit::bytes> odd = emskit::from_hex("ABC");
    BOOST_TEST_REQUIRE(!odd);
    const emskit::error fault = odd.error();
    BOOST_TEST((fault.offset && fault.unit == emskit::offset_unit::octet && !fault.message.empty()));
    BOOST_TEST(emskit::to_string(fault).ends_with(fault.message));
    BOOST_CHECK_THROW(odd.value(), emskit::bad_result);
    BOOST_TEST(std::string(emskit::to_string(emskit::errc::limit_exceeded)) == "limit_exceeded");
}

BOOST_AUTO_TEST_CASE(text) {
    const emskit::shift_tables turkish{.single = emskit::parse_language("turkish").value()};
    BOOST_TEST(emskit::to_hex(emskit::to_septets("a€").value()) == "611B65");
    BOOST_TEST(emskit::from_septets(emskit::to_septets("ş", turkish).value(), turkish) == "ş");
    BOOST_TEST(emskit::septet_cost(U'€') == 2);
    BOOST_TEST(emskit::from_charset(emskit::as_bytes("\xE9"), "ISO-8859-1").value() == "é");
    BOOST_TEST(emskit::as_text(emskit::to_charset("é", "ISO-8859-1").value()) == "\xE9");
    BOOST_TEST(emskit::from_utf16(emskit::to_utf16("😀").value()) == "😀");
    BOOST_TEST(emskit::validate_utf8(emskit::repair_utf8("\xFF")).has_value());
    BOOST_TEST(emskit::count_code_points("a😀") == 2);
    BOOST_TEST(emskit::transliterate("It’s").text == "It's");
}

BOOST_AUTO_TEST_CASE(fields) {
    const emskit::address party = emskit::address::parse_number("+1 555 123 4567").value();
    BOOST_TEST((party.type() == emskit::number_type::international && party.plan() == emskit::numbering_plan::isdn));
    BOOST_TEST(emskit::to_string(party) == number);
    const emskit::timestamp time = emskit::timestamp::make(std::chrono::sys_days{2026y / 3 / 15}, 60min).value();
    BOOST_TEST((time == emskit::timestamp::parse("2026-03-15T01:00:00+01:00").value()));
    BOOST_TEST(emskit::relative_validity::make(24h).value().octet == 0xA7);
    BOOST_TEST(emskit::enhanced_validity::make(30s, true).value().single_attempt());
    BOOST_TEST(emskit::data_coding::make(emskit::alphabet::ucs2, emskit::message_class::flash).octet == 0x18);
    BOOST_TEST((emskit::outcome_of(emskit::delivery_status::expired) == emskit::delivery_outcome::failed));
}

BOOST_AUTO_TEST_CASE(headers_and_tpdus) {
    emskit::header_builder header;
    header.add(emskit::ie::concatenation{.reference = 0x2A, .total = 2, .sequence = 1}).value();
    BOOST_TEST(header.view().find<emskit::ie::concatenation>()->total == 2);
    BOOST_TEST(!header.view().find<emskit::ie::predefined_sound>());
    for (const emskit::element raw : header.view()) BOOST_TEST(!emskit::rules_of(raw.id).repeatable);

    const emskit::sms_submit unit{.destination = emskit::address::parse(number).value(),
                                  .user_data = emskit::segment::from_text("a€", header.view()).value(),
                                  .message_reference = 7,
                                  .validity_period = emskit::relative_validity{0xA7}};
    std::array<std::uint8_t, emskit::max_pdu_size> buffer{};
    const emskit::byte_view octets(buffer.data(),
                                   emskit::write(unit, buffer, {.format = emskit::pdu_format::tpdu}).value());
    BOOST_TEST(emskit::to_hex(octets) == "51070B915155214365F70000A70A0500032A0201C29B32");

    std::vector<emskit::warning> warnings;
    const emskit::tpdu again = emskit::parse_any(octets, {.way = emskit::direction::mo}, warnings).value();
    BOOST_TEST((emskit::type_of(again) == emskit::tpdu_type::submit && *emskit::peer_of(again) == unit.destination));
    emskit::segment::text_buffer room;
    BOOST_TEST(emskit::segment_of(again)->text(room) == "a€");
    const emskit::listing parts = emskit::annotate(octets, emskit::direction::mo, {.format = emskit::pdu_format::tpdu});
    BOOST_TEST((!parts.fault && parts.fields.at(1).name == "TP-MR" && parts.fields.at(1).bit_offset == 8));
}

BOOST_AUTO_TEST_CASE(messages_and_objects) {
    emskit::message note{.text = "Hello ", .formats = {{.start = 0, .length = 5, .style = {.bold = true}}}};
    note.append_link("us", "http://example.org/");
    note.attach(emskit::make_sound(emskit::predefined_sound::ding), 0);
    const emskit::bitmap dots{.width = 8, .height = 8, .pixels = std::vector<emskit::rgb>(64)};
    note.attach(emskit::make_picture(dots, {.depth = emskit::pixel_depth::grayscale}).value());
    const emskit::compose_options options{.max_segments = 2, .languages = {emskit::language::spanish}, .reference = 1};
    BOOST_TEST(emskit::count(note, options).value().segments == 1);

    const emskit::joined_message whole = emskit::join(emskit::compose(note, options).value().segments);
    BOOST_TEST((whole.complete() && whole.content == note && whole.carriers.at(0) == emskit::carrier::basic));
    BOOST_TEST((emskit::to_bitmap(whole.content.objects.at(1)).value() == dots));
    BOOST_TEST(emskit::lzss::decompress(emskit::lzss::compress(emskit::bytes(99))).value().size() == 99);

    const auto time = emskit::timestamp::parse("2024-03-15T14:30:45-05:00").value();
    BOOST_TEST(emskit::to_hex(emskit::deliver({.text = "hellohello"}, number, time).value().at(0)) == hello_pdu);
    BOOST_TEST(emskit::submit({.text = "Hi"}, number, {.status_report = true}).value().at(0).tpdu_length() == 15);
}

BOOST_AUTO_TEST_CASE(reassembly) {
    const std::vector<emskit::tpdu> parts = two_parts();
    std::vector<emskit::received_message> given_up;
    emskit::reassembler inbox({.limits = {.max_age = 1min}, .on_incomplete = [&](emskit::received_message part) {
                                   given_up.push_back(std::move(part));
                               }});
    BOOST_TEST(!inbox.add(parts[1], now, "one"));
    BOOST_TEST(!inbox.add(parts[1], now, "two"));
    BOOST_TEST(inbox.add(parts[0], now, "one")->content.text.size() == 200);
    inbox.expire(now + 2min);
    BOOST_TEST((given_up.at(0).reason == emskit::closure::expired && inbox.counters().completed == 1));

    emskit::durable_reassembler durable(emskit::make_memory_store({.max_bytes = 1 << 20}));
    const auto due = durable.add(emskit::arrival{.unit = hello()}, now).value();
    BOOST_TEST(due.at(0).content.text == "hellohello");
    BOOST_TEST(durable.confirm(due).has_value());
    BOOST_TEST(durable.collect(now).value().empty());
}

/// A store of the user's own, which must still compile when the interface grows.
struct store_that_is_down : emskit::store {
    using handed = emskit::result<std::vector<emskit::stored_message>>;
    emskit::error down{emskit::errc::unavailable, "store", "it is down"};

    handed add(std::span<const emskit::byte_view> /*segments*/, emskit::instant /*now*/) override { return down; }
    handed collect(emskit::instant /*now*/) override { return down; }
    handed drain(emskit::instant /*now*/) override { return down; }
    emskit::result<void> confirm(std::span<const emskit::message_id> /*ids*/) override { return down; }
    emskit::result<emskit::reassembly_counters> counters() override { return down; }
    [[nodiscard]] bool durable() const noexcept override { return true; }
};

BOOST_AUTO_TEST_CASE(stores) {
    emskit::durable_reassembler inbox(std::make_unique<store_that_is_down>());
    BOOST_TEST(inbox.add(emskit::arrival{.unit = hello()}, now).error().code == emskit::errc::unavailable);
    BOOST_TEST(emskit::open_sqlite_store("/", {.sync = false}).error().code == emskit::errc::invalid_argument);
    BOOST_TEST(emskit::open_redis_store("no URL", {.prefix = "a"}).error().code == emskit::errc::invalid_argument);
}

BOOST_AUTO_TEST_CASE(transports) {
    const emskit::modem::lines lines = emskit::modem::to_lines(emskit::pdu::make(hello()).value());
    emskit::modem::transcript session;
    std::vector<emskit::modem::entry> found;
    session.read(lines.announcement, 1, found);
    session.read(lines.hex, 2, found);
    session.finish(found);
    BOOST_TEST(emskit::to_hex(found.at(0).octets.value()) == hello_pdu);

    const emskit::bytes wire =
        emskit::smpp::write(emskit::smpp::from_tpdu(hello(), {.sequence_number = 9}).value()).value();
    BOOST_TEST(emskit::smpp::read_header(wire).value().sequence_number == 9);
    const emskit::smpp::fields message = emskit::smpp::read(wire).value();
    BOOST_TEST((message.command == emskit::smpp::command_id::deliver_sm && !emskit::smpp::read_receipt(message)));
    const emskit::carried_tpdus carried = emskit::smpp::to_tpdus(message).value();
    BOOST_TEST(emskit::join(carried.units).content.text == "hellohello");

    const std::string query = emskit::kannel::sendsms_query(two_parts()[0]).value();
    const auto units = emskit::kannel::to_tpdus(query, {.way = emskit::direction::mo}).value().units;
    BOOST_TEST(emskit::concatenation_of(units.at(0))->total == 2);
}

BOOST_AUTO_TEST_CASE(codecs) {
    const emskit::scene::picture picture = line_picture();
    const emskit::encoding_options options{.max_bytes = 40};
    emskit::wvg::drawing model = emskit::wvg::read(emskit::wvg::encode(picture, options).value().data).value();
    emskit::wvg::fit_header(model);
    BOOST_TEST(!emskit::wvg::annotate(emskit::wvg::write(model).value()).fault);
    BOOST_TEST(shows_the_line(emskit::wvg::to_scene(model).value()));

    const auto lines = emskit::line_drawing::read(emskit::line_drawing::encode(picture).value().data).value();
    BOOST_TEST(shows_the_line(emskit::line_drawing::to_scene(lines).value()));
    const auto glyph = emskit::biji::read_glyph(emskit::biji::encode_glyph(picture).value().data).value();
    BOOST_TEST(emskit::biji::is_glyph(emskit::biji::write(glyph).value()));
    BOOST_TEST(shows_the_line(
        emskit::biji::to_scene(glyph, {.max_points = 100}, {}, emskit::pen::alphabet::automatic).value()));

    const emskit::document::element root = emskit::document::from_scene(picture).value();
    const emskit::document::element again =
        emskit::cvg::read(emskit::cvg::write(root, {.space_bits = 1}).value()).value();
    BOOST_TEST(shows_the_line(emskit::document::to_scene(again).value()));
}

BOOST_AUTO_TEST_CASE(documents_and_images) {
    emskit::document::element root = emskit::image::read_svg(square_svg).value();
    root.children.at(0).set("onclick", "run()");
    emskit::document::sanitize(root);
    BOOST_TEST(emskit::image::write_svg(root).find("onclick") == std::string::npos);

    emskit::scene::picture picture = line_picture();
    const emskit::scene::animation vanish{.key_frames = emskit::scene::track<emskit::scene::visibility>{{0, {false}}},
                                          .begin = 1};
    picture.pages[0].nodes = {emskit::scene::group{.children = picture.pages[0].nodes, .animations = {vanish}}};
    BOOST_TEST(shows_the_line(picture));

    const emskit::image::raster dot{.width = 1, .height = 1, .pixels = {{.red = 0xFF}}};
    BOOST_TEST((emskit::image::read_png(emskit::image::write_png(dot).value()).value() == dot));
    const emskit::bytes gif = emskit::image::write_gif({.frames = {{.picture = dot}}}).value();
    BOOST_TEST((emskit::image::read_gif(gif).value().frames.at(0).picture == dot));
    BOOST_TEST(emskit::image::resize(dot, 2, 3).value().pixels.size() == 6);
}

BOOST_AUTO_TEST_CASE(drawings) {
    namespace drawing = emskit::drawing;
    const emskit::object item = drawing::from_svg(square_svg, {.max_segments = 1}).value();
    BOOST_TEST((drawing::format_of(item) == drawing::parse_format("wvg").value() && emskit::kind_name(item) == "wvg"));
    BOOST_TEST(drawing::to_svg(item).value().starts_with("<svg"));
    BOOST_TEST(drawing::to_files(item).at(0).extension == "svg");
    const emskit::encoding other =
        drawing::convert(item.data, drawing::format::wvg, {.format = drawing::format::cvg}).value();
    BOOST_TEST(drawing::to_scene(other.data, drawing::format::cvg).value().pages.size() == 1);
    BOOST_TEST(emskit::is_glyph(drawing::from_strokes({.strokes = {{{0, 0}, {9, 9}}}}).value()));

    emskit::message note{.text = "Look"};
    const std::array files{drawing::attachment{.name = "a.wvg", .contents = item.data, .position = 2}};
    drawing::attach_files(note, files, {.max_segments = 1}).value();
    BOOST_TEST(note.objects.at(0).position == 2);
}

}  // namespace
