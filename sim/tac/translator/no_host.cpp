// Stands in for the folder x86 on other hosts, and in a build without asmjit. The threaded engine then runs everything.
#include "host.hpp"

#ifndef TRIAD_HAS_X86_TRANSLATOR

namespace triad::tac {

Gate makeGate(const Core& /*core*/, const CodePointer* /*entries*/) {
    return {};
}

Translation translate(const Region& /*region*/, const Subject& /*subject*/, const CodePointer* /*entries*/) {
    failInvariant("nothing is translated without a gate");
}

std::size_t cacheSizeOfHost(bool /*counts*/) {
    return 0;
}

} // namespace triad::tac

#endif
