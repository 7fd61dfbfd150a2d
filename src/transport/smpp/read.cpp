#include <algorithm>

#include "core/byte_reader.hpp"
#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "transport/smpp/layout.hpp"

namespace emskit::smpp {
namespace {

/// A visitor of `visit_mandatory`. Strings longer than the specification allows are common, and are accepted.
class field_reader : public byte_reader {
public:
    field_reader(byte_view body, std::vector<extent>* extents)
        : byte_reader(body, header::wire_size), extents_(extents) {}

    void octet(std::string_view name, std::uint8_t& field) {
        field = u8(name);
        found(name, 1);
    }

    void text(std::string_view name, std::string& field, std::size_t /*longest*/) {
        const std::size_t length = as_text(rest()).find('\0');
        if (length == std::string_view::npos) {
            fail({errc::truncated, std::string(name), "the PDU ends before the string's NUL", offset()});
        }
        if (!ok()) return;
        field = as_text(take(length + 1, name).first(length));
        found(name, length + 1);
    }

    void message(bytes& field) {
        std::uint8_t length = 0;
        octet("sm_length", length);
        append(field, take(length, "short_message"));
        found("short_message", length);
    }

    optional_parameter parameter() {
        const std::size_t start = offset();
        optional_parameter read{tag{u16("optional parameter")}};
        const std::string name = name_of(read.tag);
        append(read.value, take(u16(name), name));
        found(name, offset() - start);
        return read;
    }

private:
    void found(std::string_view name, std::size_t size) {
        if (extents_ != nullptr && ok()) extents_->push_back({std::string(name), offset() - size, size});
    }

    std::vector<extent>* extents_;
};

}  // namespace

std::optional<byte_view> fields::find(tag wanted) const noexcept {
    std::optional<byte_view> last;
    for (const optional_parameter& parameter : optional_parameters) {
        if (parameter.tag == wanted) last = parameter.value;
    }
    return last;
}

byte_view user_data_of(const fields& message) noexcept {
    if (!message.short_message.empty()) return message.short_message;
    return message.find(tag::message_payload).value_or(byte_view{});
}

std::optional<std::uint16_t> number_in(const fields& message, tag wanted) noexcept {
    return number_in(message.find(wanted).value_or(byte_view{}));
}

std::optional<std::uint16_t> number_in(byte_view value) noexcept {
    if (value.size() == 1) return value[0];
    if (value.size() == 2) return boost::endian::load_big_u16(value.data());
    return {};
}

result<header> read_header(byte_view octets, std::size_t max_length) {
    byte_reader in(octets);
    const header read{in.u32("command_length"), command_id{in.u32("command_id")},
                      command_status{in.u32("command_status")}, in.u32("sequence_number")};
    EMSKIT_CHECK(in.status());
    if (read.command_length < header::wire_size) {
        return error{errc::malformed, "command_length",
                     sentence("it is ", read.command_length, ", and the header alone takes ", header::wire_size), 0};
    }
    if (read.command_length > max_length) {
        return error{errc::limit_exceeded, "command_length",
                     sentence("it is ", read.command_length, ", and max_length is ", max_length), 0};
    }
    return read;
}

result<void> read_into(byte_view octets, fields& message, std::vector<extent>* extents, warning_sink warnings) {
    EMSKIT_TRY(const header head, read_header(octets, std::max(octets.size(), header::default_max_length)));
    if (!head.carries_message()) {
        return error{errc::unsupported, "command_id", sentence(to_string(head.command), " carries no message"),
                     sizeof head.command_length};
    }
    message.set_command(head.command);
    message.sequence_number = head.sequence_number;

    const std::size_t present = std::min<std::size_t>(head.command_length, octets.size());
    field_reader in(octets.first(present).subspan(header::wire_size), extents);
    visit_mandatory(message, in);
    EMSKIT_CHECK(in.status());
    while (in.ok() && !in.empty()) {
        optional_parameter parameter = in.parameter();
        if (in.ok()) message.optional_parameters.push_back(std::move(parameter));
    }

    const auto mismatch = [&](errc code) {
        return error{code, "command_length",
                     sentence("it is ", head.command_length, ", and the PDU has ", counted(octets.size(), "octet")), 0};
    };
    // With no user data yet, the broken parameter may be the message itself.
    if (present < head.command_length || user_data_of(message).empty()) EMSKIT_CHECK(in.status());
    if (present < head.command_length) return mismatch(errc::truncated);
    if (!in.ok()) warnings.add(in.fault());
    if (present < octets.size()) warnings.add(mismatch(errc::malformed));
    return {};
}

result<fields> read(byte_view octets, warning_sink warnings) {
    fields message;
    EMSKIT_CHECK(read_into(octets, message, nullptr, warnings));
    return message;
}

}  // namespace emskit::smpp
