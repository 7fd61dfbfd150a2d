// A crowd of shapes as a few areas of flat colour: it is drawn, its colours are clustered by k-means, and each cluster
// is traced. This is for a picture with far more shapes than fit, of which no selection would look like the whole.
#pragma once

#include "optimizer/prepare/prepare.hpp"

namespace emskit::codec {

/// Text stays as it is, on top.
layer posterized(const layer& drawn, const view& seen);

}  // namespace emskit::codec
