// Each limit of docs/reference/limits.md at its default, in a process that may use 512 MiB and 10 seconds of CPU.
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <emskit/object/lzss.hpp>
#include <emskit/reassembly/reassembler.hpp>

#include "core/sentence.hpp"
#include "limits/bombs.hpp"
#include "support/support.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

struct outcome {
    int status = 0;    ///< Or 128 and the signal that ended the process.
    std::string said;  ///< On standard error.
};

class capped_process {
public:
    capped_process() { std::filesystem::create_directories(folder_); }
    ~capped_process() { std::filesystem::remove_all(folder_); }

    /// The work runs in a child, and gives its exit status.
    outcome capped(const std::function<int()>& work) const {
        std::cout.flush();  // or the child would print it again
        const pid_t child = fork();
        if (child == 0) {
            const rlimit memory{512 * mebibyte, 512 * mebibyte}, time{10, 10};
            const bool ready = setrlimit(RLIMIT_AS, &memory) == 0 && setrlimit(RLIMIT_CPU, &time) == 0 &&
                               chdir(folder_.c_str()) == 0 && std::freopen("printed", "w", stdout) != nullptr &&
                               std::freopen("said", "w", stderr) != nullptr;
            const auto guarded = [&]() noexcept { return work(); };
            _exit(ready ? guarded() : EXIT_FAILURE);
        }
        int status = 0;
        BOOST_TEST_REQUIRE(waitpid(child, &status, 0) == child);
        return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(folder_ / "said")};
    }

    /// Runs the command, with the input in a file named "in".
    outcome emskit(std::string_view arguments, std::string_view input) const {
        std::ofstream(folder_ / "in", std::ios::binary) << input;
        const std::string line = sentence("exec \"$EMSKIT\" ", arguments);
        return capped([&] { return execl("/bin/sh", "sh", "-c", line.c_str(), nullptr); });
    }

    void names(std::string_view limit, std::string_view arguments, std::string_view input, int status = 1) const {
        const outcome done = emskit(arguments, input);
        BOOST_TEST_INFO_SCOPE(limit << ", " << arguments << ": " << done.said.substr(0, 300));
        BOOST_TEST(done.status == status);
        BOOST_TEST(done.said.find(limit) != std::string::npos);
    }

    void passes(std::string_view arguments, std::string_view input) const {
        const outcome done = emskit(arguments, input);
        BOOST_TEST_INFO_SCOPE(arguments << ": " << done.said.substr(0, 300));
        BOOST_TEST(done.status == 0);
        BOOST_TEST(done.said.find("max_") == std::string::npos);
    }

    /// A drawing is refused, and is drawn once the limit is `raised`, if that is given.
    void refuses(std::string_view limit, std::string_view format, std::string_view drawing,
                 std::size_t raised = 0) const {
        const std::string arguments = sentence("convert in out.png --size 16 --from ", format);
        names(limit, arguments, drawing);
        if (raised != 0) passes(sentence(arguments, " --limit ", limit, "=", raised), drawing);
    }

private:
    std::filesystem::path folder_ = std::filesystem::temp_directory_path() / sentence("emskit-limits-", getpid());
};

std::string nested_groups(std::size_t count) { return svg_of(times(count, "<g>") + times(count, "</g>")); }

tpdu first_of_two(std::size_t sender, std::size_t number) {
    header_builder header;
    header
        .add(ie::concatenation{static_cast<std::uint16_t>(number), static_cast<std::uint8_t>(2 + (number >> 16)), 1,
                               true})
        .value();
    return sms_deliver{.originator = address::parse(sentence(sender)).value(),
                       .user_data = segment::make({}, header.view(), bytes(152, 'a')).value()};
}

/// Adds segments until the reassembler gives a message up for this reason, and says how many that took.
std::size_t flood_until(closure reason, std::size_t senders) {
    std::optional<closure> given;
    reassembler inbox({.on_incomplete = [&](const received_message& lost) { given = lost.reason; }});
    std::size_t count = 0;
    for (; !given; ++count) inbox.add(first_of_two(count % senders, count / senders), {});
    return given == reason ? count : 0;
}

BOOST_FIXTURE_TEST_SUITE(limits, capped_process)

BOOST_AUTO_TEST_CASE(the_caps_are_in_force) {
    BOOST_TEST(capped([] { return static_cast<int>(std::string(512 * mebibyte, 'a').find('b') % 2); }).status > 128);
}

BOOST_AUTO_TEST_CASE(line_length) {
    const std::string line = '#' + std::string(mebibyte - 1, 'A');
    passes("decode in", line + '\n');
    names("max_line", "decode in", line + "A\n");
    passes("decode in --limit max_line=2M", line + "A\n");
}

BOOST_AUTO_TEST_CASE(file_size) {
    const std::string largest = svg_of(std::string(16 * mebibyte - svg_of("").size(), ' '));
    refuses("max_input_bytes", "svg", largest + ' ', 17 * mebibyte);
    for (const char* option : {"--text-file", "--data-file", "--message", "--attach"}) {
        names("max_input_bytes", sentence("encode --to 1 ", option, " in"), largest + ' ');
    }
    names("max_input_bytes", "convert /dev/zero out.svg --from wvg", "");
}

BOOST_AUTO_TEST_CASE(nesting) {
    passes("convert in out.png --from svg", nested_groups(63));
    refuses("max_depth", "svg", nested_groups(64), 65);
    refuses("max_depth", "svg", nested_groups(200'000));
    refuses("max_depth", "cvg", as_cvg(nested_groups(64)), 65);
    refuses("max_depth", "wvg", wvg_reuse_chain(65), 65);
    names("not JSON", "encode --message in", times(mebibyte, "["));
}

BOOST_AUTO_TEST_CASE(svg_elements_and_use) {
    refuses("max_elements", "svg", svg_of(times(250'000, "<g/>")), 250'001);
    refuses("max_elements", "svg", svg_use_bomb(9, "<circle r='1'/>"));
    refuses("max_elements", "cvg", as_cvg(svg_use_bomb(9, "<circle r='1'/>")));
}

BOOST_AUTO_TEST_CASE(svg_entities) {
    refuses("max_input_bytes", "svg", svg_entity_bomb(5, times(168, "a")), 32 * mebibyte);
    refuses("max_input_bytes", "svg", svg_entity_bomb(12, ""));
    refuses("max_depth", "svg", "<!DOCTYPE svg [<!ENTITY a '&a;'>]>" + svg_of("&a;"));
}

BOOST_AUTO_TEST_CASE(points) {
    refuses("max_points", "svg", svg_of("<path d='M0 0" + times(1'000'000, "h1v1") + "'/>"));
    refuses("max_points", "svg", svg_use_bomb(4, "<path d='M0 0" + times(100, "h1v1") + "'/>"));
    refuses("max_points", "wvg", wvg_array_bomb(2, 31));
    refuses("max_points", "biji-drawing", biji_copies(2000, 1000));
}

BOOST_AUTO_TEST_CASE(reuse_and_arrays_in_each_codec) {
    for (const std::size_t levels : {3, 8}) {
        refuses("max_elements", "wvg", wvg_array_bomb(levels));
        refuses("max_elements", "line-drawing", line_drawing_array_bomb(levels));
    }
    refuses("max_elements", "biji-drawing", biji_copies(2, 250'000));
}

BOOST_AUTO_TEST_CASE(the_most_that_a_short_drawing_can_make_stays_within_the_caps) {
    const std::string drawing = wvg_array_bomb(2, 30);
    BOOST_TEST(drawing.size() < 100U);
    passes("convert in out.svg --from wvg", drawing);
}

BOOST_AUTO_TEST_CASE(an_encoder_refuses_more_than_it_can_fit) {
    const std::string lines = svg_use_bomb(4, "<path d='M0 0" + times(4, "H9999H0") + "' stroke='red'/>");
    const std::string letters = svg_use_bomb(4, "<text y='9'>" + times(24, "8") + "</text>");
    for (const char* format : {"wvg", "wvg-glyph", "line-drawing", "biji-drawing"})
        names("the encoder fits at most", sentence("convert in out --from svg --to ", format), lines);
    for (const char* format : {"line-drawing", "biji-character"})
        names("the encoder fits at most", sentence("convert in out --from svg --to ", format), letters);
}

BOOST_AUTO_TEST_CASE(wide_pens_and_dashes_count_as_an_encoders_work) {
    for (const char* path : {"d='M9 9h1' stroke-width='200'", "d='M9 9h90' stroke-dasharray='0.2'"}) {
        const std::string drawing = svg_use_bomb(4, sentence("<path stroke='red' ", path, "/>"));
        names("the encoder fits at most", "convert in out --from svg --to wvg", drawing);
    }
}

BOOST_AUTO_TEST_CASE(a_short_stream_is_encoded_again_only_if_it_expands_to_little) {
    const std::string arrays = wvg_array_bomb(2, 5);
    BOOST_TEST(arrays.size() <= 25U);
    for (const char* how : {"wvg --max-error 1", "wvg --max-bytes 15", "wvg-glyph", "line-drawing", "biji-drawing"})
        names("bytes expand to", sentence("convert in out --from wvg --to ", how), arrays);
    names("bytes expand to", "convert in out --from line-drawing --to wvg", line_drawing_array_bomb(2));
    names("bytes expand to", "convert in out --from biji-drawing --to wvg", biji_copies(400, 400));
    names("bytes expand to", "convert in out --from cvg --to wvg", as_cvg(svg_use_bomb(4, "<circle r='1'/>")));
    // It still goes as it is, and one array of 256 is still encoded.
    passes("convert in out --from wvg --to wvg", arrays);
    passes("convert in out --from wvg --to line-drawing", wvg_array_bomb(1, 30));
    // A format with one page pays only for the first, however many frames keep it as their backdrop.
    passes("convert in out --from wvg --to line-drawing", wvg_pages_over_a_backdrop(500, 200));
}

BOOST_AUTO_TEST_CASE(frames) {
    passes("convert in out.png --from wvg", wvg_pages(1024));
    refuses("max_frames", "wvg", wvg_pages(1025), 1025);
    names("max_frames", "encode --to 1 --attach in", gif_frames(1, 1025));
}

BOOST_AUTO_TEST_CASE(picture_dimensions) {
    names("max_pixels", "encode --to 1 --attach in", png_opening(8193, 8192));
    names("max_pixels", "encode --to 1 --attach in", gif_frames(8193, 1));
    names("max_pixels", "encode --to 1 --attach in", gif_frames(1024, 65));
    names("max_pixels", "convert in out.png --from svg --size 8193", svg_of(""));
}

BOOST_AUTO_TEST_CASE(lzss_output) {
    // One literal, and then slices of 63 octets: one octet too many in all.
    const std::string stream = "\x81x" + times(2 * mebibyte / 63, "\x7E\x01") + "\x10\x01";
    const auto refused = [&] {
        const auto plain = lzss::decompress(as_bytes(stream));
        return !plain && plain.error().code == errc::limit_exceeded &&
               lzss::decompress(as_bytes(stream), 2 * mebibyte + 1);
    };
    BOOST_TEST(capped([&] { return refused() ? 0 : 1; }).status == 0);
    // No message of 255 segments can reach the default.
    names("max_decompressed", "decode in --limit max_decompressed=1007",
          compressed_message(object_records(9, bytes(1000), 0)), 0);
}

BOOST_AUTO_TEST_CASE(reuse_of_objects) {
    passes("decode in", compressed_message(object_records(0, bytes{1}, 16'383)));
    const std::string many = compressed_message(object_records(0, bytes{1}, 16'384));
    names("max_objects", "decode in", many, 0);
    passes("decode in --limit max_objects=16385", many);

    passes("decode in", compressed_message(object_records(9, bytes(8192), 1023)));
    const std::string large = compressed_message(object_records(9, bytes(8192), 1024));
    names("max_object_bytes", "decode in", large, 0);
    passes("decode in --limit max_object_bytes=9M", large);
}

BOOST_AUTO_TEST_CASE(swollen_messages_are_not_all_held_at_once) {
    std::string unfinished;
    const bytes records = object_records(9, bytes(8192), 1023);
    for (std::uint16_t reference = 0; reference < 80; ++reference)
        unfinished += compressed_message(records, reference, false);
    const outcome done = emskit("decode in", unfinished);
    BOOST_TEST(done.status == 1);
    BOOST_TEST(done.said.find("is missing") != std::string::npos);
    BOOST_TEST(done.said.find("out of memory") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(the_drawings_of_a_message_share_one_allowance) {
    bytes records;
    for (std::uint8_t number = 0; number < 250; ++number) {
        const std::string distinct = wvg_array_bomb(2, 30) + static_cast<char>(number);
        std::ranges::copy(object_records(0x0B, as_bytes(distinct), 0, number), std::back_inserter(records));
    }
    const std::string pdus = compressed_message(records);
    names("max_points", "decode in --html out.html", pdus, 0);
    // On a terminal, where each is drawn.
    const std::string on_terminal =
        "exec script -qec 'env -u NO_COLOR TERM=xterm \"$EMSKIT\" decode in' /dev/null </dev/null";
    BOOST_TEST(capped([&] { return execl("/bin/sh", "sh", "-c", on_terminal.c_str(), nullptr); }).status == 0);
}

BOOST_AUTO_TEST_CASE(segments_of_a_message) {
    passes("encode --to 1 --text-file in", times(255 * 153, "a"));
    names("255", "encode --to 1 --text-file in", times(255 * 153 + 1, "a"));
    names("255", "encode --to 1 --text-file in", times(16 * mebibyte, "a"));
}

BOOST_AUTO_TEST_CASE(smpp_length) {
    names("command_length", "decode in --format smpp", "00020001 00000004 00000000 00000001" + times(131'057, "00"));
}

BOOST_AUTO_TEST_CASE(pending_messages) {
    BOOST_TEST(capped([] { return flood_until(closure::sender_limit, 1) == 65'537 ? 0 : 1; }).status == 0);
    BOOST_TEST(capped([] { return flood_until(closure::memory_limit, 1000) > 500'000 ? 0 : 1; }).status == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
