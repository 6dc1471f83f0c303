// Puts the page together, and writes the panes of the source, the final IR, the graphs and the assembly.
#include "page.hpp"

#include "ast_pane.hpp"
#include "graph.hpp"
#include "markup.hpp"
#include "pass_choice.hpp"
#include "triad/ir/text.hpp"
#include "triad/support/internal/gathered_facts.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {
namespace {

constexpr std::string_view style =
#include "page_style.inc"
    ;
constexpr std::string_view script =
#include "page_script.inc"
    ;
constexpr std::string_view passScript =
#include "page_pass_script.inc"
    ;

/// `controls` stay in view above the rows. The rows can take the focus, so that the keyboard reaches them.
std::string column(std::string_view id, std::string_view title, std::string_view body, std::string_view controls = {}) {
    return fmt::format(
        "<section id=\"{0}\"><h2>{1}</h2>{2}<article tabindex=\"0\" aria-label=\"{1}\">\n{3}</article></section>\n", id,
        title, controls, body);
}

std::string foldedLibrary(std::string_view rows) {
    return folded("The library", rows);
}

std::vector<facts::GatheredFact> gatheredFactsOf(const SourceFile& assembly) {
    std::vector<facts::GatheredFact> gathered;
    for (std::uint32_t number = 1; number <= assembly.lineCount(); ++number) {
        std::ranges::move(facts::parseGathered(assembly.line(number)), std::back_inserter(gathered));
    }
    return gathered;
}

class PageWriter {
public:
    explicit PageWriter(const PageContent& content) : content_(content), module_(content.module) {
        for (const auto& file : content.sources.files()) {
            if (file->base() >= content.source.base() &&
                (file.get() == &content.source || !file->name().starts_with('<'))) {
                files_.push_back(file.get());
            }
        }
        for (const auto& [line, cost] : content.costs.value_or(sim::LineCosts())) {
            hottest_ = std::max(hottest_, cost);
            total_ += cost;
        }
    }

    std::string run() const {
        const std::string columns =
            column("source", "Source", sourceRows()) + column("ast", "AST", astRows(content_.ast, content_.sources)) +
            column("ir", "IR", irRows(), passChoice(content_.passes)) +
            column("graphs", "Final control flow", graphs()) +
            column("assembly", fmt::format("Assembly for {}", content_.machine), assemblyRows());
        return fmt::format(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width\">\n<title>{0}</title>\n"
            "<style>\n{1}</style>\n</head>\n<body>\n"
            "<header><h1>{0}</h1>Point at a line, or use Tab and the arrow keys, to light its counterparts. "
            "Click or press Enter to bring them into view.{2}</header>\n"
            "<main>\n{3}</main>\n{4}<script>\n{5}</script>\n<script>\n{6}</script>\n</body>\n</html>\n",
            inHtml(content_.source.name()), style,
            content_.costs ? " Each line shows its share of the run's time." : "", columns, passData(content_.passes),
            script, passScript);
    }

private:
    std::string keyAt(Span span) const { return keyOf(content_.sources, span); }

    std::string heatOf(const SourceFile& file, std::uint32_t line) const {
        if (!content_.costs) {
            return {};
        }
        const auto found = content_.costs->find({file.name(), line});
        if (found == content_.costs->end()) {
            return R"(<span class="heat"></span>)";
        }
        const auto cost = static_cast<double>(found->second);
        return fmt::format(R"(<span class="heat" style="--heat:{:.2f}" title="{} of {}">{:.1f}%</span>)",
                           cost / static_cast<double>(hottest_), found->second, total_,
                           100 * cost / static_cast<double>(total_));
    }

    std::string sourceRows() const {
        std::string rows;
        for (const SourceFile* file : files_) {
            rows += files_.size() > 1 ? heading(file->name()) : "";
            const std::uint32_t count = file->lineCount() - (file->text().ends_with('\n') ? 1 : 0);
            for (std::uint32_t line = 1; line <= count; ++line) {
                rows += fmt::format("<div{}>{}<span class=\"number\">{}</span><code>{}</code></div>\n",
                                    linking(keyOf(*file, line)), heatOf(*file, line), line, inHtml(file->line(line)));
            }
        }
        rows += content_.costs ? heading("Output") : "";
        for (std::string_view rest = content_.output; !rest.empty();) {
            rows += row(rest.substr(0, rest.find('\n')));
            rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
        }
        return rows;
    }

    std::string irRows() const {
        std::string ownRows;
        std::string libraryRows;
        for (const ir::Function& function : module_.functions) {
            (ir::isFromLibrary(function) ? libraryRows : ownRows) += irRowsOf(function);
        }
        return ownRows + foldedLibrary(libraryRows);
    }

    std::string irRowsOf(const ir::Function& function) const {
        std::string rows = heading(function.name) + row(ir::printHeading(module_, function), keyAt(function.span));
        for (const ir::BlockId id : function.blocks.ids()) {
            const ir::Block& block = function[id];
            rows += row(fmt::format("b{}:", id.index));
            for (const ir::Phi& phi : block.phis) {
                rows += row("  " + ir::print(module_, phi));
            }
            for (const ir::Instruction& instruction : block.instructions) {
                rows += row("  " + ir::print(module_, block, instruction), keyAt(instruction.span));
            }
        }
        return rows;
    }

    /// The library's functions are not drawn.
    std::string graphs() const {
        std::string drawings;
        for (const ir::Function& function : module_.functions) {
            const auto linksOf = [&](ir::BlockId block) {
                std::vector<Span> spans;
                for (const ir::Instruction& instruction : function[block].instructions) {
                    spans.push_back(instruction.span);
                }
                return linking(keysOf(content_.sources, spans));
            };
            drawings += ir::isFromLibrary(function) ? "" : heading(function.name) + drawGraph(function, linksOf);
        }
        return drawings +
               R"(<svg width="0" height="0"><marker id="arrow" viewBox="0 0 6 6" refX="6" refY="3" )"
               R"(markerWidth="5" markerHeight="5" orient="auto"><polygon points="0,0 6,3 0,6"/></marker></svg>)";
    }

    /// The facts give each line its key. They and the quoted source are then left out.
    std::string assemblyRows() const {
        std::string ownRows;
        std::string libraryRows;
        std::string* rows = &ownRows;
        const SourceFile* file = &content_.source;
        std::string key;
        const SourceFile assembly("", std::string(content_.assembly), 1);
        const auto follow = [&](const facts::Fact& fact) {
            if (const auto* named = std::get_if<facts::File>(&fact)) {
                const auto found = std::ranges::find(files_, named->name, &SourceFile::name);
                file = found != files_.end() ? *found : file;
            } else if (const auto* place = std::get_if<facts::Line>(&fact)) {
                key = place->number > 0 ? keyOf(*file, place->number) : "";
            } else if (const auto* function = std::get_if<facts::Function>(&fact)) {
                const auto inIr = std::ranges::find(module_.functions, function->name, &ir::Function::name);
                rows = inIr != module_.functions.end() && ir::isFromLibrary(*inIr) ? &libraryRows : &ownRows;
                *rows += heading(function->name);
            }
        };
        const std::vector<facts::GatheredFact> gathered = gatheredFactsOf(assembly);
        auto nextFact = gathered.begin();
        std::uint32_t instructionCount = 0;
        for (std::uint32_t number = 1; number <= assembly.lineCount(); ++number) {
            const std::string_view line = assembly.line(number).substr(0, assembly.line(number).find(facts::marker));
            if (line.empty() || line.starts_with(';')) {
                continue;
            }
            const bool isOfCode =
                !line.starts_with(".=") && !line.starts_with('#') && line.find("\tmem ") == std::string_view::npos;
            for (; isOfCode && nextFact != gathered.end() && nextFact->instruction.value_or(0) <= instructionCount;
                 ++nextFact) {
                follow(nextFact->fact);
            }
            const bool isInstruction = isOfCode && !line.ends_with(':');
            instructionCount += isInstruction ? 1 : 0;
            *rows += row(line, isInstruction ? key : "");
        }
        return ownRows + foldedLibrary(libraryRows);
    }

    const PageContent& content_;
    const ir::Module& module_;
    std::vector<const SourceFile*> files_;
    std::uint64_t hottest_ = 0;
    std::uint64_t total_ = 0;
};

} // namespace

std::string writePage(const PageContent& content) {
    return PageWriter(content).run();
}

} // namespace triad::driver
