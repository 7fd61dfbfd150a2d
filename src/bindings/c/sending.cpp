#include <chrono>

#include <emskit/drawing/attach.hpp>
#include <emskit/transport/smpp.hpp>

#include "bindings/c/handles.hpp"
#include "bindings/c/settings.hpp"
#include "json/read_message.hpp"
#include "json/write_message.hpp"

struct emskit_draft {
    emskit::json_codec::described_message described;
    std::vector<emskit::drawing::attachment> files;
    emskit::submit_options sending;
    emskit::drawing::options drawing;
    emskit::input_format format = emskit::input_format::pdu;
    emskit::smpp::send_options smpp;
    std::vector<emskit::warning> warnings;
    std::exception_ptr failure;  ///< The first fault in what it was given, to be reported when it is used.
};

namespace emskit::bindings {
namespace {

void read_output_settings(json_fields& fields, emskit_draft& draft) {
    const std::string format = fields.text("format").value_or("pdu");
    if (format != "pdu" && format != "tpdu" && format != "smpp")
        fields.refuse("format", "it must be pdu, tpdu or smpp");
    draft.format = parse_input_format(format).value();
    draft.smpp.dialect.packed = fields.flag("packed");
    if (const auto party = fields.text("other_party")) {
        draft.smpp.other_party = fields.need("other_party", address::parse(*party));
    }
}

void start_draft(emskit_draft& draft, const char* text, const char* settings) {
    settings_object given(settings);
    draft.sending = read_submit_options(given.fields());
    draft.drawing = read_drawing_options(given.fields());
    read_output_settings(given.fields(), draft);
    draft.described = json_codec::read_message(given.fields().others(), draft.warnings).value();
    refuse_unknown_keys(draft.warnings);
    if (!draft.described.named_files.empty()) refuse_argument("objects", "no file is read here: attach its contents");
    if (text != nullptr) draft.described.content.text = text;
    draft.sending.pid = draft.described.pid.value_or(protocol_id::ordinary);
}

drawing::attachment make_attachment(const char* name, byte_view contents, const char* settings) {
    settings_object given(settings);
    json_fields& fields = given.fields();
    drawing::attachment file{.name = required(name, "name"),
                             .contents = {contents.begin(), contents.end()},
                             .position = fields.number("position").value_or(end_of_text),
                             .prompt = fields.flag("prompt"),
                             .forward = fields.flag("forward", true)};
    if (const auto kind = fields.text("kind")) file.sent_as = fields.need("kind", drawing::parse_format(*kind));
    if (const auto type = fields.number<std::uint8_t>("type")) file.type = object_type{*type};
    given.refuse_others();
    return file;
}

/// The draft's message, with its files attached.
message content_of(const emskit_draft* draft, call& job) {
    if (required(draft, "draft")->failure) std::rethrow_exception(draft->failure);
    job.warnings = draft->warnings;
    message content = draft->described.content;
    if (!draft->files.empty()) {
        drawing::attach_files(content, draft->files, draft->sending.compose, draft->drawing, job.warnings).value();
    }
    return content;
}

void add_segments(const emskit_draft& draft, const std::vector<tpdu>& units, call& job) {
    smpp::send_options for_smpp = draft.smpp;
    for (const tpdu& unit : units) {
        if (draft.format == input_format::smpp) {
            job.add(smpp::write(smpp::from_tpdu(unit, for_smpp, job.warnings).value()).value());
            ++for_smpp.sequence_number;
        } else {
            const pdu written = pdu::make(unit, draft.sending.smsc).value();
            job.add(draft.format == input_format::tpdu ? written.tpdu_octets() : written.octets());
        }
    }
}

timestamp time_of(const emskit_draft& draft) {
    if (draft.described.time) return *draft.described.time;
    return timestamp::make(std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now())).value();
}

}  // namespace
}  // namespace emskit::bindings

using namespace emskit;
using namespace emskit::bindings;

emskit_draft* emskit_draft_new(const char* text, const char* settings) {
    auto* const draft = new (std::nothrow) emskit_draft;
    if (draft == nullptr) return nullptr;
    try {
        start_draft(*draft, text, settings);
    } catch (...) {
        draft->failure = std::current_exception();
    }
    return draft;
}

void emskit_draft_attach(emskit_draft* draft, const char* name, const void* contents, size_t size,
                         const char* settings) {
    if (draft == nullptr || draft->failure) return;
    try {
        draft->files.push_back(make_attachment(name, octets_at(contents, size), settings));
    } catch (...) {
        draft->failure = std::current_exception();
    }
}

void emskit_draft_free(emskit_draft* draft) { delete draft; }

emskit_result* emskit_submit(const emskit_draft* draft, const char* to) {
    return guarded([&](call& job) {
        const address recipient = address::parse_number(required(to, "to")).value();
        const message content = content_of(draft, job);
        add_segments(*draft, submit_tpdus(content, recipient, draft->sending, job.warnings).value(), job);
    });
}

emskit_result* emskit_deliver(const emskit_draft* draft, const char* from) {
    return guarded([&](call& job) {
        const address sender = address::parse(required(from, "from")).value();
        const message content = content_of(draft, job);
        const submit_options& sending = draft->sending;
        const deliver_options options{.compose = sending.compose,
                                      .status_report = sending.status_report,
                                      .pid = sending.pid,
                                      .reply_path = sending.reply_path};
        add_segments(*draft, deliver_tpdus(content, sender, time_of(*draft), options, job.warnings).value(), job);
    });
}

emskit_result* emskit_count(const emskit_draft* draft) {
    return guarded([&](call& job) {
        const message content = content_of(draft, job);
        const message_cost cost = count(content, draft->sending.compose).value();
        job.add(json_codec::one_line(json_codec::cost_to_json(cost, content.length())), json_type);
    });
}
