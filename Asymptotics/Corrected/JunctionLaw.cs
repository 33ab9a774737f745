using System.Globalization;

namespace Ricochet.Asymptotics;

/// <summary>The pressure that a junction loses and the momentum that it takes, by one set of fitted coefficients.</summary>
/// <param name="DragCoefficients">Those of <see cref="JunctionTerm.Drag"/>.</param>
/// <param name="LossCoefficients">Those of each of <see cref="JunctionTerm.Losses"/> in turn.</param>
internal sealed record JunctionLaw(double[] DragCoefficients, double[] LossCoefficients)
{
    public const int CauseCount = (int)Cause.Wake + 1;

    /// <summary>The law in junction-law.csv, which <c>ricochet calibrate</c> wrote.</summary>
    public static JunctionLaw Held { get; } = Read();

    /// <summary>The momentum that a mouth takes from the channel, over viscosity times the speed along the floor.</summary>
    public double Drag(Junction junction) => Math.Exp(Math.Min(Sum(JunctionTerm.Drag, junction, DragCoefficients), 4));

    /// <summary>Sets the pressure lost to each <see cref="Cause"/>, and returns what is left of the outlet's after lubrication too.</summary>
    public double Surplus(Junction junction, Span<double> losses)
    {
        losses.Clear();
        losses[(int)Cause.Inertia] = junction.ExitHead;
        losses[(int)Cause.Recovery] = junction.Recovery;
        losses[(int)Cause.Wake] = -junction.Blockage;
        ReadOnlySpan<double> coefficients = LossCoefficients;
        foreach (var (cause, term) in JunctionTerm.Losses)
        {
            losses[(int)cause] += Sum(term, junction, coefficients);
            coefficients = coefficients[term.Count..];
        }

        double surplus = junction.OutletPressure - junction.Suction * junction.Resistance;
        foreach (double loss in losses)
        {
            surplus -= loss;
        }

        return surplus;
    }

    private static double Sum(JunctionTerm term, Junction junction, ReadOnlySpan<double> coefficients)
    {
        Span<double> basis = stackalloc double[term.Count];
        term.Basis(junction, basis);
        double sum = 0;
        for (int k = 0; k < basis.Length; k++)
        {
            sum += coefficients[k] * basis[k];
        }

        return sum;
    }

    /// <summary>After the comments and the header, each line ends in a coefficient. Those of the drag come first.</summary>
    private static JunctionLaw Read()
    {
        using var file = new StreamReader(typeof(JunctionLaw).Assembly.GetManifestResourceStream("junction-law.csv")!);
        string[] rows = [.. file.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#').Skip(1)];
        double[] all = Array.ConvertAll(rows, row => double.Parse(row.AsSpan(row.LastIndexOf(',') + 1), CultureInfo.InvariantCulture));
        return new(all[..JunctionTerm.Drag.Count], all[JunctionTerm.Drag.Count..]);
    }
}
