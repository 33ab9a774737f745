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
        static bool IsGood(FluxGap total) =>
            Math.Abs(total.RelativeGap.Value) + total.RelativeGap.Uncertainty <= Trusted;
        string within = Invariant($"to {100 * Trusted} % of the flux here");
        yield return (IsGood(comparison.Total), IsGood(comparison.Corrected.Total)) switch
        {
            _ when comparison.Total.Solver.Uncertainty is null =>
                new("One fixed mesh cannot say whether the theory can be trusted here.", Tone.Caution),
            (true, _) => new($"The paper's theory can be trusted {within}.", Tone.Good),
            (_, true) =>
                new($"The paper's theory cannot be trusted {within}, but the corrected one can.", Tone.Caution),
            _ => new($"Neither theory can be trusted {within}: use the solver.", Tone.Caution),
        };
    }

    /// <summary>The whole inflow; for a metre of depth, if the depth is not known.</summary>
    public static double LitresAMinute(DeviceScales device) => 60_000 * device.FlowRate * (device.Depth ?? 1);

    private static string Flows(ReferenceSolution solution, DeviceScales device)
    {
        double litres = LitresAMinute(device);
        return $"The branches divert {Cell.Share(solution.Total)} of the water: "
            + $"{Cell.Measured(solution.Total, litres)} "
            + $"litres a minute, while {Cell.Measured(1 - solution.Total, litres)} go on to the outlet"
            + (device.Depth is null ? ", for each metre of depth." : ".");
    }

    private static string Pressures(ReferenceSolution solution, DeviceScales device)
    {
        double pascals = device.Pressure(solution.Filter.Epsilon);
        Estimate inlet = solution.InletPressure;
        return $"The pressure drop is {Cell.Measured(inlet, pascals, " Pa")} from the middle of the inlet to the ends "
            + $"of the branches. At the outlet{(solution.Filter.HasDeadEnd ? ", before the dead-end filter," : "")} "
            + $"the pressure is {Cell.Number(pascals * solution.MeanOutletPressure, "G4")} Pa above theirs.";
    }
}
