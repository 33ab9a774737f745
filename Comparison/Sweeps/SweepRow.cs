using Ricochet.Asymptotics;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>
/// One case of a sweep: the solver's result beside the theories'. It is small, as a sweep keeps many.
/// </summary>
/// <param name="Values">The values of the varied keys; empty where a case leaves one at its base value.</param>
/// <param name="Result">The solver's result.</param>
/// <param name="LeadingOrderFlux">That theory's total flux; null if the case is not a valid filter.</param>
/// <param name="CorrectedFlux">The same of the corrected theory.</param>
/// <param name="FlowRate">The unit of flux of an SI device, in m^2/s.</param>
internal sealed record SweepRow(
    IReadOnlyList<string> Values, SweepResult Result, double? LeadingOrderFlux = null, double? CorrectedFlux = null,
    double? FlowRate = null)
{
    /// <summary>Relative to the solver's flux, and positive where the theory over-predicts.</summary>
    public double? LeadingOrderGap => LeadingOrderFlux / Result.TotalFlux - 1;

    public double? CorrectedGap => CorrectedFlux / Result.TotalFlux - 1;

    public static SweepRow Of(IReadOnlyList<string> values, Filter filter, SweepResult result) =>
        new(values, result, new LeadingOrderTheory(filter).TotalFlux, new CorrectedTheory(filter).TotalFlux,
            filter.Parameters.Device?.FlowRate);
}

/// <summary>A finished sweep.</summary>
/// <param name="Name">The name of the case that it varies.</param>
/// <param name="Keys">The varied keys.</param>
/// <param name="Rows">The cases, with the last key changing fastest.</param>
internal sealed record Sweep(string Name, IReadOnlyList<string> Keys, IReadOnlyList<SweepRow> Rows)
{
    /// <summary>A line for each other revision whose results it holds.</summary>
    public IEnumerable<string> Warnings => Rows.Select(row => row.Result.Build)
        .Where(build => build != Provenance.Build).CountBy(build => build).Select(other =>
            $"{other.Value} of the {Rows.Count} results are from Ricochet {other.Key.Replace("+", ", revision ")}; "
            + "the sweep without --merge solves them with this one");

    public int Count(SweepStatus status) => Rows.Count(row => row.Result.Status == status);
}
