namespace Ricochet.Solver;

/// <summary>A flow at one point.</summary>
/// <param name="Velocity">The velocity (u, v).</param>
/// <param name="Pressure">The static pressure.</param>
/// <param name="StreamFunction">Psi, with u = dpsi/dy and v = -dpsi/dx. It is zero on the floor at the inlet.</param>
/// <param name="Vorticity">dv/dx - du/dy.</param>
public readonly record struct FlowSample(Vec2 Velocity, double Pressure, double StreamFunction, double Vorticity);
