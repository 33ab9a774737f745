using MathNet.Numerics.LinearAlgebra;

namespace Ricochet.Studies;

/// <summary>
/// Fits the junction law by least squares. With the solver's fluxes put into the theory, each mouth is left with a
/// surplus of pressure that should vanish. It is linear in the losses' coefficients; Gauss-Newton finds the drag's.
/// </summary>
internal static class JunctionFit
{
    private const int Steps = 8;

    /// <summary>Holds at zero any mixture of coefficients that no measurement decides.</summary>
    private const double Ridge = 0.005;

    /// <summary>The relative uncertainty of a flux at which its weight starts to fall.</summary>
    private const double Doubtful = 0.005;

    /// <summary>The relative misfit beyond which a mouth pulls on the fit no harder, so that no few rule it.</summary>
    private const double Outlying = 0.001;

    /// <summary>The step of the finite differences in the drag's coefficients.</summary>
    private const double Nudge = 1e-5;

    public static JunctionLaw Of(IEnumerable<SampledCase> sample)
    {
        SampledCase[] cases = [.. sample.Where(IsUsable)];
        ChannelModel[] channels = [.. cases.Select(one => new ChannelModel(one.Filter))];
        Junction[] Junctions(JunctionLaw law) =>
            [.. cases.SelectMany((one, i) => channels[i].Junctions(one.BranchFlux, law))];

        int count = JunctionLaw.Labels.Count;
        var law = new JunctionLaw(new double[count]);
        double[] scales =
            [.. Junctions(law).Zip(cases.SelectMany(Trust), (junction, trust) => trust * Weight(junction))];
        Vector<double> Surplus(JunctionLaw law) => CreateVector.DenseOfEnumerable(Junctions(law).Select(
            (junction, i) => scales[i] * law.Surplus(junction, stackalloc double[JunctionLaw.CauseCount])));

        for (int step = 0; step < Steps; step++)
        {
            Vector<double> surplus = Surplus(law), coefficients = CreateVector.DenseOfArray(law.Coefficients);
            Matrix<double> slopes = CreateMatrix.Dense<double>(scales.Length, count);
            foreach (var (row, junction) in Junctions(law).Index())
            {
                slopes.SetRow(row, scales[row] * LossBasis(junction));
            }

            // The drag acts partly through the losses, so it waits for their first fit.
            for (int k = 0; step > 0 && k < JunctionTerm.Drag.Count; k++)
            {
                double[] nudged = [.. law.Coefficients];
                nudged[k] += Nudge;
                slopes.SetColumn(k, (surplus - Surplus(new(nudged))) / Nudge);
            }

            // Huber's reweighting, once the misfits are small enough to tell the outliers by.
            Matrix<double> weighted =
                step < 3 ? slopes : slopes.MapIndexed((row, _, x) => x / double.Hypot(1, surplus[row] / Outlying));
            Matrix<double> normal =
                weighted.TransposeThisAndMultiply(slopes) + CreateMatrix.DenseDiagonal(count, Ridge * Ridge);
            Vector<double> descent = weighted.TransposeThisAndMultiply(surplus) - Ridge * Ridge * coefficients;
            law = new((coefficients + normal.Cholesky().Solve(descent)).ToArray());
        }

        return law;
    }

    /// <summary>The law holds for flow down every branch that stays attached to its walls.</summary>
    public static bool IsUsable(SampledCase one) => one.Failure is null
        && one.BranchFlux.Zip(one.Filter.Branches, (flux, branch) => (Suction: flux * one.Filter.Reynolds, branch))
            .All(at => at.Suction > 0 && at.Suction * Junction.FlareOf(at.branch) <= FittedRange.MostFlaring);

    /// <summary>The mouths of a long channel nearly repeat each other, and so count for less.</summary>
    private static IEnumerable<double> Trust(SampledCase one) => one.Branches.Select(flux =>
        Math.Pow(4.0 / one.Branches.Count, 0.25) / double.Hypot(1, flux.RelativeUncertainty!.Value / Doubtful));

    /// <summary>Turns a surplus into a relative error of flux, softened where a fast stream passes by.</summary>
    private static double Weight(Junction junction) =>
        1 / (junction.Stiffness * double.Hypot(junction.Suction, (junction.CrossFlow + junction.Shortfall) / 8));

    /// <summary>What each coefficient multiplies in the losses, which is nothing for those of the drag.</summary>
    private static Vector<double> LossBasis(Junction junction)
    {
        double[] basis = new double[JunctionLaw.Labels.Count];
        int start = JunctionTerm.Drag.Count;
        foreach (var (_, term) in JunctionTerm.Losses)
        {
            term.Basis(junction, basis.AsSpan(start, term.Count));
            start += term.Count;
        }

        return CreateVector.Dense(basis);
    }
}
