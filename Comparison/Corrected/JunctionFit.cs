using MathNet.Numerics.LinearAlgebra;
using Ricochet.Asymptotics;

namespace Ricochet.Comparison;

/// <summary>
/// Fits the junction law by least squares. With the solver's fluxes put into the theory, each mouth is left with a surplus
/// of pressure that should vanish. It is linear in the coefficients of the losses, and Gauss-Newton steps find the drag's.
/// </summary>
internal static class JunctionFit
{
    private const int Steps = 8;

    /// <summary>Holds at zero any mixture of coefficients that no measurement decides.</summary>
    private const double Ridge = 0.01;

    /// <summary>The relative uncertainty of a flux at which its weight starts to fall.</summary>
    private const double Doubtful = 0.005;

    public static JunctionLaw Of(IEnumerable<SampledCase> sample)
    {
        SampledCase[] cases = [.. sample.Where(IsUsable)];
        ChannelModel[] channels = [.. cases.Select(one => new ChannelModel(one.Filter))];
        Junction[] Junctions(JunctionLaw law) => [.. cases.SelectMany((one, i) => channels[i].Junctions(one.BranchFlux, law))];

        int drags = JunctionTerm.Drag.Count, losses = JunctionTerm.Losses.Sum(loss => loss.Term.Count);
        Vector<double> coefficients = Vector<double>.Build.Dense(drags + losses);
        JunctionLaw Law(Vector<double> all) => new(all.ToArray()[..drags], all.ToArray()[drags..]);
        double[] trust = [.. cases.SelectMany(Trust)];
        double[] weights = [.. Junctions(Law(coefficients)).Zip(trust, (junction, trusted) => trusted * Weight(junction))];
        Vector<double> Surplus(JunctionLaw law) => Vector<double>.Build.DenseOfEnumerable(
            Junctions(law).Select((junction, i) => weights[i] * law.Surplus(junction, stackalloc double[JunctionLaw.CauseCount])));

        for (int step = 0; step < Steps; step++)
        {
            const double Nudge = 1e-5;
            Vector<double> surplus = Surplus(Law(coefficients));
            Matrix<double> slopes = Matrix<double>.Build.Dense(weights.Length, drags + losses);

            // The drag acts partly through the losses, so it waits for their first fit.
            for (int k = 0; step > 0 && k < drags; k++)
            {
                Vector<double> nudged = coefficients.Clone();
                nudged[k] += Nudge;
                slopes.SetColumn(k, (surplus - Surplus(Law(nudged))) / Nudge);
            }

            foreach (var (row, junction) in Junctions(Law(coefficients)).Index())
            {
                slopes.SetSubMatrix(row, drags, weights[row] * LossBasis(junction, losses));
            }

            Matrix<double> normal = slopes.TransposeThisAndMultiply(slopes) + Ridge * Ridge * Matrix<double>.Build.DenseIdentity(drags + losses);
            coefficients += normal.Cholesky().Solve(slopes.TransposeThisAndMultiply(surplus) - Ridge * Ridge * coefficients);
        }

        return Law(coefficients);
    }

    /// <summary>The law holds for flow down every branch that stays attached to its walls.</summary>
    public static bool IsUsable(SampledCase one) => one.Failure is null
        && one.BranchFlux.Min() > 0
        && new ChannelModel(one.Filter).Junctions(one.BranchFlux, JunctionLaw.Held)
            .All(junction => junction.Suction * junction.Flare <= FittedRange.MostFlaring);

    /// <summary>The mouths of a long channel nearly repeat each other, and so count for less.</summary>
    private static IEnumerable<double> Trust(SampledCase one) => one.BranchFlux.Zip(one.BranchUncertainty, (flux, uncertainty) =>
        Math.Sqrt(4.0 / one.BranchFlux.Length) / double.Hypot(1, uncertainty / flux / Doubtful));

    /// <summary>Turns a surplus into a relative error of flux. Mouths that draw little of a fast stream count for less.</summary>
    private static double Weight(Junction junction) =>
        1 / (junction.Stiffness * double.Hypot(junction.Suction, (junction.CrossFlow + junction.Shortfall) / 8));

    private static Matrix<double> LossBasis(Junction junction, int count)
    {
        double[] basis = new double[count];
        int start = 0;
        foreach (var (_, term) in JunctionTerm.Losses)
        {
            term.Basis(junction, basis.AsSpan(start, term.Count));
            start += term.Count;
        }

        return Matrix<double>.Build.Dense(1, count, basis);
    }
}
