#include "compiler_main.hpp"

#include "triad/driver/compiler.hpp"
#include "tuning/tuning.hpp"

namespace triad::tools {

int compilerMain(std::string_view command, int argc, const char* const* argv) {
#ifdef TRIAD_TUNES_PROCESS
    return driver::runCompiler(command, argc, argv, {prepareHeapFor, runOnLargeStackInThisThread});
#else
    return driver::runCompiler(command, argc, argv);
#endif
}

} // namespace triad::tools
