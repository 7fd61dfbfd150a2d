#include "codec/pen/stroke_font.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "scene/path.hpp"
#include "scene/transform.hpp"
#include "text/unicode.hpp"

namespace emskit::pen {

namespace {

struct letter {
    char32_t name;
    /// Strokes, parted by spaces. A point is two digits: x from 0 to 4, then y from 0, the top, to 6, the baseline.
    std::string_view strokes;
};

// clang-format off
constexpr auto letters = std::to_array<letter>({
    {' ', ""}, {'!', "2024 26"}, {'"', "1012 3032"}, {'#', "1016 3036 0242 0444"}, {'%', "0640 11 35"},
    {'$', "4111021333443505 2026"}, {'&', "4611203104162644"}, {'\'', "2022"}, {'(', "30222436"},
    {')', "10222416"}, {'*', "2125 0244 0442"}, {'+', "2125 0343"}, {',', "2517"}, {'-', "1333"}, {'.', "26"},
    {'/', "0640"}, {'0', "103041453616050110"}, {'1', "112026"}, {'2', "01103041420646"},
    {'3', "0040223243453606"}, {'4', "36300444"}, {'5', "4000023243453606"}, {'6', "3010010516364544330304"},
    {'7', "004016"}, {'8', "13020110304142331304051636454433"}, {'9', "1636454130100102134342"},
    {':', "22 26"}, {';', "22 2517"}, {'<', "410345"}, {'=', "0242 0444"}, {'>', "014305"},
    {'?', "011030412324 26"}, {'@', "343212144441301001051636"}, {'A', "062046 1434"},
    {'B', "0333444536060030414233"}, {'C', "4130100105163645"}, {'D', "00062644422000"},
    {'E', "40000646 0333"}, {'F', "400006 0333"}, {'G', "41301001051636454323"}, {'H', "0006 0343 4046"},
    {'I', "2026"}, {'J', "4045361605"}, {'K', "0006 400346"}, {'L', "000646"}, {'M', "0600234046"},
    {'N', "06004640"}, {'O', "103041453616050110"}, {'P', "06003041423303"}, {'Q', "103041453616050110 2446"},
    {'R', "06003041423303 2346"}, {'S', "413010010213334445361605"}, {'T', "0040 2026"}, {'U', "000516364540"},
    {'V', "002640"}, {'W', "0016223640"}, {'X', "0046 0640"}, {'Y', "002340 2326"}, {'Z', "00400646"},
    {'[', "30101636"}, {'\\', "0046"}, {']', "10303616"}, {'^', "122032"}, {'_', "0747"}, {'|', "2027"}});
// clang-format on

constexpr std::string_view missing_letter = "0040460600";

/// What is left of U+00C0 to U+00FF without their accents.
constexpr char32_t first_accented = 0xC0;
constexpr std::string_view unaccented = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";

// As shares of the font size.
constexpr double letter_advance = 0.6;
constexpr double letter_unit_x = 0.1;
constexpr double capital_unit_y = 0.115;
constexpr double small_unit_y = 0.085;
constexpr double letter_pen = 0.08;
constexpr int letter_baseline = 6;

/// In a font of size 1, from a baseline at y = 0.
void add_letter(scene::path& written, char32_t name, double left) {
    if (name >= first_accented && name - first_accented < unaccented.size()) {
        name = static_cast<unsigned char>(unaccented[name - first_accented]);
    }
    const bool small = name >= 'a' && name <= 'z';
    const auto found = std::ranges::find(letters, small ? name - 'a' + 'A' : name, &letter::name);
    std::string_view rest = found != letters.end() ? found->strokes : missing_letter;
    while (!rest.empty()) {
        std::vector<scene::point> points;
        for (; !rest.empty() && rest.front() != ' '; rest.remove_prefix(2)) {
            points.push_back({left + (rest[0] - '0' + 1) * letter_unit_x,
                              (rest[1] - '0' - letter_baseline) * (small ? small_unit_y : capital_unit_y)});
        }
        written.contours.push_back(scene::polyline(points, false));
        if (!rest.empty()) rest.remove_prefix(1);
    }
}

}  // namespace

scene::shape text_as_strokes(const scene::shape& drawn, warning_sink warnings) {
    warnings.add({errc::approximated, "text",
                  "the format has no text, so it is drawn in capitals, with a box for what is not Latin"});
    const auto& words = std::get<scene::text>(drawn.geometry);
    const std::u32string names = to_code_points(words.content);
    const double anchored = static_cast<int>(words.anchor) / 2.0 * static_cast<double>(names.size());
    scene::path written;
    for (std::size_t index = 0; index < names.size(); ++index) {
        add_letter(written, names[index], (static_cast<double>(index) - anchored) * letter_advance);
    }
    const scene::matrix placed =
        scene::translation(words.origin) * scene::rotation(words.angle) * scene::scaling(words.size, words.size);
    scene::shape strokes{transformed(written, placed)};
    if (drawn.fill || drawn.stroke)
        strokes.stroke = {drawn.fill ? drawn.fill->color : drawn.stroke->color, words.size * letter_pen};
    return strokes;
}

}  // namespace emskit::pen
