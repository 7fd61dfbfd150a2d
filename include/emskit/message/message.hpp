// A whole message: its text, formatting and objects, independent of how it is cut into segments.
//
//     emskit::message note{.text = "Meet at noon. "};
//     note.style("noon", {.bold = true});
//     note.append_link("Map", "https://example.org/map");
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <emskit/field/data_coding.hpp>
#include <emskit/object/object.hpp>
#include <emskit/udh/header.hpp>

namespace emskit {

/// A style for a run of the text. Where runs overlap, the later in the list wins, but for colours that it lacks.
struct text_format {
    std::size_t start = 0;
    std::size_t length = 0;  ///< 0 sets the default: the style from `start` on, wherever no run applies.
    text_style style{};

    friend bool operator==(const text_format&, const text_format&) = default;
};

/// Marks a title, one space and a URL, which all stand in the text. Objects within the title belong to it.
struct hyperlink {
    std::size_t start = 0;
    std::size_t title_length = 0;
    std::size_t url_length = 0;

    /// The position after the title and its space.
    [[nodiscard]] std::size_t url_start() const noexcept { return start + title_length + 1; }

    friend bool operator==(const hyperlink&, const hyperlink&) = default;
};

/// An information element that owns its data, which is written just as it is.
struct EMSKIT_API raw_element {
    iei id{};
    bytes data{};

    /// The octets of a typed value, such as `ie::enhanced_voice_mail`. Fails if a field is out of range.
    static result<raw_element> make(const ie::any& value);

    /// The typed value, which borrows from this element. Fails as `ie::decode` does.
    [[nodiscard]] result<ie::any> decode() const { return ie::decode({id, data}); }

    friend bool operator==(const raw_element&, const raw_element&) = default;
};

/// A text or 8-bit data, and all that goes with it. A plain value that owns everything. Every position and length
/// counts code points of `text`, or octets of `data`.
struct EMSKIT_API message {
    std::string text{};           ///< UTF-8.
    std::optional<bytes> data{};  ///< An 8-bit body, in place of the text.
    std::vector<text_format> formats{};
    std::vector<object> objects{};  ///< In any order; those at one position are shown in the order of the list.
    std::vector<hyperlink> links{};

    std::optional<emskit::message_class> message_class{};

    /// A TP-DCS to send as it is, which fixes the alphabet and overrides `message_class`. `join` sets it only where it
    /// says more than those two: a waiting indication, deletion after reading, TS 23.042 or a reserved coding.
    std::optional<data_coding> dcs{};

    std::optional<ie::ports> ports{};
    std::vector<ie::special_message> waiting{};
    std::optional<address> reply_address{};
    std::optional<std::size_t> email_header_length{};  ///< The body is an e-mail, and this much of it is the header.
    std::optional<ie::smsc_control> smsc_control{};
    bool data_request = false;  ///< Asks the handset which object types it takes; see `answer_data_request`.

    /// Every other element: enhanced voice mail, source indicators, WCMP, SIM toolkit security, and whatever is private
    /// or unknown. Each is sent once, unless the standard wants it in every segment.
    std::vector<raw_element> elements{};

    /// The code points of the text, or the octets of the data.
    [[nodiscard]] std::size_t length() const noexcept;

    /// Adds an object at its own position. By default that is the end of the text as it now stands.
    void attach(object item);

    /// Adds an object after `position` code points.
    void attach(object item, std::size_t position);

    /// Gives a style to the first occurrence of `part` in the text. False, and no change, if it is empty or not there.
    bool style(std::string_view part, const text_style& look);

    /// Appends the title, a space and the URL to the text, and marks them as a link.
    void append_link(std::string_view title, std::string_view url);

    /// The last of `elements` that is a valid `Element`, borrowing from it: `find<ie::enhanced_voice_mail>()`.
    template <class Element>
    [[nodiscard]] std::optional<Element> find() const {
        for (auto raw = elements.rbegin(); raw != elements.rend(); ++raw) {
            const auto value = raw->decode();
            if (value && std::holds_alternative<Element>(*value)) return std::get<Element>(*value);
        }
        return {};
    }

    friend bool operator==(const message&, const message&) = default;
};

/// The text as it looks once defaults and overlaps are worked out: runs that cover it from end to end, in order, each
/// differing from the one before.
EMSKIT_API std::vector<text_format> resolve_formats(const message& content);

/// How an object travels.
enum class carrier : std::uint8_t {
    basic,       ///< Whole in one element of its own kind: IEI 0B to 12, 18 or 19.
    strips,      ///< As strips of a picture or parts of a melody, under a User Prompt Indicator.
    extended,    ///< As an Extended Object: IEI 14.
    compressed,  ///< As an Extended Object within an LZSS stream: IEI 16.
    reused,      ///< As a reference to an equal Extended Object: IEI 15, compressed or not.
};

/// The enumerator's name.
EMSKIT_API const char* to_string(carrier value) noexcept;

/// Whose numbers are in use.
enum class profile : std::uint8_t {
    standard,    ///< TS 23.040 as published: IEI 18, IEI 19 and type 0x0B are WVG.
    draft_2001,  ///< IEI 18 is a Character Size Line Drawing, type 0x0B a Line Drawing, and there is no WVG.
};

}  // namespace emskit
