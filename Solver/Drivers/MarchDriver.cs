namespace Ricochet.Solver;

/// <summary>Marches until the flow stops changing.</summary>
internal static class MarchDriver
{
    /// <summary>The relative change of velocity over one settling time at which the flow is steady.</summary>
    private const double Tolerance = 1e-7;

    private const int StepsBetweenLooks = 10;
    private const int MostSettlingTimes = 40;

    /// <summary>The steady flow, or null if the march blew up, which a shorter step may cure.</summary>
    /// <param name="marcher">A march, new or resumed.</param>
    /// <param name="settlingTime">About how long a disturbance takes to leave or die.</param>
    /// <param name="looked">Called every few steps, while the flow is sound: the moment to save it.</param>
    /// <exception cref="ConvergenceException">The flow is still changing after many settling times.</exception>
    public static Flow? Settle(
        Marcher marcher, double settlingTime, Action<Marcher>? looked = null, RunContext context = default)
    {
        while (true)
        {
            do
            {
                context.Cancellation.ThrowIfCancellationRequested();
                marcher.Step();
                if (!(marcher.RelativeChange < 0.5))
                {
                    return null;
                }
            }
            while (marcher.Steps % StepsBetweenLooks != 0);

            double change = marcher.RelativeChange * settlingTime / marcher.TimeStep;
            if (change <= Tolerance && marcher.Flow() is var flow
                && SteadyBalance.HeadIfBalanced(marcher.Operators, flow.State) is not null)
            {
                return flow;
            }

            if (marcher.Time > MostSettlingTimes * settlingTime)
            {
                Vec2 where = marcher.Operators.Metric.FastestPoint(marcher.LastChange);
                throw new ConvergenceException(Invariant($"at time {marcher.Time:G3} a step still changes the ")
                    + Invariant($"velocity by {marcher.RelativeChange:0.0e0} of itself, most near {where}"));
            }

            looked?.Invoke(marcher);
            context.Report(Invariant($"time {marcher.Time:G3}, change {change:0.0e0}"));
        }
    }
}
