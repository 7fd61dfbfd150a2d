// All of Wireless Vector Graphics: its model, reading, writing and drawing, and the encoder.
#pragma once

#include <emskit/codec/wvg/drawing.hpp>
#include <emskit/codec/wvg/encode.hpp>
