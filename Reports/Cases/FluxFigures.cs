namespace Ricochet.Reports;

/// <summary>The flux down the branches, and how it settles as the mesh is refined.</summary>
internal static class FluxFigures
{
    /// <summary>Beyond this many branches, markers would run together.</summary>
    private const int MostMarkers = 60;

    public static Figure ByBranch(FilterComparison comparison)
    {
        IReadOnlyList<BranchComparison> branches = comparison.Branches;
        Plot Marked(Plot plot, string label, Pen pen, Func<BranchComparison, (double X, Estimate Y)> point) =>
            branches.Count > MostMarkers
                ? plot.Line(label, branches.Select(point).Select(at => new Vec2(at.X, at.Y.Value)), pen)
                : plot.Bars(label, branches.Select(point), pen.Unjoined);

        // A theory's flux is a smooth curve along like branches, but not along unlike ones.
        Plot Predicted(Plot plot, string label, Pen pen, Func<BranchComparison, Vec2> point) =>
            branches.Count <= MostMarkers && (comparison.Theory.Composite is null || branches.Count == 1)
                ? plot.Points(label, branches.Select(point), pen)
                : plot.Line(label, branches.Select(point), pen);

        var each = new Plot(new Axis("x", 0, 1), "flux down each branch");
        var sum = new Plot(
            new Axis("x", 0, 1.02),
            new Axis("cumulative flux", Math.Min(0, branches.Min(b => b.Cumulative.Solver.Value))));
        each = Marked(each, "solver", Pen.Solver, b => (b.Branch.Position, b.Flux.Solver));
        each = Predicted(each, "leading-order theory", Pen.Theory, b => new(b.Branch.Position, b.Flux.Theory));
        each = Predicted(each, "corrected theory", Pen.Corrected,
            b => new(b.Branch.Position, comparison.Corrected.Theory.BranchFlux[b.Number - 1]));
        each = Marked(each, "Poiseuille's law, solved mouth pressure", Pen.Nth(3),
            b => (b.Branch.Position, new(b.PoiseuilleFlux, null)));
        sum = Marked(sum, "solver", Pen.Solver, b => (b.CellEnd, b.Cumulative.Solver));
        sum = Predicted(sum, "leading-order theory", Pen.Theory, b => new(b.CellEnd, b.Cumulative.Theory));
        return new("flux",
            "(a) The flux down each branch, and (b) its sum from the inlet to the end of each branch's cell, as "
            + "fractions of the inflow. Poiseuille's law with the solved pressure at the mouth's centre shows how "
            + "much of the gap arises above the mouth; the rest arises within the branch."
            + (branches.Count > MostMarkers || comparison.Total.Solver.Uncertainty is null
                ? ""
                : " The solver's error bars are drawn, and may be smaller than its markers."),
            each, sum);
    }

    public static Figure Convergence(ReferenceSolution solution)
    {
        Vec2[] meshes = [.. solution.History.Select(mesh => new Vec2(1.0 / mesh.Level, mesh.TotalFlux))];
        double widest = meshes.Max(mesh => mesh.X);
        Plot plot = new Plot(new Axis("cell size, 1 / level", -0.04 * widest), "total flux")
            .LinePoints("on each mesh", meshes, Pen.Solver)
            .Bars("reported, with its uncertainty", [(0, solution.Total)], Pen.Nth(4).Unjoined)
            .Line("", [new(0, solution.TotalFlux), new(widest, solution.TotalFlux)], Pen.Guide);
        return new(
            "grid-convergence", "The total flux on each mesh, and the value reported for cells of no size.", plot);
    }
}
