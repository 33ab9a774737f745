namespace Ricochet.Asymptotics;

/// <summary>
/// What each mouth sees of the channel, given the flux down every branch: potential flow, less a wake on the floor.
/// <para>
/// The wake lacks a speed (M / D) exp(-psi / D), where psi is the flux below a point, so it lacks a momentum M.
/// Between mouths it diffuses, d(D^2)/dx = 2 nu U. A mouth swallows the part of it below psi = q, and adds its own drag
/// to M at psi = 0, which leaves M D as it was.
/// </para>
/// </summary>
internal sealed class ChannelModel(Filter filter)
{
    /// <summary>The least speed, over the inlet's: it keeps the wake defined if the branches take everything.</summary>
    private const double SlowestStream = 0.05;

    private readonly PotentialChannel _potential = new(filter);

    public Junction[] Junctions(ReadOnlySpan<double> flux, JunctionLaw law)
    {
        double[] speeds = _potential.MouthSpeeds(flux);
        double viscosity = 1 / filter.Reynolds, outletHead = _potential.OutletHead(flux);
        var junctions = new Junction[flux.Length];
        double[] momentumAt = new double[flux.Length];
        double momentum = 0, depth = 0;
        for (int i = 0; i < flux.Length; i++)
        {
            Branch branch = filter.Branches[i];
            double before = _potential.Position(i - 1), after = _potential.Position(i + 1);
            double speed = Math.Max(speeds[i], SlowestStream / filter.Height), unit = viscosity / branch.Width;
            depth = Math.Sqrt(depth * depth + 2 * viscosity * speed * (branch.Position - before));

            // Dividing by the mean shortfall of what is swallowed keeps a strong wake from reversing the flow.
            double swallowed = Math.Max(flux[i] / depth, 1e-6), passing = momentum * Math.Exp(-swallowed);
            double floorSpeed = speed / (1 + (momentum - passing) / (swallowed * depth * speed));
            double openness = 2 * branch.Hole / (after - before);
            junctions[i] = new(branch, flux[i] / viscosity, floorSpeed / unit, (speed - floorSpeed) / unit, openness)
            {
                OutletPressure = filter.OutletPressure / Math.Pow(filter.Epsilon * unit, 2),
                Resistance = filter.Outlines[i].Resistance * branch.Width * branch.Width,
                Recovery = (speed * speed / 2 - outletHead) / (unit * unit),
            };

            momentumAt[i] = (momentum + passing) / 2;
            momentum = passing + viscosity * floorSpeed * law.Drag(junctions[i]);
            depth *= passing > 0 ? passing / momentum : 0;
        }

        // The stream above the wake carries the flux M / U that it displaces, which lowers the pressure by M / gamma.
        for (int i = 0; i < flux.Length; i++)
        {
            double unit = viscosity / filter.Branches[i].Width;
            double blockage = (momentum - momentumAt[i]) / filter.Height;
            junctions[i] = junctions[i] with { Blockage = blockage / (unit * unit) };
        }

        return junctions;
    }
}
