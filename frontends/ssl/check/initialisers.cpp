// Works out which part of an aggregate each value of an initialiser is for, by the rules of C99, section 6.7.8.
//
//     struct { int a[2]; int b; } x = {1, 2, 3};            the inner braces may be left out
//     int y[] = {[4] = 1, 2};                               a designator moves on to its part, and the rest follow it
//
// A cursor is the path from the aggregate that the braces stand for down to the next part. A value that is not in
// braces moves it down to the first scalar. When an aggregate is full, the cursor goes on in the one around it.
#include "checker.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::ssl {

class Checker::Cursor {
public:
    Cursor(Checker& checker, InitialiserId whole) : checker_(checker), types_(checker.types_), path_{{whole}} {}

    TypeId aggregate() const { return checker_.model_[path_.back().aggregate].type; }
    TypeId typeOfPart() const {
        return types_.isArray(aggregate())
                   ? types_[aggregate()].element
                   : types_.tagOf(aggregate()).members[static_cast<std::size_t>(position())].type;
    }
    std::int64_t position() const { return path_.back().position; }
    /// How many parts the aggregate has. An array of unknown length has as many as any array may.
    std::int64_t partCount() const {
        return types_.isArray(aggregate()) ? types_[aggregate()].length.value_or(mostElements)
                                           : std::ssize(types_.tagOf(aggregate()).members);
    }

    void restart() { path_.resize(1); }
    void moveTo(std::int64_t position) { path_.back().position = position; }
    void advance() { moveTo(types_.isUnion(aggregate()) ? partCount() : position() + 1); }
    /// Leaves the aggregates that are full. Returns false if even the outermost is.
    bool findRoom() {
        while (position() >= partCount() && path_.size() > 1) {
            path_.pop_back();
            advance();
        }
        return position() < partCount();
    }

    /// The initialiser of the present part. In a union it takes the place of any other member's.
    InitialiserId part() {
        std::map<std::int64_t, InitialiserId>& parts = checker_.model_[path_.back().aggregate].parts;
        if (!parts.contains(position())) {
            if (types_.isUnion(aggregate())) {
                parts.clear();
            }
            parts[position()] = checker_.newInitialiser(typeOfPart());
        }
        return parts[position()];
    }
    /// Returns false, after reporting it, if the present part cannot be given a piece at a time.
    bool descend(const Node& at) {
        if (!types_.isComplete(typeOfPart())) {
            checker_.diagnostics().error(at.span, "an array member without a size cannot be given values");
            return false;
        }
        if (checker_.model_[part()].value != nullptr) {
            checker_.diagnostics().error(at.span, "this changes a piece of what an earlier value has given as a whole");
            return false;
        }
        path_.push_back({part()});
        return true;
    }

private:
    struct Level {
        InitialiserId aggregate;
        std::int64_t position = 0;
    };

    Checker& checker_;
    const Types& types_;
    std::vector<Level> path_;
};

std::int64_t Checker::peekAtLength(const Node& node, TypeId array, Form form) {
    const Context outer = std::exchange(context_, {.form = form, .isPeeking = true});
    const Initialiser& whole = model_[initialiser(node, array)];
    context_ = outer;
    if (whole.value != nullptr) {
        return std::ssize(model_.strings.at(whole.value)) + 1;
    }
    return whole.parts.empty() ? 0 : whole.parts.rbegin()->first + 1;
}

InitialiserId Checker::newInitialiser(TypeId type) {
    model_.initialisers.push_back({type});
    return InitialiserId(model_.initialisers.size() - 1);
}

InitialiserId Checker::initialiser(const Node& node, TypeId type) {
    const InitialiserId whole = newInitialiser(type);
    if (node.kind == Kind::List) {
        fillFromList(whole, node);
    } else if (types_.isArray(type) && !takesWhole(type, node)) {
        diagnostics().error(node.span,
                            "an array's values go in braces, as in '{1, 2, 3}'; only a 'char' array takes a string");
    } else {
        fillFromValue(whole, node);
    }
    return whole;
}

/// Whether a value is for the whole of an aggregate, and not just for its first scalar.
bool Checker::takesWhole(TypeId aggregate, const Node& value) {
    if (types_.isArray(aggregate)) {
        return value.kind == Kind::String && types_.isCharacter(types_[aggregate].element);
    }
    return value.kind != Kind::Number && peekAtType(value) == types_.unqualified(aggregate);
}

void Checker::fillFromValue(InitialiserId target, const Node& node) {
    const TypeId type = model_[target].type;
    model_[target] = {type, &node};
    if (!types_.isArray(type)) {
        if (!context_.isPeeking) {
            store(node, type, {"used to initialise"});
        }
        return;
    }
    check(node);
    // As in C, the NUL is left out if the text fills the array.
    const std::int64_t length = std::ssize(model_.strings.at(&node));
    if (length > types_[type].length.value_or(length)) {
        diagnostics().error(
            node.span, fmt::format("there are {} values, but the array has room for {}", length, *types_[type].length));
    }
}

void Checker::fillFromList(InitialiserId whole, const Node& list) {
    const TypeId type = model_[whole].type;
    model_[whole] = {type};
    const bool isOneValue = list.size() == 1 && list[0].kind != Kind::Designated;
    if (!types_.isAggregate(type)) {
        if (isOneValue) {
            list[0].kind == Kind::List ? fillFromList(whole, list[0]) : fillFromValue(whole, list[0]);
        } else if (type != errorType) {
            diagnostics()
                .error(list.span, "only an array, a struct or a union takes a list of values")
                .note("an array is declared with brackets, as in 'int a[3]'");
        }
        return;
    }
    if (isOneValue && types_.isArray(type) && takesWhole(type, list[0])) {
        fillFromValue(whole, list[0]);
        return;
    }
    Cursor cursor(*this, whole);
    for (const Node* item : list.children) {
        const bool isDesignated = item->kind == Kind::Designated;
        if (isDesignated && !designate(cursor, *item)) {
            return;
        }
        if (!isDesignated && !cursor.findRoom()) {
            diagnostics().error(item->span, fmt::format("{} has no room for this value", types_.quoted(type)));
            return;
        }
        const Node& given = isDesignated ? (*item)[0] : *item;
        while (given.kind != Kind::List && types_.isAggregate(cursor.typeOfPart()) &&
               !takesWhole(cursor.typeOfPart(), given)) {
            if (!cursor.descend(given)) {
                return;
            }
        }
        if (!types_.isComplete(cursor.typeOfPart())) {
            cursor.descend(given); // for what it reports
            return;
        }
        given.kind == Kind::List ? fillFromList(cursor.part(), given) : fillFromValue(cursor.part(), given);
        cursor.advance();
    }
}

/// Moves the cursor to the part that the designators name. Returns false after a mistake.
bool Checker::designate(Cursor& cursor, const Node& designated) {
    cursor.restart();
    for (const Node* designator : designated.children.subspan(1)) {
        const bool isFirst = designator == designated.children[1];
        const TypeId aggregate = isFirst ? cursor.aggregate() : cursor.typeOfPart();
        const bool namesMember = designator->kind == Kind::MemberName;
        if (!types_.is(aggregate, namesMember ? TypeKind::Record : TypeKind::Array)) {
            if (aggregate != errorType) {
                diagnostics().error(designator->span, fmt::format("{} has no {}", types_.quoted(aggregate),
                                                                  namesMember ? "members" : "elements"));
            }
            return false;
        }
        if (!isFirst && !cursor.descend(*designator)) {
            return false;
        }
        if (!namesMember) {
            const std::optional<std::int64_t> position = constantOf(*designator, context_.form);
            const bool isInside = position && *position >= 0 && *position < cursor.partCount();
            if (position && !isInside) {
                diagnostics().error(designator->span,
                                    fmt::format("the index {} is outside {}", *position, types_.quoted(aggregate)));
            }
            if (!isInside) {
                return false;
            }
            cursor.moveTo(*position);
            continue;
        }
        const std::optional<MemberPath> path = types_.findMember(aggregate, designator->text());
        if (!path) {
            reportMissingMember(*designator, aggregate);
            return false;
        }
        for (const std::uint32_t& field : path->fields) {
            if (&field != path->fields.data() && !cursor.descend(*designator)) {
                return false;
            }
            cursor.moveTo(field);
        }
    }
    return true;
}

} // namespace triad::ssl
