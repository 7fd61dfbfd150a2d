#pragma once

#include <vector>

#include "support/support.hpp"
#include "transport/vectors.hpp"

namespace emskit::test {

/// Single messages with every form of every field. The samples of stored format 1 hold these.
inline std::vector<tpdu> every_type_of_tpdu() {
    return {
        tpdu_from("A80DD0E5F67C9DA6C7004100423051410354320731D98C56B3DD00", direction::mt),
        tpdu_from("B5070B915155214365F70008A7060041D83DDE00", direction::mo),
        tpdu_from("09000B915155214365F700004310035400000002C834", direction::mo),
        tpdu_from("19000B915155214365F700004230514103544902C834", direction::mo),
        tpdu_from("06070B915155214365F7423051410354004230514113000000", direction::mt),
        tpdu_from("26070B915155214365F74230514103540042305141130000460741F002C834", direction::mt),
        tpdu_from("22080002070B915155214365F702ABCD", direction::mo),
        tpdu_from("00D300", direction::mo),
        tpdu_from("01C50042305141035400", direction::mt),
    };
}

}  // namespace emskit::test
