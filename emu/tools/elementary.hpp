// Sine, logarithm and the other elementary functions, giving the same bits on every host.
//
// Maths libraries differ in the last place of a double, which now and then decides how a Mercury
// number is rounded. These use only the operations that IEEE 754 defines exactly, of which
// std::sqrt is one. Each is within three units of a double's last place, for any argument that a
// Word can hold. The caller sees to the domain.
#pragma once

namespace mercury::elementary {

double sin(double x);
double cos(double x);
double tan(double x);
/// Infinite or zero beyond ±700, which is far outside the range of a Word.
double exp(double x);
double log(double x);
/// The angle of the point (x, y), from -π to π. That of the origin is 0.
double atan2(double y, double x);
double asin(double x);
double hypot(double x, double y);
/// log(hypot(x, y)), with no loss near the unit circle.
double log_hypot(double x, double y);

} // namespace mercury::elementary
