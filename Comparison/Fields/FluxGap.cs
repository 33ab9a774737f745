namespace Ricochet.Comparison;

/// <summary>A flux from a theory, beside the solver's.</summary>
/// <param name="Solver">The solver's flux.</param>
/// <param name="Uncertainty">Its absolute uncertainty; null on one fixed mesh.</param>
/// <param name="Theory">The theory's flux.</param>
internal sealed record FluxGap(double Solver, double? Uncertainty, double Theory)
{
    /// <summary>Positive where the theory over-predicts.</summary>
    public double Gap => Theory - Solver;

    public double RelativeGap => Gap / Math.Abs(Solver);

    public double? RelativeUncertainty => Uncertainty / Math.Abs(Solver);

    /// <summary>Whether the gap is known to be larger than the solver's own error.</summary>
    public bool IsResolved => Math.Abs(Gap) > Uncertainty;

    /// <summary>Uncertainties add in full, since one mesh errs in the same way at every branch.</summary>
    public static FluxGap operator +(FluxGap a, FluxGap b) =>
        new(a.Solver + b.Solver, a.Uncertainty + b.Uncertainty, a.Theory + b.Theory);

    /// <summary>
    /// The check that the theory is within a relative tolerance of the solver. One fixed mesh has no known uncertainty,
    /// so it can never decide this.
    /// </summary>
    public Check Within(string name, double tolerance, string note)
    {
        Check check = Check.Relative(name, Solver, Theory, tolerance, Uncertainty ?? Check.Unknown);
        return check with { Note = note, Source = "the solver" };
    }
}
