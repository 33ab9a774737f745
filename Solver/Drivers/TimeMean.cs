using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ricochet.Solver;

/// <summary>The mean of a march, with its error by the method of batch means.</summary>
internal static class TimeMean
{
    /// <summary>How many spells are marched. The first few are discarded, and each of the rest is a batch.</summary>
    public const int Spells = Discarded + Batches;

    private const int Discarded = 2, Batches = 8;

    /// <summary>The mean flow, or null if the march blew up.</summary>
    /// <param name="spell">About how long the flow remembers.</param>
    public static Flow? Of(Marcher marcher, double spell, RunContext context = default)
    {
        Operators operators = marcher.Operators;
        int steps = (int)Math.Ceiling(spell / marcher.TimeStep);
        context = context.Counting((double)Spells * steps);
        var (batches, whole) = (new List<Flow>(), new Sum(operators));
        var (flux, norm) = (new RunningStatistics(), new RunningStatistics());
        for (int batch = -Discarded; batch < Batches; batch++)
        {
            var part = new Sum(operators);
            for (int step = 0; step < steps; step++)
            {
                context.Report($"averaging, {100 * marcher.Steps / (Spells * steps)} % done");
                marcher.Step();
                context.Countdown?.Add(1);
                if (marcher.HasBlownUp)
                {
                    return null;
                }

                if (batch >= 0)
                {
                    Flow now = marcher.Flow();
                    double[] pressure = now.CellPressure();
                    part.Add(1.0 / steps, now.State, pressure);
                    whole.Add(1.0 / (steps * Batches), now.State, pressure);
                    flux.Push(now.Outflow(label => label.Kind == BoundaryKind.BranchEnd));
                    norm.Push(Math.Pow(operators.Metric.Norm(now.State.Flux), 2));
                }
            }

            batches.AddRange(batch >= 0 ? [new Flow(operators, part.State)] : []);
        }

        double excess = norm.Mean / Math.Pow(operators.Metric.Norm(whole.State.Flux), 2) - 1;
        return new Flow(operators, whole.State, whole.Head())
        {
            Steps = marcher.Steps,
            Unsteadiness = new([.. batches], flux.PopulationStandardDeviation, Math.Sqrt(Math.Max(0, excess))),
        };
    }

    /// <summary>
    /// Student's 95 % interval for the mean of the batches. A start that has not died away would pass that test, so the
    /// bar is at least the drift between their two halves.
    /// </summary>
    public static double Uncertainty(double[] batches)
    {
        double scatter = StudentT.InvCDF(0, 1, batches.Length - 1, 0.975) * batches.StandardDeviation();
        double drift = batches[(batches.Length / 2)..].Mean() - batches[..(batches.Length / 2)].Mean();
        return Math.Max(scatter / Math.Sqrt(batches.Length), Math.Abs(drift));
    }

    /// <summary>It is the pressure that is summed, as the mean head holds the energy of the fluctuations too.</summary>
    private sealed class Sum(Operators operators)
    {
        private readonly double[] _pressure = new double[operators.Mesh.CellCount];

        public FlowState State { get; } = new(operators.Mesh);

        public void Add(double weight, FlowState state, double[] pressure)
        {
            State.Add(weight, state);
            Dense.AddScaled(_pressure, weight, pressure);
        }

        /// <summary>H = p + k, which is minus what is left of -p when k is taken off.</summary>
        public double[] Head() =>
            [.. KineticHead.Remove(operators.Mesh, State.Flux, [.. _pressure.Select(p => -p)]).Select(head => -head)];
    }
}
