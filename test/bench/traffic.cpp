#include "bench/traffic.hpp"

#include <random>

namespace emskit::bench {
namespace {

struct word {
    std::string text;
    std::size_t units = text.size();
};

const word& pick_word(script kind, std::mt19937& random) {
    static const std::vector<word> english{{"the"},   {"parcel"}, {"is"},    {"at"},    {"gate"},  {"Meet"},
                                           {"me"},    {"today,"}, {"14:30"}, {"code"},  {"58213"}, {"Your"},
                                           {"order"}, {"OK?"},    {"a"},     {"reply"}, {"STOP"},  {"ready."}};
    static const std::vector<word> accented{{"café", 4}, {"für", 3}, {"mañana", 6}, {"Straße", 6}, {"déjà", 4},
                                            {"à", 1},    {"£5", 2},  {"12€", 4},    {"[ref]", 7},  {"så", 2}};
    static const std::vector<word> russian{{"Ваш", 3},   {"заказ", 5}, {"готов.", 6},  {"в", 1},      {"код", 3},
                                           {"58213", 5}, {"у", 1},     {"встреча", 7}, {"входа,", 6}, {"сегодня", 7}};
    const auto& words = kind == script::cyrillic                        ? russian
                        : kind == script::accented && random() % 4 == 0 ? accented
                                                                        : english;
    return words[random() % words.size()];
}

}  // namespace

std::vector<std::string> texts(script kind, std::size_t units, std::size_t count) {
    std::mt19937 random(1);
    std::vector<std::string> all(count);
    for (std::string& text : all) {
        std::size_t left = units;
        for (const word* next = &pick_word(kind, random); next->units < left; next = &pick_word(kind, random)) {
            text += next->text + ' ';
            left -= next->units + 1;
        }
        text.append(left, '.');
    }
    return all;
}

std::string phone_number(std::size_t index) { return "+1555" + std::to_string(1'000'000 + index); }

}  // namespace emskit::bench
