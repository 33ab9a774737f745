namespace Ricochet.Studies;

/// <summary>One case of a sweep: the solver's result beside the theories'. It is small, as there are many.</summary>
public sealed class SweepRow
{
    internal SweepRow(
        IReadOnlyList<string> values, SweepResult result, Filter? filter, IEnumerable<NamedTheory> theories,
        ParticleOrder? order = null)
    {
        Values = values;
        Result = result;
        Order = order;
        Theories = [.. theories];
        Device = filter?.Parameters.Device;
        PressureUnit = Device is null ? null : filter!.Parameters.PressureUnit;
        ResistanceInSi = Device is null ? null : filter!.Parameters.ResistanceUnit * result.Resistance;
        Predicted = [.. theories.Select(theory => FluxOf(theory, filter?.Built(result.Resistance?.Value)))];
        if (result.Particles is not [] && order is { IsMix: true } or { Sizes.Length: 1 })
        {
            SizeMix mix = order.MixFor(filter!);
            ByNumber = Retention.Mixed(result.Particles, mix.ByNumber);
            ByMass = Retention.Mixed(result.Particles, mix.ByMass);
        }
    }

    /// <summary>The values of the varied keys; empty where the case leaves one at its base value.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>The solver's total flux; null if it found none.</summary>
    public double? TotalFlux => Result.Flux?.Value;

    /// <summary>Its absolute error bar; null if that is unknown.</summary>
    public double? TotalFluxUncertainty => Result.Flux?.Uncertainty;

    /// <summary>Why there is no flux, or a warning about it.</summary>
    public string? Reason => Result.Reason;

    internal SweepResult Result { get; }

    /// <summary>
    /// The total flux of each of the sweep's theories; null where one has none, as for a case that is not valid.
    /// </summary>
    internal IReadOnlyList<double?> Predicted { get; }

    internal DeviceScales? Device { get; }

    /// <summary>That which holds a device's share, in Pa s / m.</summary>
    internal Estimate? ResistanceInSi { get; }

    /// <summary>The particles that were asked for, if any.</summary>
    internal ParticleOrder? Order { get; }

    /// <summary>A device's, in Pa.</summary>
    internal double? PressureUnit { get; }

    /// <summary>A device's whole inflow, if its depth is known.</summary>
    internal double? LitresAMinute => Device is { Depth: not null } device ? device.LitresAMinute : null;

    /// <summary>What became of a mix, or of the only kind.</summary>
    internal Retention? ByNumber { get; }

    internal Retention? ByMass { get; }

    /// <summary>Its number in a column of sweep.csv, such as kept_by_mass or litres; null if it has none.</summary>
    /// <exception cref="InputException">No sweep has such a column.</exception>
    public Estimate? this[string column] => Merit.Find(Merit.All([], Theories), column, "column").Of(this);

    private NamedTheory[] Theories { get; }

    /// <summary>One flow alone.</summary>
    internal static SweepRow Of(ReferenceSolution solution) => new([], SweepResult.Of(solution), solution.Filter, []);

    /// <summary>Relative to the solver's flux, and positive where the theory over-predicts.</summary>
    internal Estimate? GapOf(int theory) =>
        (Result.Flux, Predicted[theory]) is ({ } solved, { } predicted)
            ? new FluxGap(solved, predicted).RelativeGap
            : null;

    private static double? FluxOf(NamedTheory theory, Filter? filter)
    {
        try
        {
            return filter is null ? null : theory.Of(filter).TotalFlux;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
