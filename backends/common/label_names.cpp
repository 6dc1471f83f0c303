#include "triad/backends/common/label_names.hpp"

#include "triad/support/text.hpp"

#include <algorithm>

namespace triad::backends {

bool LabelNames::isAvailable(std::string_view name) const {
    return respell(name) == name && !taken_.contains(toLower(name));
}

std::string LabelNames::claim(std::string_view name) {
    const std::string stem = respell(name);
    const auto [entry, isNew] = taken_.try_emplace(toLower(stem), 1);
    unsigned& suffix = entry->second;
    std::string label = stem;
    for (bool isFree = isNew; !isFree;) {
        label = stem + "v" + std::to_string(++suffix);
        isFree = taken_.try_emplace(toLower(label), 1).second;
    }
    return label;
}

std::string LabelNames::respell(std::string_view name) const {
    std::string label;
    for (const char c : name) {
        if (isLetter(c) || isDigit(c)) {
            label += c;
        } else if (rules_.allowsUnderscore && !label.empty()) {
            label += '_';
        }
    }
    return label.empty() || !isLetter(label[0]) || rules_.isReserved(label) ? "my" + label : label;
}

bool isNumberedName(std::string_view name, char letter) {
    return name.size() > 1 && toLower(name[0]) == toLower(letter) && std::all_of(name.begin() + 1, name.end(), isDigit);
}

} // namespace triad::backends
