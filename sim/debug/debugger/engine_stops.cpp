// Whether a spot is reached depends on the way into its address. So the engine stops one instruction earlier: at each
// that runs on, jumps or calls into it. A return needs no stop of its own. Its call runs on into the address, and so
// was made by the debugger, and the engine leaves the returns of such calls alone.
#include "engine_stops.hpp"

#include "spots.hpp"

namespace triad::sim {

EngineStops findEngineStops(const std::vector<const Spot*>& spots, const Machine& machine) {
    const DebugInfo& info = machine.debugInfo();
    const std::vector<ListedInstruction> code = machine.listCode();
    EngineStops engineStops;
    std::set<Address> wanted;
    for (const Spot* spot : spots) {
        if (spot->line) {
            engineStops.lines.insert(spot->line);
        } else if (spot->entries.empty()) {
            wanted.insert(spot->address);
        }
        for (const auto& [address, within] : spot->entries) {
            wanted.insert(address);
        }
    }
    for (const Point& point : info.points) {
        if (point.line != 0 && engineStops.lines.contains(point.sourceLine())) {
            wanted.insert(point.address);
        }
    }
    for (const ListedInstruction& each : code) {
        if (!engineStops.lines.empty() && engineStops.lines.contains(info.lineAt(each.address))) {
            wanted.insert(each.address);
        }
    }
    std::vector<Address> stops;
    for (const ListedInstruction& each : code) {
        if (wanted.contains(each.address) || (each.mayRunOn && wanted.contains(each.address + each.size)) ||
            (each.target && wanted.contains(*each.target))) {
            stops.push_back(each.address);
        }
    }
    engineStops.addresses = std::make_shared<std::vector<Address>>(std::move(stops));
    return engineStops;
}

} // namespace triad::sim
