namespace Ricochet.Model;

/// <summary>Walls that were refused, for the user to see why. Lengths are in spacings.</summary>
/// <param name="Walls">The points of the upstream wall, and those of the downstream one.</param>
/// <param name="Fault">Where the trouble is.</param>
/// <param name="Roof">The roof's height, if that is the trouble.</param>
internal sealed record Sketch(IReadOnlyList<Vec2>[] Walls, Vec2 Fault, double? Roof);
