namespace Ricochet.Particles;

/// <summary>A piece of the boundary that a particle can reach from the fluid, which is to its left.</summary>
/// <param name="Exit">The fate of a particle that reaches it, or null if the particle bounces.</param>
internal sealed record Wall(WallPiece Piece, Fate? Exit = null);
