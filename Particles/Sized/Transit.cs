using System.Runtime.CompilerServices;

namespace Ricochet.Particles;

/// <summary>Follows a particle with a size, step by step, to its fate.</summary>
/// <param name="tolerance">The correction allowed in a step, over the scale of the surroundings.</param>
internal sealed class Transit(Body body, Surroundings surroundings, double tolerance = Transit.UsualTolerance)
{
    public const double UsualTolerance = 3e-4;

    /// <summary>In radii: how far a fibre's side may sink into a corner, from which the next step lifts it.</summary>
    private const double Deepest = 0.25;

    /// <summary>
    /// It is caught if the walls undo so much motion while it stays within so small a distance, in scales.
    /// </summary>
    private const double Undone = 10, Stay = 0.01;

    private readonly Contacts _contacts = new(body, surroundings, stride: Math.Cbrt(tolerance) / 2);

    /// <param name="start">If that is in a wall, as under a roof that closes in, it starts further upstream.</param>
    /// <param name="until">The time after which it counts as remaining.</param>
    /// <param name="path">Takes each pose.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fate Run(Pose start, double until, List<Pose>? path = null)
    {
        double scale = surroundings.Scale, allowed = tolerance * scale, undone = 0, time = 0;
        while (_contacts.Examine(start) > 2 * Contacts.Slack)
        {
            start -= new Pose(new((body.Radius + body.HalfLength) / 8, 0));
        }

        _contacts.Adopt();
        body.Start(start);
        path?.Add(start);
        Pose anchor = start;
        double step = 1e-3 * until;
        for (double steps = 0; steps < 20_000 + 200 / scale && time < until; steps++)
        {
            // The step after a bounce is short, or it would not see the particle leave the wall.
            foreach (ref Contact contact in _contacts.Touching)
            {
                step = Math.Min(step, 10 * allowed / body.Bounce(contact.Normal));
            }

            Pose from = body.Pose;
            double taken = Math.Min(step, until - time);
            var (move, share, held) = Plan(taken);
            if (share < 0.99)
            {
                (move, share, held) = Plan(taken *= Math.Max(share, 1e-6));
            }

            Pose to = from + share * move;
            to = body.HalfLength > 0 ? to.Stretched(body.HalfLength / to.ArmLength) : to;
            taken *= Math.Max(share, 1e-6);
            double error = _contacts.Examine(to) > Deepest ? 8 : body.Try(to, taken, allowed, _contacts.Touching);
            double next = taken * Math.Clamp(0.85 / Math.Cbrt(error), 0.1, 4);
            step = error <= 0.5 ? Math.Max(next, step / 2) : next;
            if (!(error <= 1))
            {
                continue;
            }

            _contacts.Adopt();
            path?.Add(to);
            time += taken;
            (anchor, undone) = (to - anchor).Size > Stay * scale ? (to, 0) : (anchor, undone + share * held);
            if ((_contacts.Exit(from.Centre, to.Centre) ?? (undone > Undone * scale ? Fate.Caught : null)) is { } fate)
            {
                return fate;
            }
        }

        return Fate.Remaining;
    }

    /// <summary>The move in a time, the share of it that can be taken, and how much of it the walls undid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Pose Move, double Share, double Held) Plan(double time)
    {
        // Near the floor, a longer move could pass a mouth without feeling it.
        Pose free = body.Propose(time);
        double most = Math.Min((surroundings.Scale + Math.Abs(body.Pose.Centre.Y)) / free.Size, 1);
        Pose move = _contacts.Touching.IsEmpty ? free : Reactions.Hold(body, _contacts.Touching, free);
        return (move, most * _contacts.Reach(body.Pose, most * move), (free - move).Size);
    }
}
