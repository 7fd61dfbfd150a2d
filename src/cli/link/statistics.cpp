#include "cli/link/statistics.hpp"

#include <initializer_list>

namespace emskit::cli {
namespace {

struct sample {
    std::uint64_t value;
    const char* labels = "";
};

/// By Prometheus's convention, the name of a counter ends in "_total".
std::string metric(const std::string& short_name, const char* help, std::initializer_list<sample> samples) {
    const std::string name = "emskit_" + short_name;
    std::string text = "# HELP " + name + ' ' + help + '\n';
    text += "# TYPE " + name + (name.ends_with("_total") ? " counter\n" : " gauge\n");
    for (const sample& each : samples) text += name + each.labels + ' ' + std::to_string(each.value) + '\n';
    return text;
}

}  // namespace

std::string to_prometheus_text(const receive_statistics& counts) {
    std::string text = metric("link_up", "Whether the link is open.", {{counts.link_up ? 1U : 0U}});
    text += metric("connections_total", "Times that the link has opened.", {{counts.connections}});
    text += metric("pdus_total", "PDUs that came in, by the answer that they got.",
                   {{counts.stored, R"({answer="stored"})"},
                    {counts.deferred, R"({answer="deferred"})"},
                    {counts.rejected, R"({answer="rejected"})"}});
    text += metric(
        "messages_total", "Messages that were written.",
        {{counts.written.complete, R"({complete="true"})"}, {counts.written.incomplete, R"({complete="false"})"}});
    text += metric("write_failures_total", "Times that a message could not be written.", {{counts.written.failed}});
    text += metric("store_up", "Whether the store answers.", {{counts.store_up ? 1U : 0U}});
    if (!counts.store) return text;

    const reassembly_counters& store = *counts.store;
    text += metric("store_pending_messages", "Messages that wait for segments.", {{store.pending}});
    text += metric("store_unconfirmed_messages", "Messages that wait to be written.", {{store.unconfirmed}});
    text += metric("store_used_bytes", "What counts against --max-memory.", {{store.used_bytes}});
    text += metric("store_repeated_segments_total", "Segments dropped as repeats.", {{store.repeated}});
    text += metric("store_messages_total", "Messages that the store has handed over, by the reason.",
                   {{store.completed, R"({reason="completed"})"},
                    {store.expired, R"({reason="expired"})"},
                    {store.evicted, R"({reason="evicted"})"},
                    {store.superseded, R"({reason="superseded"})"}});
    return text;
}

}  // namespace emskit::cli
