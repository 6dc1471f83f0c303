#include "triad/driver/languages.hpp"

#include "triad/frontends/frontends.hpp"
#include "triad/support/files.hpp"

#include <algorithm>

namespace triad::driver {
namespace {

constexpr std::array table = {
    Language{
        .name = "shla",
        .command = {"shlc", "Compiles shla, by default for tac. Without -o the assembly goes to standard output.",
                    "shlc sort.shl -o sort.tac\nshlc --run sort.shl -p 'values[8]'"},
        .extensions = {".shl"},
        .frontend = {shla::parse, shla::listTokens},
        .defaultMachine = "tac",
        .printsAssembly = true,
    },
    Language{
        .name = "SSL",
        .command = {"sslc", "Compiles SSL, by default for abCore16. Without -o the assembly goes beside the source.",
                    "sslc hanoi.ssl -Os -o hanoi.bin\nsslc --run hanoi.ssl"},
        .extensions = {".ssl"},
        .frontend = {ssl::parse, ssl::listTokens},
        .defaultMachine = "abcore16",
        .hasFixedWidth = true,
    },
    Language{
        .name = "Go",
        .command = {"sc",
                    "Compiles a subset of Go, by default for tac. Without -o the assembly goes beside the source.",
                    "sc gcd.go --target abcore16\nsc --run gcd.go"},
        .extensions = {".go", ".sc"},
        .frontend = {go::parse, go::listTokens},
        .defaultMachine = "tac",
    },
};

} // namespace

std::span<const Language> languages() {
    return table;
}

const Language& languageOfCommand(std::string_view command) {
    return *std::ranges::find_if(table, [&](const Language& language) { return language.command.name == command; });
}

const Language* languageOfFile(std::string_view path) {
    const std::string extension = extensionOf(path);
    for (const Language& language : table) {
        if (!extension.empty() && std::ranges::count(language.extensions, extension) > 0) {
            return &language;
        }
    }
    return nullptr;
}

} // namespace triad::driver
