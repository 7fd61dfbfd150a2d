// The everyday headers: send, receive, and draw. What is in emskit::drawing needs libemskit-image.
#pragma once

#include <emskit/core/hex.hpp>
#include <emskit/drawing/attach.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/drawing/objects.hpp>
#include <emskit/message/join.hpp>
#include <emskit/message/send.hpp>
#include <emskit/object/content.hpp>
#include <emskit/object/picture.hpp>
#include <emskit/reassembly/reassembler.hpp>
#include <emskit/tpdu/inspect.hpp>
#include <emskit/tpdu/pdu.hpp>
