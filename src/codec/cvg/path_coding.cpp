#include "codec/cvg/path_coding.hpp"

#include <algorithm>
#include <bit>

namespace emskit::cvg {
namespace {

constexpr std::size_t longest_run = 4;
constexpr std::string_view curve_letters = "CSQT";

/// What the configuration bits say that a path may use.
struct path_features {
    bool absolute = false;
    bool relative = false;
    bool runs = false;
    std::string letters;  ///< In upper case.
    codebook absolute_book;
    codebook relative_book;

    [[nodiscard]] bool has(char letter) const { return letters.find(letter) != std::string::npos; }
    [[nodiscard]] bool has_any(std::string_view some) const { return letters.find_first_of(some) != std::string::npos; }
    [[nodiscard]] codebook book_for(char letter) const { return is_relative(letter) ? relative_book : absolute_book; }
    void allow(char letter, bool used = true) {
        if (used && !has(letter)) letters += letter;
    }
};

/// A command and how many times it is repeated.
struct path_word {
    char letter = '\0';
    std::size_t count = 0;
    friend bool operator==(const path_word&, const path_word&) = default;
};
constexpr path_word end_of_path;

/// The available commands, with the shortest prefix code for so many equally likely words.
class command_codebook {
public:
    explicit command_codebook(const path_features& used) {
        for (const char letter : std::string_view("MLHVZCSQTA")) {
            if (!used.has(letter)) continue;
            for (std::size_t count = 1; count <= (letter == 'L' && used.runs ? longest_run : 1); ++count) {
                if (used.absolute || letter == 'Z') words_.push_back({letter, count});
                if (used.relative && letter != 'Z') words_.push_back({relative_letter(letter), count});
            }
        }
        words_.push_back(end_of_path);
        width_ = static_cast<unsigned>(std::bit_width(words_.size())) - 1;
        short_words_ = (std::size_t{2} << width_) - words_.size();
    }

    path_word read(number_reader& in) const {
        const std::size_t code = in.bits(width_);
        return words_[code < short_words_ ? code : code * 2 + in.bits(1) - short_words_];
    }

    void write(number_writer& out, path_word word) const {
        const auto index = static_cast<std::size_t>(std::ranges::find(words_, word) - words_.begin());
        const bool is_short = index < short_words_;
        out.bits(static_cast<integer>(is_short ? index : index + short_words_), is_short ? width_ : width_ + 1);
    }

private:
    std::vector<path_word> words_;
    unsigned width_ = 0;
    std::size_t short_words_ = 0;
};

/// In C1 to C7 and A6, 0 means "used".
path_features read_features(number_reader& in) {
    path_features used;
    const bool one_mode = in.flag();
    used.allow('Z', !in.flag());
    used.allow('M', !in.flag());
    const bool only_l = !in.flag();
    used.runs = !in.flag();
    const bool curves = !in.flag();
    used.allow('A', !in.flag());

    used.relative = !one_mode || in.flag();
    used.absolute = !one_mode || !used.relative;
    if (used.absolute) used.absolute_book = in.announced(number_form::absolute);
    if (used.relative) used.relative_book = in.announced(number_form::relative);
    if (!only_l) {
        used.allow('V', in.flag());
        used.allow('H', in.flag());
    }
    used.allow('L', only_l || used.has_any("HV"));
    for (const char letter : curve_letters) used.allow(letter, curves && !in.flag());
    return used;
}

void write_features(number_writer& out, const path_features& used) {
    const bool one_mode = out.flag(used.absolute != used.relative);
    out.flag(!used.has('Z'));
    out.flag(!used.has('M'));
    const bool only_l = !out.flag(!used.has('L') || used.has_any("HV"));
    out.flag(!used.runs);
    const bool curves = !out.flag(!used.has_any(curve_letters));
    out.flag(!used.has('A'));

    if (one_mode) out.flag(used.relative);
    if (used.absolute) out.announce(used.absolute_book);
    if (used.relative) out.announce(used.relative_book);
    if (!only_l) {
        out.flag(used.has('V'));
        out.flag(used.has('H'));
    }
    if (!curves) return;
    for (const char letter : curve_letters) out.flag(!used.has(letter));
}

path_word word_at(const coded_path& path, std::size_t first, lineto_runs runs) {
    path_word word{path[first].letter == 'z' ? 'Z' : path[first].letter, 1};
    if (absolute_letter(word.letter) != 'L' || runs == lineto_runs::apart) return word;
    const std::size_t most = std::min(longest_run, path.size() - first);
    while (word.count < most && path[first + word.count].letter == word.letter) ++word.count;
    return word;
}

path_features features_of(const coded_path& path, lineto_runs runs) {
    path_features used;
    for (std::size_t i = 0; i < path.size(); ++i) {
        const char letter = path[i].letter;
        used.allow(absolute_letter(letter));
        if (absolute_letter(letter) != 'Z') (is_relative(letter) ? used.relative : used.absolute) = true;
        used.runs = used.runs || word_at(path, i, runs).count > 1;
    }
    used.allow('L', used.has_any("HV"));
    used.absolute = used.absolute || !used.relative;
    used.absolute_book = path_codebook(path, number_form::absolute);
    used.relative_book = path_codebook(path, number_form::relative);
    return used;
}

}  // namespace

coded_path read_path(number_reader& in, const std::function<bool(std::size_t)>& allow) {
    const path_features used = read_features(in);
    const command_codebook commands(used);
    coded_path path;
    while (in.ok()) {
        const path_word word = commands.read(in);
        if (word == end_of_path || !allow(word.count)) break;
        for (std::size_t repeat = 0; repeat < word.count; ++repeat) {
            path_step& step = path.emplace_back(path_step{word.letter});
            for (std::size_t i = 0; i < document::argument_count(word.letter); ++i) {
                step.arguments[i] = is_arc_flag(word.letter, i) ? in.bits(1) : in.number(used.book_for(word.letter));
            }
        }
    }
    return path;
}

codebook path_codebook(const coded_path& path, number_form form) {
    std::vector<integer> group;
    for (const path_step& step : path) {
        if (form_of(step.letter) != form) continue;
        for (std::size_t i = 0; i < document::argument_count(step.letter); ++i) {
            if (!is_arc_flag(step.letter, i)) group.push_back(step.arguments[i]);
        }
    }
    return best_codebook(group, form);
}

void write_path(number_writer& out, const coded_path& path, lineto_runs runs) {
    const path_features used = features_of(path, runs);
    const command_codebook commands(used);
    write_features(out, used);
    for (std::size_t at = 0, next_word = 0; at < path.size(); ++at) {
        if (at == next_word) {
            const path_word word = word_at(path, at, runs);
            commands.write(out, word);
            next_word += word.count;
        }
        const path_step& step = path[at];
        for (std::size_t i = 0; i < document::argument_count(step.letter); ++i) {
            if (is_arc_flag(step.letter, i)) {
                out.flag(step.arguments[i] != 0);
            } else {
                out.number(step.arguments[i], used.book_for(step.letter));
            }
        }
    }
    commands.write(out, end_of_path);
}

}  // namespace emskit::cvg
