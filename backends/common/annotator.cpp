#include "triad/backends/common/annotator.hpp"

#include "triad/support/text.hpp"

namespace triad::backends {

Annotator::Annotator(const SourceSet& sources, std::string& text) : sources_(sources), text_(text) {
    fact(facts::Version{});
}

void Annotator::fact(const facts::Fact& fact) {
    text_ += facts::format(fact);
    text_ += '\n';
}

void Annotator::source(Span span) {
    if (span.begin >= line_.begin && span.begin <= line_.end) {
        return;
    }
    if (!span) {
        line_ = {};
        fact(facts::Line{0});
        return;
    }
    if (const SourceFile& file = sources_.fileOf(span); &file != file_) {
        file_ = &file;
        fact(facts::File{file.name()});
    }
    const std::uint32_t number = file_->lineOf(span);
    const std::string_view line = file_->line(number);
    line_ = file_->span(line);
    fact(facts::Line{number});
    appendComment(text_, line);
    text_ += '\n';
}

void appendComment(std::string& assembly, std::string_view text) {
    constexpr std::size_t longest = 100;
    text = trim(text.substr(0, 4 * longest));
    assembly += "; ";
    const std::size_t start = assembly.size();
    assembly += text.substr(0, longest);
    for (std::size_t index = start; index < assembly.size(); ++index) {
        if (const char c = assembly[index]; c < ' ' || c > '~') {
            assembly[index] = isBlank(c) ? ' ' : '?';
        }
    }
    if (text.size() > longest) {
        assembly += " ...";
    }
}

} // namespace triad::backends
