// Makes the user's terminal behave like a serial one, and puts its settings back however the process ends.
#pragma once

namespace triad::sim {

/// Keys then arrive one at a time, and only the program echoes them. Returns false if the terminal cannot be changed,
/// as for a job in the background.
bool enterKeyMode(int descriptor);
/// Does nothing unless that mode is on.
void leaveKeyMode();

} // namespace triad::sim
