namespace Ricochet.Particles;

/// <summary>One particle's path from its release to its fate, in points close enough to draw.</summary>
internal sealed record Trajectory(IReadOnlyList<Vec2> Points, Fate Fate);
