// Reads a module of IR text.
#include "reader.hpp"
#include "spelling.hpp"
#include "triad/ir/text.hpp"
#include "triad/ir/verify.hpp"

#include <fmt/core.h>
#include <unordered_map>

namespace triad::ir {
namespace {

class ModuleReader {
public:
    explicit ModuleReader(const SourceFile& file) : file_(file), reader_(file.text(), &file) {}

    // module = header {pragma} {global} {function}
    Module run() {
        numberDefinitions();
        header();
        while (reader_.accept("pragma")) {
            const Span span = reader_.here();
            module_.pragmas.push_back({std::string(reader_.word()), reader_.quoted(), span});
            reader_.endLine();
        }
        while (reader_.accept("global")) {
            global();
        }
        const ModuleNames names{[&](std::string_view name) { return globals_[name]; },
                                [&](std::string_view name) { return functions_[name]; }};
        while (!reader_.atEnd()) {
            module_.functions.add(readFunction(reader_, module_, names));
        }
        return std::move(module_);
    }

private:
    /// A function or a global may be mentioned before it is defined.
    void numberDefinitions() {
        std::size_t functionCount = 0;
        std::size_t globalCount = 0;
        for (std::uint32_t number = 1; number <= file_.lineCount(); ++number) {
            if (Reader line(file_.line(number), &file_); line.accept("func") && line.accept("@")) {
                functions_.emplace(line.word(), FunctionId(functionCount++));
            } else if (line.accept("global") && line.accept("@")) {
                globals_.emplace(line.word(), GlobalId(globalCount++));
            }
        }
    }

    // header = "triad-ir" number  "target" "bits" number "wordsize" number ["devices"]  "entry" "@" name
    // ["keeps_recursion"]
    void header() {
        reader_.expect("triad-ir");
        const Span version = reader_.here();
        if (const std::int64_t number = reader_.number();
            number < spelling::firstVersion || number > spelling::newestVersion) {
            throw Error(fmt::format("this release reads IR text of versions {} to {}", spelling::firstVersion,
                                    spelling::newestVersion),
                        version);
        }
        reader_.endLine();
        reader_.expect("target");
        reader_.expect("bits");
        module_.target.width = WordWidth(static_cast<int>(reader_.number(WordWidth::narrowest, WordWidth::widest)));
        reader_.expect("wordsize");
        module_.target.wordSize = static_cast<int>(reader_.number(1, 2));
        module_.target.hasDevices = reader_.accept("devices");
        reader_.endLine();
        reader_.expect("entry");
        reader_.expect("@");
        const Span entry = reader_.here();
        module_.entry = functions_[reader_.word()];
        if (!module_.entry) {
            throw Error("there is no function of this name", entry);
        }
        module_.keepsRecursion = reader_.accept("keeps_recursion");
        reader_.endLine();
    }

    // global = "global" "@" name extent [linkage] ["=" initial {"," initial}]
    void global() {
        reader_.expect("@");
        Global global{.span = reader_.here()};
        global.name = reader_.word();
        global.extent = reader_.extent();
        if (!reader_.atLineEnd() && !reader_.at('=')) {
            global.linkage = reader_.choice(spelling::linkages, "'exported' or 'imported'");
        }
        for (bool more = reader_.accept("="); more; more = reader_.accept(",")) {
            initialValue(global);
        }
        reader_.endLine();
        module_.globals.add(std::move(global));
    }

    // initial = number | "@" name [("+" | "-") number]
    void initialValue(Global& global) {
        const WordWidth width = module_.target.width;
        if (!reader_.accept("@")) {
            global.initial.push_back(width.wrap(reader_.number()));
            return;
        }
        const Span span = reader_.here();
        const GlobalId target = globals_[reader_.word()];
        if (!target) {
            throw Error("there is no global of this name", span);
        }
        const Word offset = reader_.accept("+") || reader_.at('-') ? width.wrap(reader_.number()) : 0;
        global.initialAddresses.push_back(
            {std::ssize(global.initial) * module_.target.wordSize, Value::address(target, offset)});
        global.initial.push_back(0);
    }

    const SourceFile& file_;
    Reader reader_;
    Module module_;
    std::unordered_map<std::string_view, GlobalId> globals_;
    std::unordered_map<std::string_view, FunctionId> functions_;
};

} // namespace

std::optional<Module> parse(const SourceFile& file, Diagnostics& diagnostics) {
    try {
        Module module = ModuleReader(file).run();
        if (const std::optional<Violation> violation = verify(module)) {
            throw Error(violation->message, violation->span);
        }
        return module;
    } catch (const Error& mistake) {
        diagnostics.report(mistake);
        return std::nullopt;
    }
}

} // namespace triad::ir
