#include <array>
#include <cerrno>
#include <cstdint>

#include <iconv.h>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "text/unicode.hpp"

namespace emskit {
namespace {

/// One conversion by iconv.
class converter {
public:
    /// What was converted, and how much of the input that was.
    struct outcome {
        std::string output;
        std::size_t read = 0;
    };

    converter(std::string_view to, std::string_view from) {
        // An empty name means the locale's encoding, and "//" opens options that hide faults.
        const auto is_plain = [](std::string_view name) {
            return !name.empty() && name.find('/') == std::string_view::npos;
        };
        if (!is_plain(to) || !is_plain(from)) return;
        handle_ = iconv_open(std::string(to).c_str(), std::string(from).c_str());
        open_ = reinterpret_cast<std::intptr_t>(handle_) != -1;
    }
    converter(const converter&) = delete;
    converter& operator=(const converter&) = delete;
    ~converter() {
        if (open_) iconv_close(handle_);
    }

    [[nodiscard]] bool is_open() const noexcept { return open_; }

    outcome run(std::string_view input) {
        std::string output;
        char* next = const_cast<char*>(input.data());  // iconv does not write through it
        std::size_t left = input.size();
        if (left != 0) pump(&next, &left, output);
        pump(nullptr, nullptr, output);  // a stateful encoding returns to its first state
        return {std::move(output), input.size() - left};
    }

private:
    void pump(char** next, std::size_t* left, std::string& output) {
        std::array<char, 1024> chunk{};
        bool more = true;
        while (more) {
            char* end = chunk.data();
            std::size_t room = chunk.size();
            more = iconv(handle_, next, left, &end, &room) == SIZE_MAX && errno == E2BIG;
            output.append(chunk.data(), end);
        }
    }

    iconv_t handle_{};
    bool open_ = false;
};

error unknown_charset(std::string_view charset) {
    return {errc::invalid_argument, "charset", sentence("'", charset, "' is not an encoding that `iconv -l` lists")};
}

}  // namespace

result<std::string> from_charset(byte_view data, std::string_view charset) {
    converter decoder("UTF-8", charset);
    if (!decoder.is_open()) return unknown_charset(charset);
    auto [text, read] = decoder.run(as_text(data));
    if (read < data.size()) {
        return error{
            errc::malformed, "text",
            sentence("byte 0x", to_hex(data.subspan(read, 1)), " does not begin a whole character of ", charset), read};
    }
    return repair_utf8(text);  // iconv lets code points beyond Unicode through
}

result<bytes> to_charset(std::string_view text, std::string_view charset) {
    converter encoder(charset, "UTF-8");
    if (!encoder.is_open()) return unknown_charset(charset);
    EMSKIT_CHECK(validate_utf8(text));
    const auto [data, read] = encoder.run(text);
    if (read < text.size()) {
        const char32_t lacking = first_character(text.substr(read)).value;
        return error{errc::unsupported, "text", sentence(code_point_name(lacking), " is not in ", charset), read};
    }
    return bytes(data.begin(), data.end());
}

}  // namespace emskit
