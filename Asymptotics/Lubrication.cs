using Ricochet.Model;

namespace Ricochet.Asymptotics;

/// <summary>
/// Flow along a slender branch: at each depth s, Poiseuille's parabola for the local width w(s). Depths are measured
/// along the centreline from the mouth, and offsets square to it, towards the downstream wall.
/// </summary>
internal static class Lubrication
{
    public static double WidthAt(Branch branch, double depth) =>
        branch.Width * (1 + (branch.Taper - 1) * depth / branch.Length);

    /// <summary>The integral of 12 / w^3 along the whole branch: pressure drop over viscosity times flux.</summary>
    public static double Resistance(Branch branch) => ResistanceDownTo(branch, branch.Length);

    /// <summary>The flux that a pressure at the mouth, in the paper's units, drives to the open end.</summary>
    public static double Flux(Filter filter, Branch branch, double mouthPressure) =>
        filter.Reynolds * mouthPressure / (filter.Epsilon * filter.Epsilon * Resistance(branch));

    /// <summary>The pressure at a depth, as a fraction of that at the mouth.</summary>
    public static double PressureFraction(Branch branch, double depth) =>
        1 - ResistanceDownTo(branch, depth) / Resistance(branch);

    /// <summary>The velocity in the branch. Streamlines keep their share of the width as it changes.</summary>
    public static Vec2 Velocity(Branch branch, double flux, double depth, double offset)
    {
        double width = WidthAt(branch, depth);
        double share = offset / width;
        double along = 6 * flux / width * (0.25 - share * share);
        double widening = branch.Width * (branch.Taper - 1) / branch.Length;
        return along * (branch.Axis + share * widening * branch.Across);
    }

    private static double ResistanceDownTo(Branch branch, double depth)
    {
        double mouth = branch.Width, here = WidthAt(branch, depth);
        return 6 * depth * (mouth + here) / (mouth * mouth * here * here);
    }
}
