// The Go subset compiler.
#include "common/compiler_main.hpp"

int main(int argc, char** argv) {
    return triad::tools::compilerMain("sc", argc, argv);
}
