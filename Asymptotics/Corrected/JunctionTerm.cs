using Ricochet.Model;

namespace Ricochet.Asymptotics;

/// <summary>One fitted function of a junction: a known scale times a Chebyshev series.</summary>
/// <param name="Name">Its name in the table of coefficients.</param>
/// <param name="Variables">
/// What the series depends on: 1, the size of the angle; 2, that and the branch Reynolds number; 3, the angle, the
/// strength of both flows together, and the branch's share of that strength.
/// </param>
/// <param name="Degree">The series' total degree.</param>
/// <param name="Scale">The size that the term is known to have.</param>
internal sealed record JunctionTerm(string Name, int Variables, int Degree, Func<Junction, double> Scale)
{
    /// <summary>The logarithm of the momentum that a mouth takes from the channel, over viscosity times floor speed.</summary>
    public static readonly JunctionTerm Drag = new("log_drag", 3, 3, _ => 1);

    /// <summary>The losses of pressure. Beyond the fitted range, flare and openness are held at its edge.</summary>
    public static readonly (Cause Cause, JunctionTerm Term)[] Losses =
    [
        (Cause.EndCorrection, new("end", 1, 2, j => 12 * j.Suction * j.Branch.Hole / j.Branch.Width)),
        (Cause.Inertia, new("entrance", 2, 4, j => j.Suction * j.Suction / 2)),
        (Cause.Inertia, new("short_branch", 3, 1, j => Math.Pow(Strength(j), 2) * Undeveloped(j))),
        (Cause.Inertia, new("taper", 3, 3, j => 5 * Stress(j) * FittedRange.HeldFlaring(j))),
        (Cause.CrossFlow, new("cross_flow", 3, 7, j => Stress(j) * j.CrossFlow)),
        (Cause.CrossFlow, new("neighbours", 3, 1, j => Stress(j) * Strength(j) * Math.Pow(Math.Min(j.Openness, FittedRange.MostOpenness), 2))),
        (Cause.Wake, new("wake", 3, 2, j => Stress(j) * j.Shortfall)),
    ];

    public int Count { get; } = Chebyshev.Count(Variables, Degree);

    /// <summary>What each of the term's coefficients multiplies.</summary>
    public void Basis(Junction junction, Span<double> basis)
    {
        double angle = junction.Branch.Angle / Filter.SteepestAngle, strength = Strength(junction);
        double share = strength > 0 ? junction.Suction / strength : 1, scale = Scale(junction);

        // With no cross-flow a branch and its mirror image are alike, so the series is even in the angle.
        ReadOnlySpan<double> variables = Variables == 3
            ? [angle, Compressed(strength), 2 * share - 1]
            : [2 * angle * angle - 1, Compressed(junction.Suction)];
        Chebyshev.Products(variables[..Variables], basis);
        foreach (ref double product in basis)
        {
            product *= scale;
        }
    }

    private static double Strength(Junction junction) => junction.Suction + 0.7 * junction.CrossFlow;

    /// <summary>Stress over speed: constant while viscosity rules, and growing with the flow once inertia does.</summary>
    private static double Stress(Junction junction) => 10 + Strength(junction);

    /// <summary>What is left at the branch's end of the disturbance at its mouth, which decays over a length w q / 50.</summary>
    private static double Undeveloped(Junction junction) => Math.Exp(-50 * junction.Slenderness / junction.Suction);

    /// <summary>Maps Reynolds numbers from 0 to 300 onto [-1, 1], linearly at first and then as their logarithm.</summary>
    private static double Compressed(double reynolds) => 2 * Math.Log(1 + Math.Min(reynolds, 300) / 4) / Math.Log(1 + 300.0 / 4) - 1;
}
