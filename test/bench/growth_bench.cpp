// Each reader at a usual size and at ten times that: the larger may take at most twenty times the time and the memory.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <new>

#include <malloc.h>

#include <emskit/core/hex.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/message/compose.hpp>
#include <emskit/object/lzss.hpp>
#include <emskit/payload/payload.hpp>
#include <emskit/reassembly/reassembler.hpp>
#include <emskit/tpdu/inspect.hpp>
#include <emskit/transport/kannel.hpp>
#include <emskit/transport/modem.hpp>
#include <emskit/transport/scanner.hpp>

#include "bench/bench.hpp"
#include "core/sentence.hpp"
#include "limits/bombs.hpp"

namespace {

std::size_t heap_now = 0;
std::size_t heap_peak = 0;

}  // namespace

// NOLINTBEGIN(*-no-malloc): these count the heap, and are what `new` is made of
void* operator new(std::size_t size) {
    void* const block = std::malloc(std::max<std::size_t>(size, 1));
    if (block == nullptr) throw std::bad_alloc();
    heap_peak = std::max(heap_peak, heap_now += malloc_usable_size(block));
    return block;
}
[[gnu::noinline]] void operator delete(void* block) noexcept {
    heap_now -= malloc_usable_size(block);
    std::free(block);
}
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
// NOLINTEND(*-no-malloc)

namespace emskit::bench {
namespace {

using test::svg_of;
using test::times;

/// Twice the step, for caches and for vectors that double.
constexpr double most_growth = 20;

using work = std::function<void()>;

double peak_heap_of(const work& job) {
    const std::size_t before = heap_peak = heap_now;
    job();
    return static_cast<double>(heap_peak - before);
}

void add_pair(const std::string& name, std::size_t usual, const std::function<work(std::size_t)>& make) {
    const work small = make(usual), large = make(10 * usual);
    const double small_heap = peak_heap_of(small), large_heap = peak_heap_of(large);
    std::printf("%-24s heap %9.0f to %9.0f octets, %5.1fx\n", name.c_str(), small_heap, large_heap,
                large_heap / small_heap);
    require(large_heap <= most_growth * small_heap, name + " takes memory out of step with its input");
    const std::string small_name = sentence(name, " ", usual), large_name = sentence(name, " ", 10 * usual);
    const auto run = [](const work& job) {
        job();
        return 0;
    };
    measure(small_name, std::vector{small}, run);
    measure(large_name, std::vector{large}, run);
    // A row says how many times faster the first is: 0.1 is in step.
    compare({large_name, small_name, 1 / most_growth});
}

void add_drawing(const std::string& name, drawing::format kind, std::size_t usual, std::string (*make)(std::size_t)) {
    add_pair(name, usual, [&](std::size_t size) -> work {
        return [kind, input = make(size)] { (void)drawing::to_scene(as_bytes(input), kind).value(); };
    });
}

std::string scattered_shapes(std::size_t count) {
    std::string shapes, rules;
    for (std::size_t at = 0; at < count; ++at) {
        rules += sentence(".c", at, "{fill:#", 100 + at % 900, "}");
        shapes += sentence("<circle class='c", at, "' cx='", at * 7 % 99, "' cy='", at * 13 % 97, "' r='2'/>");
    }
    return svg_of(sentence("<style>", rules, "</style>", shapes));
}

void read_lines(std::string_view text, const std::function<void(const tpdu&)>& take) {
    modem::transcript session;
    std::vector<modem::entry> found;
    for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string_view::npos; start = end + 1) {
        session.read(text.substr(start, end - start), 0, found);
        for (const modem::entry& each : found) take(parse_any(each.octets.value()).value());
        found.clear();
    }
}

void add_messages() {
    add_pair("compose, characters", 1500, [](std::size_t size) -> work {
        return
            [content = message{.text = times(size / 5, "ab€c ")}] { (void)compose(content, {.reference = 1}).value(); };
    });
    add_pair("LZSS both ways, octets", 2000, [](std::size_t size) -> work {
        return [plain = scattered_shapes(size / 20).substr(0, size)] {
            (void)lzss::decompress(lzss::compress(as_bytes(plain))).value();
        };
    });
    add_pair("join, reuses", 100, [](std::size_t size) -> work {
        return [lines = test::compressed_message(test::object_records(9, bytes(100), size))] {
            reassembler inbox;
            read_lines(lines, [&](const tpdu& unit) { (void)inbox.add(unit, {}); });
        };
    });
    add_pair("pending messages", 1000, [](std::size_t size) -> work {
        std::string lines;
        const bytes records = test::object_records(9, bytes(10), 0);
        for (std::size_t at = 0; at < size; ++at)
            lines += test::compressed_message(records, static_cast<std::uint16_t>(at), false);
        return [lines] {
            reassembler inbox;
            read_lines(lines, [&](const tpdu& unit) { (void)inbox.add(unit, {}); });
        };
    });
    add_pair("Kannel, characters", 1500, [](std::size_t size) -> work {
        return [query = "from=1&to=2&text=" + times(size, "%61")] {
            (void)kannel::to_tpdus(query, {.reference = 1}).value();
        };
    });
}

/// A text that is `opening` and then `unit` over and over, as the scanner reads it.
void add_scanned(const char* name, const std::string& opening, const std::string& unit) {
    add_pair(name, 200, [=](std::size_t size) -> work {
        return [text = opening + times(size, unit)] {
            scanner reader([](finding& /*found*/) {});
            reader.read(text);
            reader.finish();
        };
    });
}

void add_scanning() {
    const std::string digits = "00040C9144770009103200006230514103540002C834";
    const std::string header = R"(+CMT: "+447700900123",,"26/03/15,14:30:45+00")";
    add_scanned("scanner, log lines", "", "14:30:45 job 5f3a9c0d1e2b4a68 got '" + digits + "'\n");
    add_scanned("scanner, PDUs in one line", "", "+CMT: ,21\\r\\n" + digits + ", ");
    add_scanned("scanner, spaced octets", "", "07 91 44 77 ");
    add_scanned("scanner, SMPP in one line", "", "00000010000000150000000000000007");
    add_scanned("scanner, lines of a body", header, "\nOne more line");
    add_scanned("scanner, texts in one list", "[", '\'' + header + "', 'Hi', ");
    add_pair("payload, MMS headers", 1000, [](std::size_t size) -> work {
        const message push{.data = from_hex("010601BE8C82" + times(size, "8D90837500")).value(),
                           .ports = ie::ports{2948, 0}};
        return [push] { (void)read_payload(push).value(); };
    });
}

void add_growth() {
    using drawing::format;
    // Otherwise the larger size alone would get fresh pages from the kernel for each run.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    add_messages();
    add_scanning();
    add_drawing("SVG, styled shapes", format::svg, 200, scattered_shapes);
    add_drawing("SVG, path points", format::svg, 2000,
                [](std::size_t size) { return svg_of("<path d='M0 0" + times(size / 2, "l1 .1-1 0") + "'/>"); });
    add_drawing("SVG, uses", format::svg, 200, [](std::size_t size) {
        return svg_of("<circle id='a' r='2'/>" + times(size, "<use href='#a' x='5'/>"));
    });
    add_drawing("CVG, shapes", format::cvg, 200, [](std::size_t size) { return test::as_cvg(scattered_shapes(size)); });
    add_drawing("WVG, pages", format::wvg, 100, test::wvg_pages);
    add_drawing("WVG, points in an array", format::wvg, 20,
                [](std::size_t size) { return test::wvg_array_bomb(1, size); });
    add_drawing("Line Drawing, dots", format::line_drawing, 200, test::line_drawing_dots);
    add_drawing("Biji, copies", format::biji_drawing, 200,
                [](std::size_t size) { return test::biji_copies(10, size); });
}

const suite growth(add_growth, timing::best_round);

}  // namespace
}  // namespace emskit::bench
