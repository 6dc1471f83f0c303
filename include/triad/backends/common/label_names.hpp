// Spells a program's names as labels that the original assemblers take.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

namespace triad::backends {

class LabelNames {
public:
    struct Rules {
        bool allowsUnderscore;
        /// Names that the assembler or the backend has another use for, in any case.
        bool (*isReserved)(std::string_view name);
    };

    explicit LabelNames(Rules rules, std::size_t expectedCount = 0) : rules_(rules), taken_(expectedCount) {}

    /// Whether claim() would give the name unchanged.
    bool isAvailable(std::string_view name) const;
    /// A label as like the name as may be, which differs from all earlier ones in more than case.
    std::string claim(std::string_view name);

private:
    std::string respell(std::string_view name) const;

    Rules rules_;
    /// For each label in lower case, the last number that was put after it to make another.
    std::unordered_map<std::string, unsigned> taken_;
};

/// Whether a name is this letter, in either case, and then digits: the form of the labels that backends number.
bool isNumberedName(std::string_view name, char letter);

} // namespace triad::backends
