#include <algorithm>
#include <iterator>
#include <utility>

#include <emskit/core/hex.hpp>
#include <emskit/transport/modem.hpp>

#include "core/sentence.hpp"
#include "transport/scanner/line_reader.hpp"

namespace emskit::modem {

lines to_lines(const pdu& unit) {
    const std::size_t length = unit.tpdu_length();
    const std::string whole = to_hex(unit.octets());
    const std::string bare = to_hex(unit.tpdu_octets());
    switch (unit.type()) {
        case tpdu_type::submit: break;
        case tpdu_type::command: return {sentence("AT+CMGC=", length), whole};
        case tpdu_type::deliver: return {sentence("+CMT: ,", length), whole};
        case tpdu_type::status_report: return {sentence("+CDS: ", length), whole};
        case tpdu_type::submit_report: return {"", bare};
        case tpdu_type::deliver_report: {
            const auto report = parse(unit, direction::mo);
            const bool refuses = report && std::get<sms_deliver_report>(*report).failure;
            return {sentence("AT+CNMA=", refuses ? "2," : "1,", length), bare};
        }
    }
    return {sentence("AT+CMGS=", length), whole};
}

/// The scanner's reader of lines, with its findings put as entries.
class transcript::implementation {
public:
    void read(std::string_view line, std::size_t number, std::vector<entry>& found) {
        // More lines than a terminal program prints before the session starts.
        constexpr std::size_t most_noise_lines = 64;
        reader_.set_handler([&](finding& next) { add_entry(next, found); });
        const bool used = reader_.read(line, number);
        reader_.idle();
        if (reader_.is_in_session()) {
            noise_.clear();
        } else if (!used) {
            noise_.push_back({number, from_hex(line)});
            if (noise_.size() > most_noise_lines || noise_.back().octets) report_noise(found);
        }
    }

    void finish(std::vector<entry>& found) {
        reader_.set_handler([&](finding& next) { add_entry(next, found); });
        reader_.finish();
        report_noise(found);
    }

private:
    void add_entry(finding& next, std::vector<entry>& found) {
        if (!reader_.is_in_session()) report_noise(found);
        if (!next.octets.empty()) {
            found.push_back({next.line, std::move(next.octets), next.announced});
        } else if (next.format == input_format::text || (next.fault && next.fault->field == "text mode")) {
            found.push_back(
                {next.line, error{errc::unsupported, "modem",
                                  "this message was listed in text mode: send AT+CMGF=0 and read it again"}});
        } else if (next.fault && next.fault->code != errc::unsupported) {
            found.push_back({next.line, std::move(*next.fault)});
        }
    }

    void report_noise(std::vector<entry>& found) {
        std::ranges::move(noise_, std::back_inserter(found));
        noise_.clear();
    }

    scanning::line_reader reader_{{}, {}};
    std::vector<entry> noise_;  ///< Dropped if a session follows, and faults if a bare PDU does.
};

transcript::transcript() noexcept = default;
transcript::transcript(const transcript& other)
    : implementation_(other.implementation_ ? std::make_unique<implementation>(*other.implementation_) : nullptr) {}
transcript::transcript(transcript&& other) noexcept = default;
transcript& transcript::operator=(transcript other) noexcept {
    implementation_.swap(other.implementation_);
    return *this;
}
transcript::~transcript() = default;

void transcript::read(std::string_view line, std::size_t number, std::vector<entry>& found) {
    if (!implementation_) implementation_ = std::make_unique<implementation>();
    implementation_->read(line, number, found);
}

void transcript::finish(std::vector<entry>& found) {
    if (const auto ending = std::move(implementation_)) ending->finish(found);
}

}  // namespace emskit::modem
