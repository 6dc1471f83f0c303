#include "triad/driver/compile.hpp"

#include "triad/ast/printer.hpp"
#include "triad/ast/slips.hpp"
#include "triad/ir/lower.hpp"
#include "triad/ir/text.hpp"
#include "triad/ir/verify.hpp"
#include "triad/opt/edit.hpp"

#include <fmt/core.h>

namespace triad::driver {
namespace {

opt::PassObserver makeObserver(const CompileOptions& options) {
    if (!options.verifies && !options.observer) {
        return {};
    }
    return [&options](std::string_view pass, const ir::Module& module) {
        if (const auto violation = options.verifies ? ir::verify(module) : std::nullopt) {
            throw Error(fmt::format("internal error: invalid IR after '{}': {}", pass, violation->message),
                        violation->span);
        }
        if (options.observer) {
            options.observer(pass, module);
        }
    };
}

void warnIfStackCannotFit(const backends::Footprint& footprint, Diagnostics& diagnostics) {
    if (footprint.stack.deepest > footprint.stackRoom) {
        diagnostics
            .warning({}, fmt::format("the deepest chain of calls needs {} {} of stack, but there are {}",
                                     footprint.stack.deepest, footprint.unit, footprint.stackRoom))
            .note("the arrays of a recursive function or a handler lie on the stack; a global array does not");
    }
}

void warnIfCodeCannotRun(const backends::Footprint& footprint, opt::Level level, Diagnostics& diagnostics) {
    if (footprint.codeRoom && footprint.code > *footprint.codeRoom) {
        Diagnostic& warning =
            diagnostics.advisoryWarning({}, fmt::format("the code takes {} {}, but the board can run only the first {}",
                                                        footprint.code, footprint.unit, *footprint.codeRoom));
        if (level != opt::Level::Size) {
            warning.note("-Os makes the smallest code");
        }
    }
}

backends::Options backendOptionsOf(const CompileOptions& options, const backends::LinkedFiles& linked) {
    backends::Options backend = options.backend;
    backend.linked = linked;
    backend.checksStack = backend.checksStack || options.frontend.checked;
    backend.mayChooseWidth = !options.language->hasFixedWidth;
    backend.verifies = backend.verifies || options.verifies;
    return backend;
}

/// The choices of -Os are estimates, and now and then those of -O2 turn out shorter. So both are tried, unless the
/// program is far too large for its size to matter.
opt::Level levelForLeastCode(const ir::Module& lowered, const Machine& machine, const SourceSet& sources,
                             backends::Options options) {
    constexpr std::size_t mostInstructions = 100'000;
    const auto sizeAt = [&](opt::Level level) {
        ir::Module module = lowered;
        for (ir::Function& function : module.functions) { // markers change no code, and only cost time here
            forEachInstruction(function, [](ir::Instruction& each) { each.markers.clear(); });
        }
        options.level = level;
        try {
            opt::optimise(module, level);
            return machine.generate(std::move(module), sources, options).footprint.code;
        } catch (const Error&) {
            return INT64_MAX; // the compilation that counts reports it
        }
    };
    std::size_t count = 0;
    std::ranges::for_each(lowered.functions, [&](const ir::Function& each) { count += opt::countInstructions(each); });
    return count <= mostInstructions && sizeAt(opt::Level::Speed) < sizeAt(opt::Level::Size) ? opt::Level::Speed
                                                                                             : opt::Level::Size;
}

/// The result means nothing if an error was reported.
Compiled runPipeline(const ast::FrontendInput& input, const CompileOptions& options,
                     const backends::LinkedFiles& linked) {
    const ast::Frontend& frontend = options.language->frontend;
    const Machine& machine = *options.machine;
    const opt::PassObserver observer = makeObserver(options);

    if (options.lastStage == Stage::Tokens) {
        return {frontend.listTokens(input)};
    }
    std::optional<ast::Program> program = frontend.parse(input);
    if (!input.diagnostics.hasErrors()) {
        ast::warnAboutSlips(*program, input.diagnostics);
    }
    if (input.diagnostics.hasErrors()) {
        return {};
    }
    if (options.astObserver) {
        options.astObserver(*program);
    }
    if (options.lastStage == Stage::Ast) {
        return {ast::print(*program)};
    }
    ir::Module module = ir::lower(*program, machine.target(program->width),
                                  {.checksBounds = input.options.checked,
                                   .keepsLocalsInMemory = options.backend.level == opt::Level::None,
                                   .addsMarkers = options.addsMarkers});
    program.reset(); // the optimiser reuses its memory
    if (observer) {
        observer(loweringName, module);
    }
    backends::Options backend = backendOptionsOf(options, linked);
    if (backend.level == opt::Level::Size) {
        backend.level = levelForLeastCode(module, machine, input.sources, backend);
    }
    opt::optimise(module, backend.level, observer);
    if (options.lastStage == Stage::Ir) {
        return {options.foldsLibrary ? ir::printFolded(module) : ir::print(module)};
    }
    std::optional<ir::Module> shown = options.lastStage == Stage::Page ? std::optional(module) : std::nullopt;
    backends::Generated generated = machine.generate(std::move(module), input.sources, backend);
    warnIfStackCannotFit(generated.footprint, input.diagnostics);
    warnIfCodeCannotRun(generated.footprint, options.backend.level, input.diagnostics);
    return {std::move(generated.text), std::move(generated.footprint), std::move(shown)};
}

} // namespace

std::optional<Compiled> compile(SourceSet& sources, const SourceFile& file, const CompileOptions& options,
                                Diagnostics& diagnostics) {
    ast::FrontendOptions frontendOptions = options.frontend;
    if (options.machine->fixedWidth) {
        frontendOptions.width = options.machine->fixedWidth;
    }
    frontendOptions.addressesPerWord = options.machine->target(WordWidth(WordWidth::widest)).wordSize;
    frontendOptions.nanosecondsPerTick = options.machine->nanosecondsPerTick;
    for (const Machine& machine : machines()) {
        if (!machine.fixedWidth) {
            frontendOptions.machineWithAnyWidth = machine.name;
        }
    }
    if (!options.linkedPaths.empty() && !options.machine->target(WordWidth(WordWidth::widest)).hasDevices) {
        throw Error("--link adds assembly for abCore16, so it needs --target abcore16");
    }
    backends::LinkedFiles linked{&sources};
    for (const std::string& path : options.linkedPaths) {
        linked.files.push_back(&sources.load(path));
        frontendOptions.linkedTexts.push_back(linked.files.back()->text());
    }
    Compiled compiled;
    options.switchToLargeStack([&] {
        compiled = runPipeline({sources, file, frontendOptions, diagnostics}, options, linked);
    });
    if (diagnostics.hasErrors()) {
        return std::nullopt;
    }
    return compiled;
}

} // namespace triad::driver
