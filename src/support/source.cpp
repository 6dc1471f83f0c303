#include "triad/support/source.hpp"

#include "triad/support/encoding.hpp"
#include "triad/support/error.hpp"
#include "triad/support/files.hpp"

#include <algorithm>

namespace triad {

SourceFile::SourceFile(std::string name, std::string text, std::uint32_t base)
    : name_(std::move(name)), text_(std::move(text)), base_(base), lineStarts_{0} {
    for (auto end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
        lineStarts_.push_back(static_cast<std::uint32_t>(end + 1));
    }
}

std::string_view SourceFile::line(std::uint32_t number) const {
    const std::size_t begin = lineStarts_[number - 1];
    const std::size_t end = number < lineCount() ? lineStarts_[number] - 1 : text_.size();
    return text().substr(begin, end - begin);
}

std::uint32_t SourceFile::lineOf(Span span) const {
    const auto next = std::upper_bound(lineStarts_.begin(), lineStarts_.end(), span.begin - base_);
    return static_cast<std::uint32_t>(next - lineStarts_.begin());
}

std::uint32_t SourceFile::lineOf(Span span, std::uint32_t near) const {
    constexpr std::uint32_t reach = 16;
    const std::uint32_t offset = span.begin - base_;
    if (near < reach || near + reach >= lineCount() || offset < lineStarts_[near - reach] ||
        offset >= lineStarts_[near + reach]) {
        return lineOf(span);
    }
    const auto middle = lineStarts_.begin() + near;
    return static_cast<std::uint32_t>(std::upper_bound(middle - reach, middle + reach, offset) - lineStarts_.begin());
}

std::uint32_t SourceFile::columnOf(Span span) const {
    const std::uint32_t start = lineStarts_[lineOf(span) - 1];
    return static_cast<std::uint32_t>(countCharacters(text().substr(start, span.begin - base_ - start))) + 1;
}

const SourceFile& SourceSet::load(const std::string& path) {
    return add(path == "-" ? "<stdin>" : path, readFile(path));
}

const SourceFile& SourceSet::loadProgram(const std::string& path) {
    const SourceFile& file = load(path);
    if (file.text().find_first_not_of(" \t\n") == std::string_view::npos) {
        throw Error("'" + file.name() + "' is empty");
    }
    return file;
}

const SourceFile& SourceSet::loadIncluded(const std::string& path, Span mention) {
    try {
        return add(path, readFile(path == "-" ? "./-" : path));
    } catch (const Error& failure) {
        throw Error(failure.what(), mention);
    }
}

const SourceFile& SourceSet::add(std::string name, std::string bytes) {
    std::optional<std::string> text = decodeText(std::move(bytes));
    if (!text) {
        throw Error("'" + name + "' is not a text file");
    }
    if (text->size() >= UINT32_MAX - nextBase_) {
        throw Error("the source files together exceed the limit of 4 GiB");
    }
    const std::uint32_t base = nextBase_;
    nextBase_ += static_cast<std::uint32_t>(text->size()) + 1; // the end of a file is a place too
    return *files_.emplace_back(std::make_unique<SourceFile>(std::move(name), std::move(*text), base));
}

const SourceFile& SourceSet::fileOf(Span span) const {
    const auto startsAfter = [](std::uint32_t offset, const auto& file) { return offset < file->base(); };
    return **(std::upper_bound(files_.begin(), files_.end(), span.begin, startsAfter) - 1);
}

std::string_view SourceSet::text(Span span) const {
    const SourceFile& file = fileOf(span);
    return file.text().substr(span.begin - file.base(), span.end - span.begin);
}

} // namespace triad
