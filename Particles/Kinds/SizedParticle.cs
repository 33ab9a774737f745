namespace Ricochet.Particles;

/// <summary>A bead or a fibre, in the paper's units.</summary>
/// <param name="Length">A fibre's; null for a bead.</param>
/// <param name="Density">Over that of the water.</param>
/// <param name="Restitution">A bead's bounce; null for the law of collisions under water.</param>
internal sealed record SizedParticle(double Diameter, double? Length, double Density, double? Restitution = null)
{
    public string Plural => Length is null ? "beads" : "fibres";

    /// <summary>What decides whether it is kept: a bead's diameter, or a fibre's length.</summary>
    public double Size => Length ?? Diameter;

    public SizedParticle OfSize(double size) =>
        Length is null ? this with { Diameter = size } : this with { Length = size };
}
