using System.Globalization;

namespace Ricochet.Asymptotics;

/// <summary>The pressure that a junction loses and the momentum that it takes, by one set of coefficients.</summary>
/// <param name="Coefficients">One for each of <see cref="Labels"/>.</param>
internal sealed record JunctionLaw(double[] Coefficients)
{
    public const int CauseCount = (int)Cause.Wake + 1;

    /// <summary>Keeps the drag finite far outside the fitted range.</summary>
    private const double MostLogDrag = 4;

    /// <summary>Each coefficient's term and place in it: those of the drag, and then of each loss in turn.</summary>
    public static IReadOnlyList<(string Term, int Index)> Labels { get; } =
    [
        .. from term in JunctionTerm.Losses.Select(loss => loss.Term).Prepend(JunctionTerm.Drag)
           from index in Enumerable.Range(0, term.Count)
           select (term.Name, index),
    ];

    /// <summary>The law in junction-law.csv, which <c>ricochet calibrate</c> wrote.</summary>
    public static JunctionLaw Held { get; } = Read();

    /// <summary>The momentum that a mouth takes from the channel, over viscosity times the floor's speed.</summary>
    public double Drag(Junction junction) =>
        junction.Stress / 10 * Math.Exp(Math.Min(JunctionTerm.Drag.Value(junction, Coefficients), MostLogDrag));

    /// <summary>
    /// Sets the pressure lost to each <see cref="Cause"/>, and returns what those and lubrication leave of the outlet's
    /// pressure. It vanishes at the right flux.
    /// </summary>
    public double Surplus(Junction junction, Span<double> losses)
    {
        losses.Clear();
        losses[(int)Cause.Inertia] = junction.ExitHead;
        losses[(int)Cause.Recovery] = junction.Recovery;
        losses[(int)Cause.Wake] = -junction.Blockage;
        ReadOnlySpan<double> coefficients = Coefficients.AsSpan(JunctionTerm.Drag.Count);
        foreach (var (cause, term) in JunctionTerm.Losses)
        {
            losses[(int)cause] += term.Value(junction, coefficients);
            coefficients = coefficients[term.Count..];
        }

        double surplus = junction.OutletPressure - junction.Suction * junction.Resistance;
        foreach (double loss in losses)
        {
            surplus -= loss;
        }

        return surplus;
    }

    /// <summary>A coefficient that the file lacks is zero, so that the tool can be run to fit a new term.</summary>
    private static JunctionLaw Read()
    {
        using var file = new StreamReader(typeof(JunctionLaw).Assembly.GetManifestResourceStream("junction-law.csv")!);
        var held = new Dictionary<string, string>();
        while (file.ReadLine() is { } line)
        {
            int comma = line.LastIndexOf(',');
            held[line[..Math.Max(comma, 0)]] = line[(comma + 1)..];
        }

        return new([.. Labels.Select(label => double.Parse(
            held.GetValueOrDefault($"{label.Term},{label.Index}", "0"), CultureInfo.InvariantCulture))]);
    }
}
