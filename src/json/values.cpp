#include "json/values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include <boost/json/parse.hpp>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "json/escapes.hpp"

namespace emskit::json_codec {
namespace {

bool is_c1_at(std::string_view line, std::size_t at) { return line[at] == c1_lead && line.substr(at + 1, 1) <= "\x9F"; }

bool has_controls(std::string_view line) {
    for (std::size_t at = line.find(c1_lead); at != std::string_view::npos; at = line.find(c1_lead, at + 1)) {
        if (is_c1_at(line, at)) return true;
    }
    return line.find(delete_character) != std::string_view::npos;
}

/// JSON lets DEL and the C1 controls stand as they are, but a terminal may obey them.
std::string with_controls_escaped(std::string_view line) {
    std::string safe;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const bool is_c1 = is_c1_at(line, at);
        if (is_c1) ++at;
        if (is_c1 || line[at] == delete_character) {
            safe += "\\u00" + to_hex(as_bytes(line.substr(at, 1)));
        } else {
            safe += line[at];
        }
    }
    return safe;
}

/// Whole numbers stay whole, where Boost would write 12 as 1.2E1.
json::value number_to_json(double number) {
    constexpr double exact_integers = 0x1p53;
    if (!std::isfinite(number)) return nullptr;
    if (number == std::floor(number) && std::abs(number) < exact_integers) return static_cast<std::int64_t>(number);
    return number;
}

struct property_to_json {
    json::value operator()(bool flag) const { return flag; }
    json::value operator()(std::int64_t number) const { return number; }
    json::value operator()(double number) const { return number_to_json(number); }
    json::value operator()(const std::string& text) const { return json::string(repair_utf8(text)); }
    json::value operator()(const std::vector<double>& numbers) const {
        json::array list;
        for (const double number : numbers) list.push_back(number_to_json(number));
        return list;
    }
};

json::object annotation_to_json(const annotation& field) {
    json::object out{
        {"name", repair_utf8(field.name)}, {"bit_offset", field.bit_offset}, {"bit_length", field.bit_length}};
    if (!field.meaning.empty()) out["meaning"] = repair_utf8(field.meaning);
    if (!field.properties.empty()) {
        json::object& values = out["values"].emplace_object();
        for (const auto& [name, value] : field.properties)
            values[repair_utf8(name)] = std::visit(property_to_json{}, value);
    }
    if (!field.children.empty()) out["children"] = to_json(field.children);
    return out;
}

}  // namespace

void json_lines::grow(std::size_t room) { buffer_.resize(size_ + room); }

void json_lines::add_serialized() {
    constexpr std::size_t piece_size = 1024;
    while (!serializer_.done()) size_ += serializer_.read(room_for(piece_size), piece_size).size();
    may_have_controls_ = true;
}

void json_lines::add_value(std::string_view text) {
    if (may_need_escapes(text)) {
        serializer_.reset(json::string_view(text));
        return add_serialized();
    }
    char* const quoted = room_for(text.size() + 2);
    quoted[0] = '"';
    *std::ranges::copy(text, quoted + 1).out = '"';
    size_ += text.size() + 2;
}

void json_lines::add_value(std::size_t number) {
    constexpr std::size_t most_digits = std::numeric_limits<std::size_t>::digits10 + 1;
    char* const digits = room_for(most_digits);
    size_ += static_cast<std::size_t>(std::to_chars(digits, digits + most_digits, number).ptr - digits);
}

void json_lines::add_value(const json::array& list) {
    if (list.empty()) return append("[]");
    serializer_.reset(&list);
    add_serialized();
}

void json_lines::write(const json::object& members) {
    if (const std::size_t added = size_; added != 0 && members.empty()) {
        append("}");
    } else {
        serializer_.reset(&members);
        add_serialized();
        if (added != 0) buffer_[added] = ',';  // in place of the object's own opening brace
    }
    append("\n");
    const std::string_view line(buffer_.data(), std::exchange(size_, 0));
    if (std::exchange(may_have_controls_, false) && has_controls(line)) return out_(with_controls_escaped(line));
    out_(line);
}

std::string written_line(const std::function<void(json_lines&)>& write) {
    std::string text;
    json_lines lines([&](std::string_view line) { text = line.substr(0, line.size() - 1); });
    write(lines);
    return text;
}

result<json::value> parse_value(std::string_view text) {
    boost::system::error_code fault;
    json::value value = json::parse(text, fault);
    if (fault) return error{errc::malformed, "", "not JSON: " + fault.message()};
    return value;
}

json::object to_json(const error& fault) {
    json::object out{{"field", repair_utf8(fault.field)}};
    if (fault.offset) out[fault.unit == offset_unit::bit ? "bit_offset" : "offset"] = *fault.offset;
    out["message"] = repair_utf8(fault.message);
    out["code"] = to_string(fault.code);
    return out;
}

json::array to_json(std::span<const warning> warnings) {
    json::array list;
    for (const warning& fault : warnings) list.emplace_back(repair_utf8(to_string(fault)));
    return list;
}

json::array to_json(std::span<const annotation> fields) {
    json::array list;
    for (const annotation& field : fields) list.push_back(annotation_to_json(field));
    return list;
}

json::object drawing_to_json(std::string_view format, const listing& parts) {
    json::object out{{"format", format}};
    std::span<const annotation> elements = parts.fields;
    if (!elements.empty()) {
        out["header"] = annotation_to_json(elements.front());
        elements = elements.subspan(1);
    }
    out["elements"] = to_json(elements);
    if (parts.fault) out["error"] = to_json(*parts.fault);
    return out;
}

}  // namespace emskit::json_codec
