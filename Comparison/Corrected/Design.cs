using Ricochet.Asymptotics;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>A case that the corrected theory has adjusted to divert a wanted share of the flow.</summary>
/// <param name="Share">The share.</param>
/// <param name="Case">The adjusted case.</param>
/// <param name="Settings">What was changed, under the names of a case file.</param>
internal sealed record Design(double Share, FilterCase Case, IReadOnlyList<(string Key, double Value)> Settings)
{
    public CorrectedTheory Theory { get; } = new(Case.Filter);

    public static Design Of(double share, FilterCase start, Adjustment adjustment)
    {
        Filter filter = InverseDesign.Diverting(share, start.Filter, adjustment);
        FilterParameters p = filter.Parameters;
        double? pascals = p.OutletPressure * p.Device?.Pressure(filter.Epsilon);
        double? metres = p.Delta * filter.Epsilon * p.Device?.Length;
        (string Key, double? Value)[] settings = adjustment == Adjustment.OutletPressure
            ? [("outlet_pressure", p.OutletPressure), ("outlet_pressure_pa", pascals)]
            : p.BranchTable is null ? [("delta", p.Delta), ("branch_width_m", metres)]
            : [("width_factor", filter.Branches[0].Width / start.Filter.Branches[0].Width)];
        return new(share, start with { Filter = filter },
            [.. settings.Where(s => s.Value is not null).Select(s => (s.Key, s.Value!.Value))]);
    }

    /// <summary>Whether the solver finds that share too. One fixed mesh has no error bar, and cannot say.</summary>
    public Check Confirmation(ReferenceSolution solution) => Check.Relative(
        "solver-confirms", Share, solution.TotalFlux, CorrectedComparison.UsualError,
        solution.TotalFluxUncertainty ?? double.PositiveInfinity);
}
