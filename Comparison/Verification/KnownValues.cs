namespace Ricochet.Comparison;

/// <summary>A problem with known values, solved on several meshes.</summary>
/// <param name="Flows">From the coarsest mesh to the finest.</param>
/// <param name="Tolerance">The relative error allowed in each of its values.</param>
internal sealed record KnownValues(IReadOnlyList<Flow> Flows, string Source, double Tolerance)
{
    /// <summary>The change from the mesh before is the bar, so that agreement by chance cannot pass.</summary>
    public Check Holds(string name, string note, double published, Func<Flow, double> read)
    {
        double found = read(Flows[^1]);
        return Check.Relative(name, published, new(found, Math.Abs(found - read(Flows[^2]))), Tolerance, note)
            .By(Source);
    }
}
