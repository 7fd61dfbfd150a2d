#include <algorithm>
#include <ostream>
#include <utility>

#include <emskit/core/error.hpp>
#include <emskit/core/result.hpp>

#include "core/sentence.hpp"

namespace emskit {

error::error(errc kind, std::string field_name, std::string sentence, std::optional<std::size_t> at,
             offset_unit counted_in)
    : code(kind), field(std::move(field_name)), message(std::move(sentence)), offset(at), unit(counted_in) {}

void warning_sink::add(warning fault) const {
    if (list_ == nullptr || list_->size() >= capacity || std::ranges::find(*list_, fault) != list_->end()) return;
    if (list_->size() == capacity - 1) {
        fault = {errc::limit_exceeded, "warnings", "there are more, which are not listed"};
    }
    list_->push_back(std::move(fault));
}

const char* to_string(errc code) noexcept {
    switch (code) {
        case errc::malformed: return "malformed";
        case errc::truncated: return "truncated";
        case errc::unsupported: return "unsupported";
        case errc::invalid_argument: return "invalid_argument";
        case errc::does_not_fit: return "does_not_fit";
        case errc::limit_exceeded: return "limit_exceeded";
        case errc::approximated: return "approximated";
        case errc::unavailable: return "unavailable";
        case errc::incompatible: return "incompatible";
    }
    return "unknown";
}

std::string to_string(const error& fault) {
    std::string place = fault.field;
    if (fault.offset) {
        const char* unit = fault.unit == offset_unit::bit ? "bit " : "octet ";
        place += sentence(place.empty() ? "at " : " at ", unit, *fault.offset);
    }
    return place.empty() ? fault.message : sentence(place, ": ", fault.message);
}

std::ostream& operator<<(std::ostream& out, errc code) { return out << to_string(code); }

std::ostream& operator<<(std::ostream& out, const error& fault) { return out << to_string(fault); }

bad_result::bad_result(error fault) : std::runtime_error(to_string(fault)), cause_(std::move(fault)) {}

#ifndef EMSKIT_OWN_RESULT
void throw_exception_from_error(const error& fault, const boost::source_location& /*where*/) {
    throw bad_result(fault);
}
#endif

}  // namespace emskit
