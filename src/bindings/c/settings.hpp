// The `settings` arguments of the C interface, in the library's terms. A fault throws `bad_result`, naming the key.
#pragma once

#include <emskit/drawing/options.hpp>
#include <emskit/message/join.hpp>
#include <emskit/message/send.hpp>
#include <emskit/reassembly/store.hpp>
#include <emskit/transport/scanner.hpp>

#include "json/fields.hpp"

namespace emskit::bindings {

using json_codec::json_fields;

/// A JSON object whose keys are asked for one by one.
class settings_object {
public:
    /// Null stands for an empty object.
    explicit settings_object(const char* text);
    settings_object(const settings_object&) = delete;
    settings_object& operator=(const settings_object&) = delete;

    json_fields& fields() { return fields_; }

    /// Refuses a key that nobody has asked for, since it is most likely misspelt.
    void refuse_others();

private:
    boost::json::value value_;
    std::vector<warning> warnings_;
    json_fields fields_;
};

/// Refuses the first of these warnings that is of an unknown key.
void refuse_unknown_keys(std::span<const warning> warnings);

compose_options read_compose_options(json_fields& fields);
submit_options read_submit_options(json_fields& fields);

/// All but the format and the budget.
drawing::options read_drawing_options(json_fields& fields);

/// Changes only what is given.
void read_scan_options(json_fields& fields, scan_options& options);

join_options read_join_options(json_fields& fields);
reassembly_limits read_reassembly_limits(json_fields& fields);

}  // namespace emskit::bindings
