// Messages, objects and segments for the tests of this layer.
#pragma once

#include <initializer_list>
#include <random>
#include <string>
#include <vector>

#include <emskit/message/compose.hpp>
#include <emskit/message/join.hpp>
#include <emskit/object/content.hpp>

#include "support/support.hpp"

namespace emskit::test {

std::string repeated(std::string_view piece, std::size_t times);

/// Octets that do not compress; one seed always gives the same.
bytes noise(std::size_t size, unsigned seed = 1);

/// A black and white picture of noise, or a blank one.
object noisy_picture(unsigned width, unsigned height, std::size_t position = 0, unsigned seed = 1);
object blank_picture(unsigned width, unsigned height, std::size_t position = 0);

/// Noise that opens as standard WVG does.
object noisy_drawing(std::size_t size, std::size_t position = 0, unsigned seed = 1);

object placed(object item, std::size_t position);

/// An iMelody with this many notes.
object tune(std::size_t notes);

/// Text, formats, objects, links and controls, listed in the order in which `join` gives them.
message random_message(std::mt19937& random);

/// A segment with these elements, in hex, after a concatenation element if `total` is not 0.
segment segment_with(std::string_view elements, std::string_view text, unsigned number = 0, unsigned total = 0);

joined_message join_all(std::initializer_list<segment> segments, const join_options& options = {});

/// The identifiers of each segment's elements: "08 14|08 14".
std::string identifiers(const composition& made);

/// Composes, and checks that each segment fits and that joining gives `content` again, with no warning.
composition round_trip(const message& content, const compose_options& options = {}, const join_options& reading = {});

bool mentions(const std::vector<warning>& warnings, std::string_view words);

}  // namespace emskit::test
