// The shla compiler.
#include "triad/driver/compiler.hpp"

int main(int argc, char** argv) {
    return triad::driver::runCompiler("shlc", argc, argv);
}
