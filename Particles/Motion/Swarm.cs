using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ricochet.Model;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Ricochet.Particles;

/// <summary>
/// Flies a batch of particles to their fates, one in each vector lane and each with its own step length. Steps in open
/// water are taken in all lanes at once; a lane is looked at alone only near the boundary, and is refilled when its
/// particle has left.
/// </summary>
/// <param name="motion">How they move and what they can hit.</param>
/// <param name="tolerance">The error allowed in one step, as a fraction of the smallest hole.</param>
/// <param name="heights">Their release heights.</param>
/// <param name="trail">Collects the path, for a batch of one.</param>
internal sealed class Swarm(EquationOfMotion motion, double tolerance, double[] heights, List<Vec2>? trail = null)
{
    /// <summary>
    /// A particle has remained if it is still inside after this many transits at the inlet speed, or steps.
    /// </summary>
    private const double MostTransits = 1000, MostSteps = 500_000;

    /// <summary>
    /// A step that meets a wall before this fraction is retaken, since its cubic is best near its ends.
    /// </summary>
    private const double LateInStep = 0.9;

    private readonly DormandPrince stepper = new(motion);
    private readonly Enclosure enclosure = motion.Enclosure;
    private readonly double spacing = motion.Filter.Epsilon;
    private readonly double height = motion.Filter.Height;
    private readonly Fate[] fates = new Fate[heights.Length];
    private readonly int[] particleIn = new int[Lanes.Count];
    private int released, finished;

    private Phase now, rate, next, nextRate;
    private Lanes duration, age, steps;
    private Lanes flying;

    /// <summary>The time in which the inlet speed, 1 / gamma, covers the channel.</summary>
    private double Transit => height;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fate[] Fly(CancellationToken cancellation = default)
    {
        for (int lane = 0; lane < particleIn.Length; lane++)
        {
            Refill(lane);
        }

        while (finished < fates.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            stepper.Step(now, rate, duration, out next, out nextRate, out Phase error);
            Lanes excess = Excess(error), proposed = Proposed(excess);
            Lanes accurate = Vector512.LessThanOrEqual(excess, Lanes.One);
            Lanes alone = flying & (trail is null ? (accurate & NearBoundary()) | OutOfTime() : accurate | OutOfTime());
            for (int lane = 0; alone != Lanes.Zero && lane < particleIn.Length; lane++)
            {
                if (alone[lane] != 0 && !Interrupt(lane))
                {
                    alone &= ~Only(lane);
                }
            }

            Lanes free = flying & ~alone, advancing = free & accurate;
            now = Phase.Select(advancing, next, now);
            rate = Phase.Select(advancing, nextRate, rate);
            age = Vector512.ConditionalSelect(advancing, age + duration, age);
            duration = Vector512.ConditionalSelect(free, Vector512.MinNative(proposed, LongestStep()), duration);
            steps += Lanes.One;
        }

        return fates;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Only(int lane) => Vector512.Equals(Lanes.Indices, Vector512.Create<double>(lane));

    /// <summary>
    /// A step's error over the allowed one. An error in velocity acts for about the time between two holes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Excess(in Phase error) =>
        (Vector512.Abs(error.X) + Vector512.Abs(error.Y)
            + spacing * Transit * (Vector512.Abs(error.U) + Vector512.Abs(error.V)))
        * (1 / (tolerance * enclosure.SmallestHole));

    /// <summary>The step that would just meet the tolerance, within a factor of five of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Proposed(Lanes excess)
    {
        Lanes factor = Vector512.Create(0.8) / Vector512.Sqrt(Vector512.Sqrt(excess));
        return duration * Vector512.MinNative(
            Vector512.MaxNumber(factor, Vector512.Create(0.2)), Vector512.Create(5.0));
    }

    /// <summary>Near the floor a step must not stride over a hole, whose pull its stages might all miss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes LongestStep()
    {
        Lanes reach = Vector512.Create(spacing / 4) + 4 * Vector512.Abs(now.Y);
        return Vector512.MinNative(
            reach / (Vector512.Abs(rate.X) + Vector512.Abs(rate.Y)), Vector512.Create(MostTransits * Transit));
    }

    /// <summary>
    /// The step's cubic lies within the hull of its Bezier points; this is set where they leave open water.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes NearBoundary()
    {
        Lanes third = duration * (1 / 3.0);
        return Leaves(now.X, now.X + third * rate.X, next.X - third * nextRate.X, next.X, 0, 1)
            | Leaves(now.Y, now.Y + third * rate.Y, next.Y - third * nextRate.Y, next.Y, enclosure.Resolution, height);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Lanes Leaves(
            Lanes a, Lanes b, Lanes c, Lanes d, double least, double most) =>
            Vector512.LessThan(
                Vector512.MinNative(Vector512.MinNative(a, b), Vector512.MinNative(c, d)), Vector512.Create(least))
            | Vector512.GreaterThan(
                Vector512.MaxNative(Vector512.MaxNative(a, b), Vector512.MaxNative(c, d)), Vector512.Create(most));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes OutOfTime() =>
        Vector512.GreaterThan(age, Vector512.Create(MostTransits * Transit))
            | Vector512.GreaterThan(steps, Vector512.Create(MostSteps));

    /// <summary>
    /// Deals with whatever the step in a lane runs into. False if it runs into nothing, and so stands.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Interrupt(int lane)
    {
        if (OutOfTime()[lane] != 0)
        {
            Finish(lane, Fate.Remaining);
            return true;
        }

        double time = duration[lane];
        var path =
            new Cubic(now.Position(lane), rate.Position(lane), next.Position(lane), nextRate.Position(lane), time);
        if (enclosure.FirstHit(path) is not var (wall, fraction, point))
        {
            Record(path, 1);
            return enclosure.IsAtSink(next.Position(lane)) && Finish(lane, Fate.Lost);
        }

        if (fraction < LateInStep && wall.Exit is not (Fate.Passed or Fate.Returned))
        {
            duration = duration.WithElement(lane, time * Math.Max(1.02 * fraction, 0.1));
            return true;
        }

        Record(path, fraction);
        if (wall.Exit is { } fate)
        {
            return Finish(lane, fate);
        }

        var velocity =
            new Cubic(now.Velocity(lane), rate.Velocity(lane), next.Velocity(lane), nextRate.Velocity(lane), time);
        Restart(lane, motion.Bounce(point, velocity.At(fraction), wall.NormalAt(point)));
        age = age.WithElement(lane, age[lane] + fraction * time);
        return true;
    }

    private void Record(in Cubic path, double upTo)
    {
        const int PointsPerStep = 6;
        for (int k = 1; trail is not null && k <= PointsPerStep; k++)
        {
            trail.Add(path.At(upTo * k / PointsPerStep));
        }
    }

    private bool Finish(int lane, Fate fate)
    {
        fates[particleIn[lane]] = fate;
        finished++;
        Refill(lane);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refill(int lane)
    {
        Lanes only = Only(lane);
        if (released == heights.Length)
        {
            flying &= ~only;
            duration = duration.WithElement(lane, double.NaN); // so that its stages are nowhere, and cost no samples
            return;
        }

        particleIn[lane] = released;
        Restart(lane, motion.ReleasedAt(heights[released++]));
        flying |= only;
        duration = Vector512.ConditionalSelect(only, LongestStep(), duration);
        age = age.WithElement(lane, 0);
        steps = steps.WithElement(lane, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restart(int lane, in Phase phase)
    {
        now = Phase.Select(Only(lane), phase, now);
        rate = Phase.Select(Only(lane), motion.RateOf(phase), rate);
    }
}
