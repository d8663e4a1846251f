#pragma once

class QPainter;

namespace vt {

struct Breakpoint;
struct Theme;

/// Draws in a square from -1 to 1: a disc, or a diamond for a log point, which is barred if conditional.
/// It is solid if live, hollow if disabled, and struck through in the warning colour if it is enabled but cannot fire.
void drawBreakpointMark(QPainter& painter, const Breakpoint& breakpoint, bool isLive, const Theme& theme);

} // namespace vt
