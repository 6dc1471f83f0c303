#include "triad/sim/debug/input.hpp"

#include "terminal.hpp"
#include "triad/support/text.hpp"

#include <poll.h>
#include <unistd.h>

namespace triad::sim {

Input Input::from(int descriptor) {
    Input input;
    input.descriptor_ = descriptor;
    return input;
}

std::optional<char> Input::take(int patience) {
    constexpr char endOfInputKey = 4;
    pollfd request{descriptor_, POLLIN, 0};
    if (position_ == bytes_.size() && descriptor_ >= 0 && poll(&request, 1, patience) > 0) {
        if (char byte = 0; read(descriptor_, &byte, 1) == 1 && !(takesKeys_ && byte == endOfInputKey)) {
            bytes_ += byte;
        } else {
            descriptor_ = -1;
        }
    }
    return position_ < bytes_.size() ? std::optional(bytes_[position_++]) : std::nullopt;
}

bool Input::isTerminal() const {
    return isatty(descriptor_) != 0;
}

void Input::takeKeysAtOnce() {
    takesKeys_ = takesKeys_ || (isTerminal() && enterKeyMode(descriptor_));
}

std::string Input::takeWord() {
    constexpr std::size_t longest = 100;
    std::string word;
    for (std::optional<char> next = take(-1); next && word.size() < longest; next = take(-1)) {
        if (!isBlank(*next) && *next != '\n' && *next != '\r') {
            word += *next;
        } else if (!word.empty()) {
            break;
        }
    }
    return word;
}

} // namespace triad::sim
