namespace Ricochet.Reports;

/// <summary>What an engineer asks first of a device. There is nothing to say of a filter without units.</summary>
internal static class DeviceAnswer
{
    /// <summary>A theory within this share of the solver's flux is good enough to design with.</summary>
    private const double Trusted = 0.05;

    public static IEnumerable<Paragraph> Of(FilterComparison comparison)
    {
        if (comparison.Filter.Parameters.Device is not { } device)
        {
            yield break;
        }

        yield return new(Flows(comparison.Solution, device));
        yield return new(Pressures(comparison.Solution, device));
        yield return Trust(comparison.Total, comparison.Corrected.Total);
        foreach (TheoryComparison theory in comparison.Supplied)
        {
            yield return new($"The theory \"{theory.Name}\" is {Errors(theory.Total)}.");
        }
    }

    private static string Flows(ReferenceSolution solution, DeviceScales device)
    {
        double litres = device.LitresAMinute;
        string rest = solution.TotalFlux > 1 ? "flow back in through the outlet" : "go on to the outlet";
        return $"The branches divert {Cell.Share(solution.Total)} of the water: "
            + $"{Cell.Measured(solution.Total, litres)} litres a minute, "
            + $"while {Cell.Measured((1 - solution.Total).Abs(), litres)} {rest}"
            + (device.Depth is null ? ", for each metre of depth." : ".");
    }

    private static string Pressures(ReferenceSolution solution, DeviceScales device)
    {
        double pascals = device.Pressure(solution.Filter.Epsilon);
        return $"The pressure drop is {Cell.Measured(solution.InletTotalPressure, pascals, " Pa")} in total pressure, "
            + "from the middle of the inlet to the ends of the branches. That is what the pump supplies, and "
            + $"{Cell.Number(pascals * solution.InletPressure.Value, "G4")} Pa of it is static. "
            + $"At the outlet{(solution.Filter.HasDeadEnd ? ", before the dead-end filter," : "")} "
            + $"the pressure is {Cell.Number(pascals * solution.MeanOutletPressure, "G4")} Pa above theirs.";
    }

    /// <summary>
    /// A theory must be good for both streams: a small error in the larger is a large one in the other.
    /// </summary>
    private static Paragraph Trust(FluxGap leading, FluxGap corrected)
    {
        static bool IsGood(FluxGap diverted) => new[] { diverted, diverted.Rest }
            .All(stream => Math.Abs(stream.RelativeGap.Value) + stream.RelativeGap.Uncertainty <= Trusted);
        string within = Invariant($"to {100 * Trusted} % of the flux in both streams here");
        string paper = $" The paper's is {Errors(leading)}.";
        return (IsGood(leading), IsGood(corrected)) switch
        {
            _ when leading.Solver.Uncertainty is null =>
                new("One fixed mesh cannot say whether the theory can be trusted here.", Tone.Caution),
            (true, _) => new($"The paper's theory can be trusted {within}: it is {Errors(leading)}.", Tone.Good),
            (_, true) =>
                new($"The paper's theory cannot be trusted {within}, but the corrected one can.{paper}", Tone.Caution),
            _ => new($"Neither theory can be trusted {within}: use the solver.{paper}", Tone.Caution),
        };
    }

    private static string Errors(FluxGap diverted)
    {
        static Cell Error(FluxGap stream) => Cell.Percent(Math.Abs(stream.RelativeGap.Value));
        return $"{Error(diverted)} out in the water diverted and {Error(diverted.Rest)} in that left for the outlet";
    }
}
