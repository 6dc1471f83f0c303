// Obeys the lines that start with '#', and hands the rest to the macros.
#include "../library/library.hpp"
#include "../syntax/refusals.hpp"
#include "condition.hpp"
#include "included_files.hpp"
#include "macro_semicolons.hpp"
#include "macros.hpp"
#include "own_names.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <set>

namespace triad::ssl {
namespace {

using Line = std::span<const Token>;

/// The preprocessor follows C's rules in a file that defines `int main(...)` and has no `func`. The first release took
/// no such file.
Form formOfFile(const Tokens& tokens) {
    bool hasMain = false;
    for (std::size_t index = 0; index + 2 < tokens.size(); ++index) {
        if (tokens[index + 2].is("(")) {
            if (tokens[index].is("func") && tokens[index + 1].isName()) {
                return Form::Func;
            }
            hasMain = hasMain || (tokens[index].isAnyOf({"int", "void"}) && tokens[index + 1].is("main"));
        }
    }
    return hasMain ? Form::C : Form::Func;
}

class Preprocessor {
public:
    explicit Preprocessor(const ast::FrontendInput& input)
        : input_(input), diagnostics_(input.diagnostics), files_(input),
          macros_(input.sources, *output_.arena, input.diagnostics) {}

    Tree run() {
        for (const std::string& definition : input_.options.definitions) {
            defineFromOption(definition);
        }
        files_.noteStart(input_.file.name());
        output_.tokens.push_back(process(input_.file, lexAndChooseForm()));
        rejectInvalid(output_.tokens, diagnostics_);
        checkMacroSemicolons(output_.tokens, macros_.finalSemicolons(), diagnostics_);
        return std::move(output_);
    }

private:
    struct Conditional {
        Span start;
        bool isActive;
        bool isDecided; ///< whether no later branch may be taken
        bool hasElse = false;
    };
    using Conditionals = std::vector<Conditional>;

    void defineFromOption(std::string definition) {
        const std::size_t equals = definition.find('=');
        definition = equals == std::string::npos ? definition + " 1" : definition.replace(equals, 1, " ");
        const Tokens tokens = lex(input_.sources.add("<command line>", definition), *output_.arena, diagnostics_);
        if (!tokens[0].isName()) {
            throw Error("-D takes a name, or NAME=TEXT", tokens[0].span);
        }
        namesOfProgram_.insert(tokens[0].text);
        macros_.define(Line(tokens).first(tokens.size() - 1));
    }

    /// The form makes a difference to the lexer only where that has something to report.
    Tokens lexAndChooseForm() {
        Diagnostics tentative(input_.sources);
        Tokens tokens = lex(input_.file, *output_.arena, tentative);
        form_ = formOfFile(tokens);
        return tentative.all().empty() ? std::move(tokens) : lex(input_.file, *output_.arena, diagnostics_, form_);
    }

    void process(const SourceFile& file) { process(file, lex(file, *output_.arena, diagnostics_, form_)); }

    /// Returns the file's End.
    Token process(const SourceFile& file, const Tokens& tokens) {
        if (!isBuiltIn(file) && mayMentionBuiltInName(file.text())) {
            yieldBuiltInNames(tokens);
            predefineIfMentioned(tokens);
        }
        output_.tokens.reserve(output_.tokens.empty() ? tokens.size() : 0);
        Conditionals conditionals;
        const auto end = tokens.end() - 1;
        for (auto first = tokens.begin(); first != end;) {
            const bool isDirective = first->startsLine && first->is("#");
            const auto last = std::find_if(
                first + 1, end, [&](const Token& token) { return token.startsLine && (isDirective || token.is("#")); });
            if (isDirective) {
                directive({first, last}, conditionals, file);
            } else if (conditionals.empty() || conditionals.back().isActive) {
                macros_.expand({first, last}, output_.tokens);
            }
            first = last;
        }
        for (const Conditional& open : conditionals) {
            diagnostics_.error(open.start, "this condition has no '#endif'");
        }
        return *end;
    }

    /// Reading gcc's predefined macros takes time, and few programs have any name that starts like theirs.
    void predefineIfMentioned(const Tokens& tokens) {
        if (std::ranges::any_of(tokens, [](const Token& token) { return token.text.starts_with("__"); })) {
            includeBuiltIn(*findLibraryFile("predefined.h"));
            if (form_ == Form::C) {
                includeBuiltIn(*findLibraryFile("predefined_for_c.h"));
            }
        }
    }

    /// As in C, assert.h looks at NDEBUG each time.
    void includeBuiltIn(const LibraryFile& header) {
        if (headersRead_.insert(&header).second || header.name == "assert.h") {
            process(input_.sources.add(pathOf(header), std::string(header.text)));
        }
    }

    /// A program that has its own use for a built-in name keeps it. For the name of a console port, that holds whether
    /// it includes the built-in header before that use or after.
    void yieldBuiltInNames(const Tokens& tokens) {
        for (const std::string_view name : findBuiltInNamesTakenBy(tokens)) {
            const bool isNew = namesOfProgram_.insert(name).second;
            if (isNew && (isPortName(name) || isPlaceMacro(name))) {
                macros_.undefine(name);
            }
        }
    }

    void directive(Line line, Conditionals& conditionals, const SourceFile& file) {
        if (line.size() == 1) {
            return;
        }
        const Token& name = line[1];
        const Span span = line[0].span.through(name.span);
        const Line rest = line.subspan(2);
        const bool isActive = conditionals.empty() || conditionals.back().isActive;
        noteLaterFeature(input_.options, span, "the preprocessor", diagnostics_);
        if (name.isAnyOf({"if", "ifdef", "ifndef"})) {
            const bool holds = isActive && (name.is("if") ? evaluate(rest, span)
                                                          : namesMacro(rest, span) &&
                                                                macros_.isDefined(rest[0].text) == name.is("ifdef"));
            conditionals.push_back({span, holds, holds || !isActive});
        } else if (name.isAnyOf({"elif", "else", "endif"})) {
            continueConditional(name, rest, conditionals, span);
        } else if (isActive) {
            obey(name, rest, file, span);
        }
    }

    void continueConditional(const Token& name, Line rest, Conditionals& conditionals, Span span) {
        if (conditionals.empty() || (conditionals.back().hasElse && !name.is("endif"))) {
            diagnostics_.error(span, fmt::format("this '#{}' has no open '#if' or '#ifdef' before it", name.text));
        } else if (name.is("endif")) {
            conditionals.pop_back();
        } else {
            Conditional& open = conditionals.back();
            open.hasElse = name.is("else");
            open.isActive = !open.isDecided && (open.hasElse || evaluate(rest, span));
            open.isDecided = open.isDecided || open.isActive;
        }
    }

    void obey(const Token& name, Line rest, const SourceFile& file, Span span) {
        if (name.is("include")) {
            include(rest, file, span);
        } else if (name.is("define") || name.is("undef")) {
            if (namesMacro(rest, span) && !isLeftToProgram(rest[0].text, file)) {
                name.is("define") ? macros_.define(rest) : macros_.undefine(rest[0].text);
            }
            if (name.is("undef") && !isBuiltIn(file)) {
                files_.noteUndefine();
            }
        } else if (name.is("error") || name.is("warning")) {
            const std::string text(input_.sources.text(rest.empty() ? span : rest[0].span.through(rest.back().span)));
            name.is("error") ? diagnostics_.error(span, text) : diagnostics_.warning(span, text);
        } else if (name.is("pragma")) {
            pragma(rest, file, span);
        } else if (name.is("line")) {
            renumberLines(rest, span);
        } else {
            // "elseif" is nearer to "else" than to what it means.
            NearestName nearest(name.is("elseif") ? "elsif" : name.text);
            for (const char* known : {"include", "define", "undef", "ifdef", "ifndef", "if", "elif", "else", "endif"}) {
                nearest.consider(known);
            }
            Diagnostic& error =
                diagnostics_.error(span, fmt::format("'#{}' is not a directive{}", name.text, nearest.suggestion()));
            if (!nearest.best()) {
                error.note("a comment starts with '//'");
            }
        }
    }

    /// C has a compiler ignore a pragma that it does not know. But some of other compilers' change what a program
    /// means.
    void pragma(Line rest, const SourceFile& file, Span directive) {
        if (rest.empty()) {
            return;
        }
        if (rest[0].is("once")) {
            files_.notePragmaOnce(file.name());
        } else if (rest[0].isAnyOf({"pack", "push_macro", "pop_macro", "weak"})) {
            refuseOnce(fmt::format("SSL has no '#pragma {}'", rest[0].text), directive.through(rest[0].span),
                       diagnostics_);
        } else {
            diagnostics_.warning(directive.through(rest[0].span), "this pragma means nothing in SSL, and is ignored");
        }
    }

    /// `#line` changes __LINE__ and __FILE__. Messages and the debugger still give the true place.
    void renumberLines(Line rest, Span directive) {
        Tokens tokens;
        macros_.expand(rest, tokens);
        const std::uint64_t number = tokens.empty() ? 0 : parseUnsigned(tokens[0].text).value_or(0);
        const bool hasName = tokens.size() == 2 && tokens[1].kind == TokenKind::String;
        if (number == 0 || number > INT32_MAX || (tokens.size() > 1 && !hasName)) {
            diagnostics_.error(directive,
                               "'#line' takes the number of the next line, and perhaps a file's name in quotes");
            return;
        }
        macros_.renumberAfter(rest.back().span, static_cast<std::uint32_t>(number), hasName ? tokens[1].text : "");
    }

    bool isLeftToProgram(std::string_view macro, const SourceFile& definer) const {
        return isBuiltIn(definer) && namesOfProgram_.contains(macro) && (isPortName(macro) || macro.starts_with("__"));
    }

    bool namesMacro(Line rest, Span directive) {
        if (rest.empty() || !rest[0].isName()) {
            diagnostics_.error(rest.empty() ? directive.after() : rest[0].span, "expected the name of a macro");
            return false;
        }
        return true;
    }

    /// As in C, the arithmetic is wide, and a name that is no macro counts as 0.
    bool evaluate(Line condition, Span directive) {
        Tokens decided;
        for (std::size_t index = 0; index < condition.size(); ++index) {
            Token& token = decided.emplace_back(condition[index]);
            const Line rest = condition.subspan(index + 1);
            const bool hasBrackets = rest.size() >= 3 && rest[0].is("(") && rest[2].is(")");
            if (token.is("defined") && !rest.empty() && rest[hasBrackets ? 1 : 0].isName()) {
                token = {macros_.isDefined(rest[hasBrackets ? 1 : 0].text) ? "1" : "0", token.span, TokenKind::Number};
                index += hasBrackets ? 3 : 1;
            }
        }
        Tree tree;
        macros_.expand(decided, tree.tokens);
        for (Token& token : tree.tokens) {
            token = token.isName() ? Token{"0", token.span, TokenKind::Number} : token;
        }
        tree.tokens.push_back({{}, (condition.empty() ? directive : condition.back().span).after()});
        rejectInvalid(tree.tokens, diagnostics_);
        parseCondition(tree, diagnostics_);
        return tree.root != nullptr && conditionHolds(*tree.root, form_, diagnostics_);
    }

    void include(Line rest, const SourceFile& includer, Span directive) {
        Tokens expanded;
        if (!rest.empty() && macros_.isDefined(rest[0].text)) {
            macros_.expand(rest, expanded);
            rest = expanded;
        }
        const bool isAngled = rest.size() >= 3 && rest[0].is("<") && rest.back().is(">");
        if (!isAngled && (rest.size() != 1 || rest[0].kind != TokenKind::String)) {
            if (!rest.empty() && rest[0].kind == TokenKind::Invalid && rest[0].text[0] != '"') {
                rejectCharacter(rest[0].text, rest[0].span, diagnostics_);
            } else {
                diagnostics_.error(rest.empty() ? directive.after() : rest.back().span,
                                   "expected a file's name in double quotes, and nothing after it");
            }
            return;
        }
        const Span span = rest[0].span.through(rest.back().span);
        std::string name;
        for (const Token& token : rest) {
            name.append(token.followsBlank && !name.empty() ? " " : "").append(token.text);
        }
        name = name.substr(1, name.size() - 2);
        // The library's own files never take a header from the user's folders.
        const std::optional<std::string> path = isBuiltIn(includer) ? std::nullopt : files_.find(name, includer);
        if (!path) {
            const LibraryFile* header = name.ends_with(".h") ? findLibraryFile(name) : nullptr;
            return header != nullptr ? includeBuiltIn(*header) : IncludedFiles::failToFind(name, isAngled, span);
        }
        if (files_.isToBeRead(*path, form_, output_.tokens)) {
            if (++depth_ > limits::includeDepth) {
                throw Error(
                    fmt::format("this exceeds the limit of {} files included within one another", limits::includeDepth),
                    span);
            }
            files_.noteStart(*path);
            process(input_.sources.loadIncluded(*path, span));
            files_.noteEnd(*path);
            --depth_;
        }
    }

    const ast::FrontendInput& input_;
    Diagnostics& diagnostics_;
    Tree output_;
    Form form_ = Form::Func;
    IncludedFiles files_;
    Macros macros_;
    std::set<std::string_view> namesOfProgram_;
    std::set<const LibraryFile*> headersRead_;
    std::size_t depth_ = 0;
};

} // namespace

Tree preprocess(const ast::FrontendInput& input) {
    return Preprocessor(input).run();
}

} // namespace triad::ssl
