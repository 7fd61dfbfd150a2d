// Messages into TPDUs, as the options of `encode` and `send` say.
#pragma once

#include <map>

#include <emskit/message/send.hpp>

#include "cli/commands/encode_input.hpp"

namespace emskit::cli {

struct encoded_message {
    std::vector<tpdu> units;
    address other_party;  ///< The sender of a SUBMIT, for the gateways, whose requests have a place for it.
};

class message_encoder {
public:
    /// Borrows the arguments.
    message_encoder(const encode_arguments& arguments, const limits& bounds);

    /// Reports warnings, and throws `failure`.
    encoded_message encode(outgoing& next);

    message_and_options with_files_attached(outgoing& next);

    [[nodiscard]] const submit_options& options() const noexcept { return sending_; }

private:
    template <class Value>
    Value checked(result<Value> outcome);

    void attach(outgoing& next);
    [[nodiscard]] address sender_of(const outgoing& next) const;
    std::vector<tpdu> tpdus_of(const outgoing& next);

    const encode_arguments& arguments_;
    submit_options sending_;
    drawing::options drawing_;
    std::vector<warning> warnings_;
    std::string place_;
    unsigned first_reference_ = 0;
    unsigned last_reference_ = 0;
    std::map<std::array<std::optional<std::string>, 2>, unsigned> concatenated_for_;  ///< By recipient and sender.
};

}  // namespace emskit::cli
