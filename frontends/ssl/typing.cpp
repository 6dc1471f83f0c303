#include "typing.hpp"

#include <fmt/core.h>

namespace triad::ssl {

ast::TypeId decay(ast::TypeTable& types, ast::TypeId type) {
    return types.isArray(type) ? types.pointerTo(types[type].element) : type;
}

ast::TypeId typeOfAddress(ast::TypeTable& types, ast::TypeId object) {
    return types.isArray(object) ? decay(types, object) : types.pointerTo(object);
}

ast::TypeId typeOfTarget(const ast::TypeTable& types, ast::TypeId address) {
    return types.isPointer(address) ? types[address].element : ast::intType;
}

bool isPointerSecond(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right) {
    return types.isPointer(right) && !types.isPointer(left);
}

ast::TypeId typeOfSum(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right) {
    return isPointerSecond(types, left, right) ? right : typeOfDifference(types, left, right);
}

ast::TypeId typeOfDifference(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right) {
    return types.isPointer(left) && !types.isPointer(right) ? left : ast::intType;
}

ast::TypeId typeOfElement(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right) {
    return typeOfTarget(types, isPointerSecond(types, left, right) ? right : left);
}

ast::TypeId typeOfChoice(const ast::TypeTable& types, ast::TypeId whenTrue, ast::TypeId whenFalse) {
    if (types.isPointer(whenTrue)) {
        return whenTrue;
    }
    return types.isPointer(whenFalse) ? whenFalse : ast::intType;
}

std::string spellType(const ast::TypeTable& types, ast::TypeId type) {
    if (types.isArray(type)) {
        return fmt::format("{}[{}]", spellType(types, types[type].element), types[type].length);
    }
    std::size_t stars = 0;
    for (; types.isPointer(type); type = types[type].element) {
        ++stars;
    }
    return std::string(type == ast::byteType ? "char" : "int") + (stars > 0 ? " " : "") + std::string(stars, '*');
}

} // namespace triad::ssl
