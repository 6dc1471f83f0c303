// What a simulated program reads. Everything is kept, so that a debugger can run the program again with the same input.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace triad::sim {

class Input {
public:
    explicit Input(std::string bytes = {}) : bytes_(std::move(bytes)) {}
    /// Reads a byte at a time, so that others can read from the descriptor too.
    static Input from(int descriptor);

    /// The next byte, if one comes within this many milliseconds; a negative time waits for ever, or until Ctrl-C.
    std::optional<char> take(int patience);
    bool isExhausted() const { return descriptor_ < 0 && position_ == bytes_.size(); }
    bool isTerminal() const;
    /// The next run of characters that are not blanks; empty at the end.
    std::string takeWord();
    void rewind() { position_ = 0; }
    std::size_t position() const { return position_; }
    /// To a position that it has had.
    void moveTo(std::size_t position) { position_ = position; }
    /// If this is a terminal, makes it pass on each key at once and without an echo, until the run ends. Ctrl-D still
    /// ends the input.
    void takeKeysAtOnce();

private:
    std::string bytes_;
    std::size_t position_ = 0;
    int descriptor_ = -1;
    bool takesKeys_ = false;
};

} // namespace triad::sim
