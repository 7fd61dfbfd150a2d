// A code is a picture in two colours whose many edges all lie on one lattice. The lattice is found by trying each
// count of modules across the ink, from the fewest up.
#include "image/barcode.hpp"

#include <array>
#include <numeric>
#include <span>

#include "image/pixel_ops.hpp"

namespace emskit::image {
namespace {

/// In modules, as ISO/IEC 18004 and 15420 ask.
constexpr std::size_t matrix_quiet_zone = 4, linear_quiet_zone = 11;

/// The smallest Data Matrix is 10 modules across, and the largest QR code 177.
constexpr std::size_t fewest_modules = 10, most_matrix_modules = 200, most_linear_modules = 2000;

struct pixel_range {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t size() const noexcept { return end - first; }
};

/// From the first to the last of `count` places that hold.
pixel_range range_where(std::size_t count, auto holds) {
    pixel_range found{0, count};
    while (found.first < found.end && !holds(found.first)) ++found.first;
    while (found.first < found.end && !holds(found.end - 1)) --found.end;
    return found;
}

/// Outside the picture all is light.
bool is_dark(const raster& bilevel, std::size_t x, std::size_t y) {
    return x < bilevel.width && y < bilevel.height && bilevel.at(x, y).green == 0;
}

pixel_range inked_columns(const raster& bilevel, pixel_range rows) {
    return range_where(bilevel.width, [&](std::size_t x) {
        return range_where(rows.size(), [&](std::size_t y) { return is_dark(bilevel, x, rows.first + y); }).size() > 0;
    });
}

pixel_range inked_rows(const raster& bilevel) {
    return range_where(bilevel.height, [&](std::size_t y) { return inked_columns(bilevel, {y, y + 1}).size() > 0; });
}

raster thresholded(raster picture, int threshold) {
    for (pixel& each : picture.pixels) each = luma_of(each) < threshold ? black_pixel : white_pixel;
    return picture;
}

/// The part of a bilevel picture from a corner that may lie outside it.
raster window(const raster& bilevel, std::ptrdiff_t left, std::size_t width, pixel_range rows) {
    raster part{width, rows.size()};
    for (std::size_t y = rows.first; y < rows.end; ++y) {
        for (std::size_t x = 0; x < width; ++x) {
            part.pixels.push_back(is_dark(bilevel, x + static_cast<std::size_t>(left), y) ? black_pixel : white_pixel);
        }
    }
    return part;
}

/// Whether nearly all the edges lie on a lattice. `edges` counts those that come just before each pixel.
bool lie_on_lattice(std::span<const std::size_t> edges, double origin, double pitch) {
    constexpr double least_share = 0.9, slack = 0.28;
    double on = 0, all = 0;
    for (std::size_t at = 0; at < edges.size(); ++at) {
        const double position = (static_cast<double>(at) - origin) / pitch;
        all += static_cast<double>(edges[at]);
        if (std::abs(position - std::round(position)) <= slack) on += static_cast<double>(edges[at]);
    }
    return on >= least_share * all;
}

class code_finder {
public:
    code_finder(const raster& picture, int threshold)
        : picture_(picture), bilevel_(thresholded(picture, threshold)), rows_(inked_rows(bilevel_)) {}

    [[nodiscard]] std::optional<barcode> linear() const {
        constexpr std::size_t fewest_edges = 24;
        const std::size_t middle = rows_.first + rows_.size() * 2 / 5;
        const pixel_range row{middle, middle + 1}, columns = inked_columns(bilevel_, row);
        const std::vector<std::size_t> edges = vertical_edges(row);
        const std::size_t edge_count = std::reduce(edges.begin(), edges.end());
        if (edge_count < fewest_edges) return std::nullopt;
        pixel_range bars = row;
        while (bars.first > 0 && are_alike(bars.first - 1, middle, columns)) --bars.first;
        while (bars.end < bilevel_.height && are_alike(bars.end, middle, columns)) ++bars.end;
        const auto count = modules_across(edges, columns, edge_count - 1, most_linear_modules);
        // Even stripes have an edge at every module, and bars and spaces are at most four modules wide.
        if (bars.size() < rows_.size() / 2 || !count || *count < edge_count || *count > 4 * edge_count)
            return std::nullopt;
        const double pitch = static_cast<double>(columns.size()) / static_cast<double>(*count);
        auto modules = sample({*count, 1}, columns.first, static_cast<double>(middle), pitch, 1);
        if (!modules) return std::nullopt;
        const auto margin = std::lround(pitch * linear_quiet_zone);
        const auto caption = [&](pixel_range rows) {
            return window(bilevel_, static_cast<std::ptrdiff_t>(columns.first) - margin,
                          columns.size() + 2 * static_cast<std::size_t>(margin), rows);
        };
        return barcode{std::move(*modules), pitch, bars.size(), caption({rows_.first, bars.first}),
                       caption({bars.end, rows_.end})};
    }

    [[nodiscard]] std::optional<barcode> matrix() const {
        constexpr double least_pitch = 2, least_edges_per_module = 0.3;
        const pixel_range columns = inked_columns(bilevel_, rows_);
        const auto count = modules_across(vertical_edges(rows_), columns, fewest_modules, most_matrix_modules);
        if (!count) return std::nullopt;
        const double pitch = static_cast<double>(columns.size()) / static_cast<double>(*count);
        const auto down = static_cast<std::size_t>(std::lround(static_cast<double>(rows_.size()) / pitch));
        if (pitch < least_pitch || down < fewest_modules || down > most_matrix_modules) return std::nullopt;
        // A caption may lie below the code or above it.
        const std::vector<std::size_t> edges = horizontal_edges();
        for (const double top :
             {static_cast<double>(rows_.first), static_cast<double>(rows_.end) - pitch * static_cast<double>(down)}) {
            if (!lie_on_lattice(edges, top, pitch)) continue;
            const double per_module = static_cast<double>(std::reduce(edges.begin(), edges.end())) / pitch /
                                      static_cast<double>(*count * down);
            auto modules = sample({*count, down}, columns.first, top, pitch, pitch);
            if (modules && per_module >= least_edges_per_module) return barcode{std::move(*modules), pitch};
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::vector<std::size_t> vertical_edges(pixel_range rows) const {
        std::vector<std::size_t> edges(bilevel_.width + 1);
        for (std::size_t y = rows.first; y < rows.end; ++y) {
            for (std::size_t x = 0; x < edges.size(); ++x)
                edges[x] += is_dark(bilevel_, x, y) != is_dark(bilevel_, x - 1, y) ? 1 : 0;
        }
        return edges;
    }

    [[nodiscard]] std::vector<std::size_t> horizontal_edges() const {
        std::vector<std::size_t> edges(bilevel_.height + 1);
        for (std::size_t y = 0; y < edges.size(); ++y) {
            for (std::size_t x = 0; x < bilevel_.width; ++x)
                edges[y] += is_dark(bilevel_, x, y) != is_dark(bilevel_, x, y - 1) ? 1 : 0;
        }
        return edges;
    }

    [[nodiscard]] bool are_alike(std::size_t row, std::size_t other, pixel_range columns) const {
        constexpr std::size_t rarest_difference = 16;
        std::size_t differences = 0;
        for (std::size_t x = columns.first; x < columns.end; ++x)
            differences += is_dark(bilevel_, x, row) != is_dark(bilevel_, x, other) ? 1 : 0;
        return differences * rarest_difference <= columns.size();
    }

    static std::optional<std::size_t> modules_across(std::span<const std::size_t> edges, pixel_range columns,
                                                     std::size_t fewest, std::size_t most) {
        for (std::size_t count = fewest; count <= std::min(most, columns.size()); ++count) {
            const double pitch = static_cast<double>(columns.size()) / static_cast<double>(count);
            if (lie_on_lattice(edges, static_cast<double>(columns.first), pitch)) return count;
        }
        return std::nullopt;
    }

    /// Fills `modules` from the middle of each. Nothing if they come in more than two colours, as pixel art does.
    [[nodiscard]] std::optional<raster> sample(raster modules, std::size_t left, double top, double width,
                                               double height) const {
        constexpr float same_ink = 90;
        constexpr std::size_t rarest_stray = 16;
        std::array<std::vector<color_vector>, 2> inks;
        const auto middle = [](double origin, std::size_t index, double step, std::size_t size) {
            return static_cast<std::size_t>(
                std::clamp(origin + (static_cast<double>(index) + 0.5) * step, 0.0, static_cast<double>(size - 1)));
        };
        for (std::size_t index = 0; index < modules.width * modules.height; ++index) {
            const std::size_t x = middle(static_cast<double>(left), index % modules.width, width, picture_.width);
            const std::size_t y = middle(top, index / modules.width, height, picture_.height);
            modules.pixels.push_back(bilevel_.at(x, y));
            inks[is_dark(bilevel_, x, y) ? 1 : 0].push_back(color_vector::of(picture_.at(x, y)));
        }
        std::size_t strays = 0;
        for (const std::vector<color_vector>& ink : inks) {
            const color_vector mean = std::accumulate(ink.begin(), ink.end(), color_vector{}) *
                                      (1 / std::max(1.0F, static_cast<float>(ink.size())));
            for (const color_vector each : ink) strays += distance(each, mean) > same_ink ? 1 : 0;
        }
        if (strays * rarest_stray > modules.pixels.size()) return std::nullopt;
        return modules;
    }

    const raster& picture_;
    raster bilevel_;
    pixel_range rows_;  ///< Those with ink.
};

/// The caption for a code that is `width` pixels wide and has shrunk by `factor`. Small letters would not survive that,
/// so they keep their size if they stand clear of the bars and there is room.
raster fitted_caption(const raster& caption, std::size_t width, double factor) {
    constexpr std::size_t small_letters = 20;
    constexpr int keeps_thin_strokes = 170;
    if (caption.height == 0) return {};
    const pixel_range columns = inked_columns(caption, {0, caption.height});
    if (factor < 1 && caption.height <= small_letters && inked_rows(caption).size() < caption.height &&
        columns.size() <= width) {
        const auto left =
            static_cast<std::ptrdiff_t>(columns.first) - static_cast<std::ptrdiff_t>(width - columns.size()) / 2;
        return window(caption, left, width, {0, caption.height});
    }
    const auto scaled = [&](std::size_t length) {
        return std::max<std::size_t>(1, static_cast<std::size_t>(std::lround(static_cast<double>(length) * factor)));
    };
    const auto resized = resize(caption, scaled(caption.width), scaled(caption.height));
    if (!resized) return {};
    const auto left = (static_cast<std::ptrdiff_t>(resized->width) - static_cast<std::ptrdiff_t>(width)) / 2;
    return window(thresholded(*resized, keeps_thin_strokes), left, width, {0, resized->height});
}

}  // namespace

std::optional<barcode> find_barcode(const raster& picture) {
    constexpr int least_contrast = 80;
    const auto [darkest, lightest] = std::ranges::minmax(picture.pixels, {}, luma_of);
    if (luma_of(lightest) - luma_of(darkest) < least_contrast) return std::nullopt;
    const code_finder finder(picture, (luma_of(darkest) + luma_of(lightest) + 1) / 2);
    auto found = finder.linear();
    return found ? found : finder.matrix();
}

std::optional<raster> draw_barcode(const barcode& code, std::size_t scale, std::size_t most_side) {
    const std::size_t width = code.modules.width * scale, longer = std::max(width, code.modules.height * scale);
    if (longer > most_side) return std::nullopt;
    const std::size_t margin =
        std::min((code.is_linear() ? linear_quiet_zone : matrix_quiet_zone) * scale, (most_side - longer) / 2);
    const double factor = static_cast<double>(scale) / code.pitch;
    raster above = fitted_caption(code.above, width + 2 * margin, factor),
           below = fitted_caption(code.below, width + 2 * margin, factor);
    if (above.height + below.height > most_side / 2) above = below = {};
    const std::size_t bar_height =
        std::clamp<std::size_t>(static_cast<std::size_t>(static_cast<double>(code.bar_height) * factor), 1,
                                most_side - above.height - below.height);
    const auto symbol = resize(code.modules, width, code.is_linear() ? bar_height : code.modules.height * scale);
    if (!symbol) return std::nullopt;
    const std::size_t top = code.is_linear() ? above.height : margin;
    raster drawn{width + 2 * margin, top + symbol->height + (code.is_linear() ? below.height : margin)};
    drawn.pixels.assign(drawn.width * drawn.height, white_pixel);
    paste(drawn, above, 0, 0);
    paste(drawn, *symbol, margin, top);
    paste(drawn, below, 0, top + symbol->height);
    return drawn;
}

}  // namespace emskit::image
