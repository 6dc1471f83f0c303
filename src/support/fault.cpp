#include "triad/support/fault.hpp"

#include "triad/support/internal/spellings.hpp"

namespace triad {

std::string describeFault(std::uint64_t number) {
    constexpr auto causes = std::to_array<Spelled<Fault>>({
        {Fault::DivisionByZero, "division by zero"},
        {Fault::IndexOutOfRange, "index out of range"},
        {Fault::StackOverflow, "stack overflow"},
        {Fault::NegativeShift, "negative shift count"},
        {Fault::Panic, "panic"},
        {Fault::ReadPastData, "read past the end of the data"},
        {Fault::OutOfMemory, "out of memory"},
    });
    for (const Spelled<Fault>& cause : causes) {
        if (static_cast<std::uint64_t>(cause.value) == number) {
            return std::string(cause.word);
        }
    }
    return "trap number " + std::to_string(number);
}

} // namespace triad
