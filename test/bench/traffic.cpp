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
    static const std::vector<word> french{
        {"Votre"},    {"colis"},       {"est"},      {"la"},        {"gare,"},     {"demain"},       {"de"},
        {"commande"}, {"14h30"},       {"Merci."},   {"le"},        {"pour"},      {"vous"},         {"un"},
        {"et"},       {"rendez-vous"}, {"l'agence"}, {"avant"},     {"arrivé", 6}, {"à", 1},         {"dès", 3},
        {"été", 3},   {"déjà", 4},     {"où", 2},    {"numéro", 6}, {"après", 5},  {"réservée.", 9}, {"12,50€", 7}};
    static const std::vector<word> chinese{{"您的", 2},  {"订单", 2}, {"已", 1},   {"发货，", 3}, {"验证码", 3},
                                           {"58213", 5}, {"请", 1},   {"明天", 2}, {"取件。", 3}};
    static const std::vector<word> emoji{{"😀", 2}, {"👍", 2}, {"🎉", 2}, {"❤", 1}};
    const auto any_of = [&](const std::vector<word>& words) -> const word& { return words[random() % words.size()]; };
    switch (kind) {
        case script::ascii: break;
        case script::accented: return any_of(random() % 4 == 0 ? accented : english);
        case script::cyrillic: return any_of(russian);
        case script::french: return any_of(french);
        case script::chinese: return any_of(chinese);
        case script::emoji: return any_of(random() % 6 == 0 ? emoji : english);
    }
    return any_of(english);
}

}  // namespace

std::vector<std::string> texts(script kind, std::size_t units, std::size_t count) {
    std::mt19937 random(1);
    std::vector<std::string> all(count);
    for (std::string& text : all) {
        const std::string space = kind == script::chinese ? "" : " ";
        // The last character makes sure that the text needs UCS-2.
        const std::string last = kind == script::emoji ? "❤" : "";
        std::size_t left = units - (last.empty() ? 0 : 1);
        for (const word* next = &pick_word(kind, random); next->units < left; next = &pick_word(kind, random)) {
            text += next->text + space;
            left -= next->units + space.size();
        }
        text.append(left, '.').append(last);
    }
    return all;
}

std::string phone_number(std::size_t index) { return "+1555" + std::to_string(1'000'000 + index); }

}  // namespace emskit::bench
