#include "cli/options/manual.hpp"

#include <ranges>

namespace emskit::cli {
namespace {

template <class Words>
std::string listed(Words&& words, std::string_view separator = " ") {
    std::string list;
    for (const std::string& word : std::forward<Words>(words)) list.append(list.empty() ? "" : separator).append(word);
    return list;
}

/// With `prefix` before each of the `special` characters.
std::string guarded(std::string_view text, std::string_view special, std::string_view prefix = "\\") {
    std::string safe;
    for (const char letter : text) {
        if (special.find(letter) != std::string_view::npos) safe += prefix;
        safe += letter;
    }
    return safe;
}

std::string roff(std::string_view text) { return guarded(text, "-\\"); }

std::string value_name(const option_help& option) {
    return option.choices.empty() ? option.placeholder : listed(option.choices, "|");
}

/// Indented lines are examples, and are not filled.
std::string man_paragraphs(std::string_view footer) {
    std::string page = ".PP\n";
    for (const auto letters : std::views::split(footer, '\n')) {
        const std::string line = roff({letters.begin(), letters.end()});
        if (line.empty()) {
            page += ".PP\n";
        } else {
            page += line.starts_with(' ') ? ".EX\n" + line + "\n.EE\n" : line + '\n';
        }
    }
    return page;
}

std::string man_page(const command_help& program, std::string_view version) {
    std::string page = R"(.TH EMSKIT 1 "" "emskit )" + std::string(version) + R"("
.SH NAME
emskit \- build and read SMS and EMS messages
.SH SYNOPSIS
\fBemskit\fR \fICOMMAND\fR [\fIOPTION\fR]... [\fIARGUMENT\fR]...
.SH DESCRIPTION
)" + roff(program.description) +
                       '\n' + man_paragraphs(program.footer) + ".SH COMMANDS\n";
    for (const command_help& command : program.commands) {
        page += ".SS " + command.name + '\n' + roff(command.description) + ".\n";
        for (const option_help& option : command.options) {
            page += ".TP\n";
            if (!option.names.empty()) page += "\\fB" + roff(listed(option.names, ", ")) + "\\fR ";
            page += "\\fI" + roff(value_name(option)) + "\\fR\n" + roff(option.description) + ".\n";
        }
        page += man_paragraphs(command.footer);
    }
    return page + R"(.SH ENVIRONMENT
.TP
.B NO_COLOR
If set, nothing is coloured.
.SH SEE ALSO
The manual in \fIshare/doc/emskit\fR.
)";
}

std::string bash_completion(const command_help& program) {
    std::string cases;
    for (const command_help& command : program.commands) {
        std::string offered;
        for (const option_help& option : command.options) {
            offered += listed(option.names.empty() ? option.choices : option.names) + ' ';
            if (option.placeholder.empty()) continue;
            for (const std::string& name : option.names) {
                cases += "    " + command.name + ':' + name + ") words='" + listed(option.choices) + "' ;;\n";
            }
        }
        cases += "    " + command.name + ":*) words='" + offered + "' ;;\n";
    }
    return R"(# Completion of emskit, for bash. Where it has nothing to offer, bash offers files.
_emskit() {
    local words
    case ${COMP_WORDS[1]}:$3 in
    *:"$1") words='--help --version )" +
           listed(program.commands | std::views::transform(&command_help::name)) + "' ;;\n" + cases + R"(    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}
complete -o default -F _emskit emskit
)";
}

std::string single_quoted(std::string_view text) { return '\'' + guarded(text, "'", "'\\'") + '\''; }

std::string zsh_completion(const command_help& program) {
    std::string commands;
    std::string cases;
    for (const command_help& command : program.commands) {
        commands += "\n        " + single_quoted(command.name + ':' + command.description);
        cases += command.name + ") _arguments";
        std::string positional = "_files";
        for (const option_help& option : command.options) {
            const std::string action = option.choices.empty() ? "_files" : '(' + listed(option.choices) + ')';
            if (option.names.empty()) positional = action;
            std::string rest = '[' + guarded(option.description, "[]") + ']';
            if (!option.placeholder.empty()) rest += ':' + guarded(option.placeholder, ":") + ':' + action;
            for (const std::string& name : option.names) cases += " \\\n    " + single_quoted('*' + (name + rest));
        }
        cases += " \\\n    '*:argument:" + positional + "' ;;\n";
    }
    return "#compdef emskit\nif ((CURRENT == 2)); then\n    local commands=(" + commands + R"()
    _describe command commands
    return
fi
shift words
((CURRENT--))
case $words[1] in
)" + cases +
           "esac\n";
}

std::string fish_completion(const command_help& program) {
    std::string script;
    for (const command_help& command : program.commands) {
        script += "complete -c emskit -f -n __fish_use_subcommand -a " + command.name + " -d " +
                  single_quoted(command.description) + '\n';
        for (const option_help& option : command.options) {
            if (option.names.empty() && option.choices.empty()) continue;
            script += "complete -c emskit -n '__fish_seen_subcommand_from " + command.name + '\'';
            for (const std::string& name : option.names) script += " -l " + name.substr(2);
            if (!option.names.empty() && !option.placeholder.empty()) script += " -r";
            if (!option.choices.empty()) script += " -f -a '" + listed(option.choices) + '\'';
            script += " -d " + single_quoted(option.description) + '\n';
        }
    }
    return script;
}

}  // namespace

std::string write_manual(const command_help& program, std::string_view kind, std::string_view version) {
    if (kind == "man") return man_page(program, version);
    if (kind == "bash") return bash_completion(program);
    return kind == "zsh" ? zsh_completion(program) : fish_completion(program);
}

}  // namespace emskit::cli
