#include <cstdlib>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>

#include <boost/test/unit_test.hpp>

#include <emskit/emskit.h>

namespace {

/// While this is 0 or more, it counts down the allocations before one that fails.
thread_local long allocations_left = -1;

using owned = std::unique_ptr<emskit_result, decltype([](emskit_result* result) { emskit_result_free(result); })>;
using owned_draft = std::unique_ptr<emskit_draft, decltype([](emskit_draft* draft) { emskit_draft_free(draft); })>;

constexpr std::string_view hi = "00040C9144770009103200006230514103544002C834";
constexpr std::string_view square =
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'><path d='M1 1h6v6z'/></svg>";

owned decode(std::string_view text, const char* settings = nullptr) {
    return owned(emskit_decode(text.data(), text.size(), settings));
}

std::string error_of(const owned& result) {
    const emskit_fault* const error = emskit_result_error(result.get());
    return error != nullptr ? emskit_fault_text(error) : "";
}

owned submit(const char* text, const char* settings) {
    return owned(emskit_submit(owned_draft(emskit_draft_new(text, settings)).get(), "+447700900123"));
}

}  // namespace

// NOLINTBEGIN(cppcoreguidelines-no-malloc): these are the allocator
void* operator new(std::size_t size) {
    void* const block = allocations_left >= 0 && allocations_left-- == 0 ? nullptr : std::malloc(size + 1);
    if (block == nullptr) throw std::bad_alloc();
    return block;
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return std::malloc(size + 1); }
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
// NOLINTEND(cppcoreguidelines-no-malloc)

BOOST_AUTO_TEST_CASE(a_message_has_accessors) {
    const owned read = decode(hi);
    BOOST_TEST_REQUIRE(emskit_result_count(read.get()) == 1U);
    const emskit_message* const message = emskit_result_message(read.get(), 0);
    std::size_t size = 0;
    BOOST_TEST(emskit_message_text(message, &size) == "Hi");
    BOOST_TEST(size == 2U);
    BOOST_TEST(emskit_message_address(message) == "+447700900123");
    BOOST_TEST(emskit_message_time(message) == "2026-03-15T14:30:45+01:00");
    BOOST_TEST(emskit_message_is_complete(message) == 1);
    BOOST_TEST(!emskit_message_data(message, nullptr));
}

BOOST_AUTO_TEST_CASE(an_object_has_accessors) {
    // IEI 0B: predefined sound 2, after one character.
    const owned read = decode("0041000C91447700091032000807040B0201020041");
    const emskit_message* const message = emskit_result_message(read.get(), 0);
    BOOST_TEST_REQUIRE(emskit_object_count(message) == 1U);
    BOOST_TEST(emskit_object_kind(message, 0) == "sound");
    BOOST_TEST(emskit_object_position(message, 0) == 1U);
    BOOST_TEST(emskit_object_data(message, 0, nullptr)[0] == 2);
    BOOST_TEST(!error_of(owned(emskit_object_to_svg(message, 0))).empty());
    BOOST_TEST(!emskit_object_kind(message, 1));
}

BOOST_AUTO_TEST_CASE(a_fault_has_its_field_and_offset) {
    const owned read = decode(hi.substr(0, 12), R"({"format":"pdu","direction":"mt"})");
    const emskit_fault* const error = emskit_result_error(read.get());
    BOOST_TEST(emskit_fault_code(error) == "truncated");
    BOOST_TEST(emskit_fault_field(error) == "TP-OA");
    BOOST_TEST(emskit_fault_offset(error) >= 2);
    BOOST_TEST(emskit_fault_bit_offset(error) == -1);
    BOOST_TEST(emskit_result_count(read.get()) == 0U);
}

BOOST_AUTO_TEST_CASE(a_bad_line_among_good_ones_is_a_warning) {
    const owned read = decode(std::string(hi) + '\n' + std::string(hi.substr(0, hi.size() - 2)) + '\n');
    BOOST_TEST(emskit_result_count(read.get()) == 1U);
    BOOST_TEST(emskit_fault_line(emskit_result_warning(read.get(), 0)) == 2U);
}

BOOST_AUTO_TEST_CASE(settings_are_checked) {
    BOOST_TEST(error_of(submit("a", R"({"max_segmnets":1})")) == "max_segmnets: there is no such setting");
    BOOST_TEST(error_of(submit("a", R"({"status_report":1})")) == "status_report: it must be true or false");
    BOOST_TEST(error_of(submit("a", "{")).starts_with("not JSON"));
    BOOST_TEST(error_of(decode(hi, R"({"direction":"up"})")) == "direction: it must be mo or mt");
    BOOST_TEST(!error_of(submit("\xFF", nullptr)).empty());
}

BOOST_AUTO_TEST_CASE(null_handles_do_no_harm) {
    BOOST_TEST(error_of(owned(emskit_submit(nullptr, "1"))) == "draft: it is missing");
    BOOST_TEST(error_of(owned(emskit_decode(nullptr, 1, nullptr))) == "input: it is missing");
    BOOST_TEST(error_of(owned(emskit_reassembler_collect(nullptr))) == "reassembler: it is missing");
    BOOST_TEST(error_of(owned(emskit_message_to_json(nullptr))) == "message: it is missing");
    BOOST_TEST(!emskit_message_text(nullptr, nullptr));
    BOOST_TEST(!emskit_result_text(nullptr, 0));
    emskit_draft_attach(nullptr, "a.svg", square.data(), square.size(), nullptr);
    emskit_result_free(nullptr);
}

BOOST_AUTO_TEST_CASE(running_out_of_memory_is_an_error_at_every_allocation) {
    const auto failures_of = [](const auto& call) {
        for (long failures = 0;; ++failures) {
            allocations_left = failures;
            const owned result = call();
            const bool was_reached = std::exchange(allocations_left, -1) < 0;
            if (!was_reached) return failures;
            BOOST_TEST_REQUIRE(error_of(result) == "memory: there is not enough");
        }
    };
    BOOST_TEST(failures_of([] { return decode(hi); }) > 2);
    BOOST_TEST(failures_of([] { return submit("A text that is longer than a short string", R"({"class":1})"); }) > 2);
}
