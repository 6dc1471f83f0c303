// Buffers a program's output.
#include "triad/sim/debug/output.hpp"

#include "triad/support/error.hpp"

#include <cerrno>
#include <cstring>

#include <unistd.h>

namespace triad::sim {

Output::Output(std::FILE* stream) : stream_(stream), isTerminal_(isatty(fileno(stream)) != 0) {}

void Output::write(std::string_view text) {
    constexpr std::size_t bufferBytes = std::size_t{64} << 10;
    if (text.empty()) {
        return;
    }
    text_ += text;
    hasBeenWritten_ = true;
    isInsideLine_ = text.back() != '\n';
    if (text_.size() >= bufferBytes || (isTerminal_ && !isInsideLine_)) {
        flush();
    }
}

void Output::write(std::int64_t value, OutputKind kind) {
    if (kind == OutputKind::Character) {
        const auto character = static_cast<char>(value);
        write({&character, 1});
        return;
    }
    write(std::to_string(value));
    if (kind == OutputKind::NumberLine) {
        write("\n");
    }
}

void Output::finishLine() {
    if (isInsideLine_) {
        write("\n");
    }
}

void Output::flush() {
    if (stream_ == nullptr) {
        return;
    }
    const bool isWritten = std::fwrite(text_.data(), 1, text_.size(), stream_) == text_.size();
    text_.clear();
    if (!isWritten || std::fflush(stream_) != 0) {
        throw Error(std::string("cannot write standard output: ") + std::strerror(errno));
    }
}

} // namespace triad::sim
