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
    /// <summary>The strength beyond which every series is constant.</summary>
    private const double Strongest = 700;

    /// <summary>The logarithm of a mouth's drag, over the size that <see cref="Junction.Stress"/> gives it.</summary>
    public static readonly JunctionTerm Drag = new("log_drag", 3, 3, _ => 1);

    /// <summary>
    /// The losses of pressure. Those of creeping flow are linear in q and c, and are unchanged or reversed by a mirror.
    /// Those of inertia are quadratic, and so leave that limit alone.
    /// </summary>
    public static readonly (Cause Cause, JunctionTerm Term)[] Losses =
    [
        (Cause.EndCorrection, new("end", 1, 2, j => 12 * j.Suction / Math.Cos(j.Branch.Radians))),
        (Cause.Inertia, new("entrance", 2, 4, j => j.Suction * j.Suction / 2)),
        (Cause.Inertia, new("short_branch", 3, 2, j => j.Strength * j.Strength * Undeveloped(j))),
        (Cause.Inertia, new("taper", 3, 4, j => 5 * j.Stress * FittedRange.HeldFlaring(j))),
        (Cause.CrossFlow, new("shear", 1, 2, j => j.Stress * j.CrossFlow * Math.Tan(j.Branch.Radians))),
        (Cause.CrossFlow, new("cross_flow", 3, 7, j => j.Strength * j.CrossFlow)),
        (Cause.CrossFlow, new("neighbours", 3, 1, j => j.Stress * j.Strength * Crowding(j))),
        (Cause.Wake, new("wake", 3, 2, j => j.Stress * j.Shortfall)),
    ];

    public int Count { get; } = Chebyshev.Count(Variables, Degree);

    /// <summary>The term at a junction. Its own coefficients are the first of those given.</summary>
    public double Value(Junction junction, ReadOnlySpan<double> coefficients)
    {
        Span<double> basis = stackalloc double[Count];
        Basis(junction, basis);
        double sum = 0;
        for (int k = 0; k < basis.Length; k++)
        {
            sum += coefficients[k] * basis[k];
        }

        return sum;
    }

    /// <summary>What each of the term's coefficients multiplies.</summary>
    public void Basis(Junction junction, Span<double> basis)
    {
        double angle = junction.Branch.Angle / Branch.SteepestAngle, strength = junction.Strength;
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

    /// <summary>What is left at the branch's end of the mouth's disturbance, which decays in q / 50 widths.</summary>
    private static double Undeveloped(Junction junction) => Math.Exp(-50 * junction.Slenderness / junction.Suction);

    /// <summary>The first effect of the width of the next holes. Beyond the fitted range it grows no more.</summary>
    private static double Crowding(Junction junction) =>
        Math.Pow(Math.Min(junction.Openness, FittedRange.MostOpenness), 2);

    /// <summary>Maps Reynolds numbers onto [-1, 1], linearly at first and then as their logarithm.</summary>
    private static double Compressed(double reynolds) =>
        2 * Math.Log(1 + Math.Min(reynolds, Strongest) / 4) / Math.Log(1 + Strongest / 4) - 1;
}
